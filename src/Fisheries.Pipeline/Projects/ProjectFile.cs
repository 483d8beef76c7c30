using Fisheries.Formats.Text;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline.Projects;

/// <summary>A project file that has been parsed, and whose format this version reads.</summary>
internal sealed class ProjectFile
{
    public const int Format = 1;

    private readonly string folder;

    /// <exception cref="InputException">The file cannot be read, is not TOML, or has another format.</exception>
    public ProjectFile(string path, InputFiles files)
    {
        Findings = files.Findings;
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw Findings.Fatal(default, "The project file has no name.", "Name it, as in fishgis run project.toml.");
        string fullPath = Path.GetFullPath(path);
        (Name, folder) = (Path.GetFileName(fullPath), Path.GetDirectoryName(fullPath) ?? fullPath);
        DefaultOutputFolder = Path.Combine(folder, Path.GetFileNameWithoutExtension(Name) + "-results");
        string text = files.ReadText(new InputFile(Name, fullPath, default)) ?? throw new InputException(Findings.ToList());
        Root = Section.Root(this, TomlTree.Parse(text, Name, Findings));

        if (!Root.Has("format"))
            throw Findings.Fatal(Root.At("format"), "The file does not say which format it has.", $"Begin it with the line format = {Format}.");
        if (Root.Number("format", _ => true, $"the number {Format}") is not Format)
            throw Findings.Fatal(Root.At("format"), $"This version of fishgis reads format {Format} only.", "If the project was written for a later version, install that.");
        Title = Root.Text("name", Path.GetFileNameWithoutExtension(Name)) ?? Name;
    }

    /// <summary>The file's name, for messages.</summary>
    public string Name { get; }

    /// <summary>The project's name.</summary>
    public string Title { get; }

    public string DefaultOutputFolder { get; }

    public FindingList Findings { get; }

    public Section Root { get; }

    /// <summary>The file that a key names, from the project's folder. Either slash separates folders, so a project runs on any system.</summary>
    public InputFile? Input(Section section, string key)
    {
        if (section.Text(key) is not { } name)
            return null;
        if (!name.Any(char.IsControl))
            return new InputFile(name, Path.GetFullPath(name.Replace('\\', '/'), folder), section.At(key));
        section.Error(key, "The path holds a control character, which is what \\t or \\n means between double quotes.", "Write / instead of \\, or put the path in 'single quotes'.");
        return null;
    }
}
