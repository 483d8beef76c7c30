using System.Security.Cryptography;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Text;

/// <summary>A file that the project names.</summary>
/// <param name="Name">As the user wrote it, for messages.</param>
/// <param name="NamedAt">Where the project file names it.</param>
internal sealed record InputFile(string Name, string FullPath, Place NamedAt);

internal sealed record InputChecksum(InputFile File, long Bytes, string Sha256);

/// <summary>The one door through which users' files are read. It keeps the checksum of each for the run's record.</summary>
internal sealed class InputFiles(FindingList findings, CancellationToken cancellation)
{
    /// <summary>The text must fit in one string.</summary>
    private const long MostBytes = 1_000_000_000;

    private readonly List<InputChecksum> checksums = [];

    public FindingList Findings { get; } = findings;

    public CancellationToken Cancellation { get; } = cancellation;

    public IReadOnlyList<InputChecksum> Checksums => checksums;

    /// <summary>The file's text, or null after an error.</summary>
    /// <param name="encoding">The encoding of a file that is not Unicode, if the user has named it.</param>
    public string? ReadText(InputFile file, string? encoding = null)
    {
        if (ReadBytes(file) is not { } bytes)
            return null;
        if (!checksums.Exists(known => known.File.FullPath == file.FullPath))
            checksums.Add(new InputChecksum(file, bytes.Length, Convert.ToHexStringLower(SHA256.HashData(bytes))));
        return TextDecoder.Decode(bytes, encoding, new Place(file.Name), Findings);
    }

    private byte[]? ReadBytes(InputFile file)
    {
        try
        {
            if (Directory.Exists(file.FullPath))
                return Refuse($"{Words.Quote(file.Name)} is a folder.", "Name the file in it.");

            // Sharing lets a table be read while a spreadsheet has it open.
            using var stream = new FileStream(file.FullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            if (!stream.CanSeek || stream.Length > MostBytes)
                return Refuse($"{Words.Quote(file.Name)} is not a plain file of at most 1 GB.", "Export only the species and surveys that you need.");
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            string? folder = Path.GetDirectoryName(file.FullPath);
            IEnumerable<string> beside = Directory.Exists(folder) ? new DirectoryInfo(folder).EnumerateFiles("*", new EnumerationOptions()).Select(other => other.Name) : [];
            return Refuse($"There is no file {file.FullPath}.", Words.Suggest(Path.GetFileName(file.FullPath), beside)
                + (file.NamedAt.File is null ? "Check the path." : "Check the path: it is taken from the project file's folder."));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Refuse($"{Words.Quote(file.Name)} cannot be read: {error.Message}", "Close any program that holds it, and check that you may read it.");
        }

        byte[]? Refuse(string cause, string remedy)
        {
            Findings.Error(file.NamedAt, cause, remedy);
            return null;
        }
    }
}
