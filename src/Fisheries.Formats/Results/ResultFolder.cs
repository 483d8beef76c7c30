using System.Text.Json.Nodes;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Results;

/// <summary>Makes a run's results appear whole or not at all, in a folder that may also hold the user's own files.</summary>
/// <remarks>
/// Files are written under a hidden work folder. The commit moves the last run's files aside, run.json first, and the new ones in,
/// run.json last: a folder with a run.json is always complete. A commit that fails is undone at once, and one that is killed is
/// undone by the next run. Only files that the last run's manifest lists, unchanged, are ever deleted.
/// </remarks>
internal sealed class ResultFolder : IDisposable
{
    private readonly string root, work, fresh, aside, movedAsideMark;
    private readonly bool created;
    private readonly FileStream padlock;

    /// <summary>Claims the folder. Fails at once, before any work, if it cannot be written or another run has it.</summary>
    public ResultFolder(string path)
    {
        root = Path.GetFullPath(path);
        work = Path.Combine(root, ".fishgis-work");
        (fresh, aside, movedAsideMark) = (Path.Combine(work, "new"), Path.Combine(work, "old"), Path.Combine(work, "moved-aside"));
        created = !Path.Exists(root);
        try
        {
            Directory.CreateDirectory(root);
            padlock = new FileStream(Path.Combine(root, ".fishgis-lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(root), $"Results cannot be written here: {error.Message}", "Wait for any other run that is writing to this folder, or choose another with --out.");
        }

        UndoAndClean();
    }

    /// <summary>Where to write a result, given its path in the folder with forward slashes. Safe from any thread.</summary>
    public string PathFor(string file) => WithFolder(Path.Combine(fresh, file));

    /// <summary>Puts the new results in place of the last run's.</summary>
    /// <param name="record">Makes run.json, once the last findings are in.</param>
    public void Commit(Func<JsonObject> record, FindingList findings)
    {
        Dictionary<string, string>? earlier = Manifest.Read(root);
        string[] files = Manifest.FilesIn(fresh);
        foreach (string file in files.Append(Manifest.FileName))
        {
            bool ours = earlier is not null && (file == Manifest.FileName || earlier.ContainsKey(file));
            if (Directory.Exists(At(file)) || File.Exists(Path.GetDirectoryName(At(file))) || (File.Exists(At(file)) && !ours))
                findings.Error(new Place(root), $"The results would overwrite {file}, which no run wrote.", "Move it, or choose another folder with --out.");
        }

        findings.ThrowIfErrors();
        ILookup<bool, string> unchanged = (earlier ?? []).Where(file => File.Exists(At(file.Key))).ToLookup(file => Manifest.Checksum(At(file.Key)) == file.Value, file => file.Key);
        Dictionary<string, string> edited = unchanged[false].ToDictionary(file => file, FreeName);
        foreach ((string file, string kept) in edited)
            findings.Warn($"{file} was changed after the last run wrote it, so it is kept as {kept}.");
        Manifest.Write(fresh, record());

        foreach (string file in earlier is null ? [] : unchanged[true].Prepend(Manifest.FileName))
            File.Move(At(file), WithFolder(Path.Combine(aside, file)));
        foreach ((string file, string kept) in edited)
            File.Move(At(file), At(kept));
        File.WriteAllBytes(movedAsideMark, []);
        foreach (string file in files.Append(Manifest.FileName))
            File.Move(Path.Combine(fresh, file), WithFolder(At(file)));

        foreach (string folder in unchanged[true].Select(file => Path.GetDirectoryName(At(file))).OfType<string>().Distinct())
            DeleteIfEmpty(folder);
    }

    public void Dispose()
    {
        try
        {
            UndoAndClean();
        }
        finally
        {
            padlock.Dispose();
        }

        if (created)
            DeleteIfEmpty(root);
    }

    private void UndoAndClean()
    {
        if (!Directory.Exists(work))
            return;

        // A new run.json that is still waiting means that the commit did not finish.
        if (Manifest.Read(fresh) is { } waiting)
        {
            foreach (string file in File.Exists(movedAsideMark) ? waiting.Keys.Where(file => !File.Exists(Path.Combine(fresh, file)) && File.Exists(At(file))) : [])
                File.Move(At(file), Path.Combine(fresh, file));
            File.Delete(movedAsideMark);
            foreach (string file in Manifest.FilesIn(aside).OrderBy(file => file == Manifest.FileName))
                File.Move(Path.Combine(aside, file), WithFolder(At(file)));
        }

        Directory.Delete(work, recursive: true);
    }

    private string At(string file) => Path.Combine(root, file);

    private string FreeName(string file) => Enumerable.Range(1, int.MaxValue)
        .Select(number => Path.ChangeExtension(file, $".edited{(number == 1 ? "" : $"-{number}")}{Path.GetExtension(file)}")).First(name => !Path.Exists(At(name)));

    private static string WithFolder(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path);
        return path;
    }

    private static void DeleteIfEmpty(string folder)
    {
        if (new DirectoryInfo(folder) is { Exists: true, LinkTarget: null } info && !info.EnumerateFileSystemInfos().Any())
            info.Delete();
    }
}
