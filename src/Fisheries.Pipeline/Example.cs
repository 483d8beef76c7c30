using System.Reflection;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline;

/// <summary>The simulated survey that is built in, and in analyses/, a simulated line fishery.</summary>
internal static class Example
{
    private const string Prefix = "example/";

    /// <summary>Writes the project and its data, and returns the project's path. A file that is already there and differs is never overwritten.</summary>
    public static string Write(string folder)
    {
        Assembly assembly = typeof(Example).Assembly;
        Dictionary<string, byte[]> files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .ToDictionary(name => Path.Combine(folder, name[Prefix.Length..]), Bytes);
        try
        {
            if (files.Keys.FirstOrDefault(path => File.Exists(path) && !File.ReadAllBytes(path).AsSpan().SequenceEqual(files[path])) is { } changed)
                throw new InputException(new Place(changed), "This file exists, and differs from the example's.", "Name another folder, or move the file.");
            Directory.CreateDirectory(Path.Combine(folder, "analyses"));
            foreach ((string path, byte[] bytes) in files)
                File.WriteAllBytes(path, bytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Place(folder), $"The example cannot be written here: {error.Message}", "Name another folder.");
        }

        return Path.Combine(folder, "panga.toml");

        byte[] Bytes(string name)
        {
            using var bytes = new MemoryStream();
            assembly.GetManifestResourceStream(name)?.CopyTo(bytes);
            return bytes.ToArray();
        }
    }
}
