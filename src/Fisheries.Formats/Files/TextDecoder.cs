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
        encoding ??= Guess(bytes, place, findings);

        // U+001A is the end-of-file mark of old DOS programs.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A', '\0');
        if (!text.Contains('\0'))
            return text;
        findings.Error(place, "This is not a text file.", "Save it again as UTF-8 text or CSV.");
        return null;
    }

    private static Encoding Guess(byte[] bytes, Place place, FindingList findings)
    {
        string asUtf8 = Encoding.UTF8.GetString(bytes);
        if (asUtf8.Count(letter => letter > 127) > 5 * asUtf8.AsSpan().Count('\uFFFD'))
        {
            findings.Warn("The file is UTF-8 with damaged letters, starting here.", "Type them again.", place with { Row = asUtf8.AsSpan(0, asUtf8.IndexOf('\uFFFD')).Count('\n') + 1 });
            return Encoding.UTF8;
        }

        // Western words seldom have four accented letters in a row; those of other alphabets do.
        const string Cause = "The file is not Unicode, and was read as Windows-1252";
        if (Enumerable.Range(3, Math.Max(bytes.Length - 3, 0)).Any(i => (bytes[i] & bytes[i - 1] & bytes[i - 2] & bytes[i - 3]) > 127))
            findings.Warn($"{Cause}, but seems to be in another alphabet.", "Save it as UTF-8; or for a table, name its code page, as in encoding = \"windows-1251\".", place);
        else
            findings.Note($"{Cause}. If letters come out wrong, save it as UTF-8 or name its encoding.", place);
        return Find("windows-1252") ?? Encoding.Latin1;
    }
}
