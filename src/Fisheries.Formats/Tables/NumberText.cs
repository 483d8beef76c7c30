using System.Globalization;
using System.Text.RegularExpressions;

namespace Fisheries.Formats.Tables;

/// <summary>Numbers as people and spreadsheets write them: with a decimal point or comma, and perhaps grouped thousands.</summary>
internal static partial class NumberText
{
    private static readonly HashSet<string> MissingWords = new(["", "NA", "N/A", "#N/A", "N.A.", "<NA>", "NaN", "NULL", "None", "\\N", "-", "--", "\u2013", "\u2014", ".", "?"], StringComparer.OrdinalIgnoreCase);

    public static bool IsMissing(string text) => (text.Length == 0 || !char.IsAsciiDigit(text[^1])) && MissingWords.Contains(text);

    /// <summary>The finite number that the text means with this decimal mark; null if it means none.</summary>
    public static double? Parse(string text, char decimalMark)
    {
        char other = decimalMark == '.' ? ',' : '.';
        if (decimalMark == '.' && Plain(text) is { } plain)
            return plain;
        text = text.Replace('\u2212', '-');
        if (Grouped().Match(text) is { Success: true } grouped && grouped.Groups["mark"].Value[0] != decimalMark)
            text = grouped.Groups["whole"].Value.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal) + grouped.Groups["rest"].Value;
        return text.Contains(other) ? null : Plain(text.Replace(',', '.'));
    }

    /// <summary>The decimal mark that this text proves its file to use, as 0,5 does and 1,234 does not.</summary>
    public static char? ProvenMark(string text) => text.AsSpan().ContainsAny('.', ',')
        ? (Parse(text, '.'), Parse(text, ',')) switch { (not null, null) => '.', (null, not null) => ',', _ => null }
        : null;

    /// <summary>With either decimal mark, and no thousands separator.</summary>
    public static double? Ungrouped(string text) => Plain(text.Replace(',', '.').Replace('\u2212', '-'));

    private static double? Plain(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    [GeneratedRegex(@"^(?<whole>[-+]?[1-9][0-9]{0,2}(?<mark>[., '\u2019\u00A0\u202F])[0-9]{3}(\k<mark>[0-9]{3})*)(?<rest>[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
