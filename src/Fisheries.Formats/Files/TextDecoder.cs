using System.Text;
using System.Text.Unicode;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Files;

/// <summary>Turns a file's bytes into text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or a Windows code page.</summary>
internal static class TextDecoder
{
    /// <summary>The encoding of that name, such as "windows-1250"; null if there is none.</summary>
    public static Encoding? Find(string name) => CodePagesEncodingProvider.Instance.GetEncoding(name)
        ?? Encoding.GetEncodings().FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();

    /// <returns>Null after an error.</returns>
    public static string? Decode(byte[] bytes, string? codePage, Place place, FindingList findings)
    {
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0x1F, 0x8B, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            findings.Error(place, "This is a document or a packed file, not plain text.", "Save it as plain text.");
            return null;
        }

        Encoding? encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => codePage is null ? null : Find(codePage),
        };
        if (encoding is null)
            findings.Note("The file is not Unicode, and was read as Windows-1252. If letters come out wrong, save it as UTF-8 or name its encoding.", place);

        // U+001A is the end-of-file mark of old DOS programs.
        string text = (encoding ?? Find("windows-1252") ?? Encoding.Latin1).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (!text.Contains('\0'))
            return text;
        findings.Error(place, "This is not a text file.", "Save it again as UTF-8 text or CSV.");
        return null;
    }
}
