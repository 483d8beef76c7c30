using System.Globalization;

namespace Fisheries.Spatial.Findings;

/// <summary>Numbers and lists as they read in a sentence, in any culture.</summary>
internal static class Words
{
    public static string Count(int count, string noun, string? plural = null) => $"{Number(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>Whole numbers in full from 100 up, and three significant digits below.</summary>
    public static string Number(double value) => value.ToString(Math.Abs(value) is >= 100 and < 1e15 ? "N0" : "G3", CultureInfo.InvariantCulture);

    /// <summary>Three significant digits: an estimate is not known to more.</summary>
    public static string Rounded(double value) => Math.Abs(value) is >= 999.5 and < 1e15 ? Number(double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)) : Number(value + 0);

    public static string Percent(double share) => (100 * share).ToString(share is > 0 and < 0.0095 ? "G1" : "F0", CultureInfo.InvariantCulture) + " %";

    /// <summary>"a, b and c", or the first few and a count of the rest.</summary>
    public static string List(IEnumerable<string> items, int most = 8, string conjunction = "and")
    {
        List<string> all = [.. items];
        if (all.Count > most + 1)
            all = [.. all.Take(most), $"{all.Count - most} more"];
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all.Take(all.Count - 1))} {conjunction} {all[^1]}";
    }

    /// <summary>Text without the characters that would steer a terminal, or that XML cannot hold.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(letter => System.Text.Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString()));

    /// <summary>The user's text in quotes, cut short if it is long.</summary>
    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..57] + "..." : text)}\"";

    /// <summary>"Did you mean ...? ", if one of the candidates is a likely spelling of the word; else nothing.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"Did you mean {Quote(nearest)}? " : "";

    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        word = word.ToLowerInvariant();
        return candidates
            .Where(candidate => candidate.Length is > 0 and < 200)
            .Select(candidate => new { candidate, lower = candidate.ToLowerInvariant() })
            .Select(c => new { c.candidate, edits = Edits(word, c.lower), within = Math.Min(word.Length, c.lower.Length) >= 3 && (c.lower.Contains(word) || word.Contains(c.lower)) })
            .Where(c => c.within || c.edits <= Math.Max(2, word.Length / 3))
            .MinBy(c => c.edits)?.candidate;
    }

    /// <summary>The Levenshtein distance.</summary>
    private static int Edits(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(diagonal + (letter == b[j - 1] ? 0 : 1), Math.Min(row[j], row[j - 1]) + 1));
        }

        return row[^1];
    }
}
