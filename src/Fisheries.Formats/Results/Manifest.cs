using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Fisheries.Formats.Results;

/// <summary>The list in run.json of the files that a run wrote, with their checksums. It alone entitles a later run to remove them.</summary>
internal static class Manifest
{
    public const string FileName = "run.json";

    /// <summary>The files under a folder, by their paths from it with forward slashes, in order.</summary>
    public static string[] FilesIn(string folder) => !Directory.Exists(folder) ? [] :
        [.. Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/')).Order(StringComparer.Ordinal)];

    public static string Checksum(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Writes the record into the folder, with the folder's files added as "outputs".</summary>
    public static void Write(string folder, JsonObject record)
    {
        record["outputs"] = new JsonArray([.. FilesIn(folder).Select(file => new JsonObject { ["file"] = file, ["sha256"] = Checksum(Path.Combine(folder, file)) })]);
        using FileStream stream = File.Create(Path.Combine(folder, FileName));
        using var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        record.WriteTo(json);
    }

    /// <summary>Checksums by path; null if the folder has no run.json of ours. Paths that would leave the folder are ignored.</summary>
    public static Dictionary<string, string>? Read(string folder)
    {
        string path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            if (document.RootElement.GetProperty("program").GetString() != "fishgis")
                return null;
            Dictionary<string, string> files = [];
            foreach (JsonElement output in document.RootElement.GetProperty("outputs").EnumerateArray())
            {
                if (output.GetProperty("file").GetString() is { } file && !Path.IsPathRooted(file) && !file.Split('/', '\\').Contains(".."))
                    files[file] = output.GetProperty("sha256").GetString() ?? "";
            }

            return files;
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }
}
