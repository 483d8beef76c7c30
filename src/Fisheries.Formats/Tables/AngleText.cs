using System.Globalization;
using System.Text.RegularExpressions;

namespace Fisheries.Formats.Tables;

/// <summary>An angle as people write it: 34°12.5'S, S 34 12 30, -34:12.5 or 34.21 S.</summary>
/// <param name="Hemisphere">N, S, E or W, if it has one.</param>
internal sealed partial record AngleText(double Degrees, bool IsNegative, char? Hemisphere)
{
    /// <summary>Null for any other text, such as one with 60 minutes or two hemispheres.</summary>
    public static AngleText? Parse(string text)
    {
        if (text.Length > 60 || Pattern().Match(Seconds().Replace(text, "\"")) is not { Success: true } match || match.Groups["side"].Captures.Count > 1)
            return null;
        double[] parts = [.. match.Groups["part"].Captures.Select(part => double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture))];
        return parts.Skip(1).Any(part => part >= 60) || parts.SkipLast(1).Any(part => !double.IsInteger(part)) ? null : new AngleText(
            parts.Select((part, i) => part / Math.Pow(60, i)).Sum(), match.Groups["minus"].Success, match.Groups["side"].Success ? char.ToUpperInvariant(match.Groups["side"].Value[0]) : null);
    }

    [GeneratedRegex("""^(?<side>[NSEW])?\s*(\+|(?<minus>[-\u2212]))?(?<part>[0-9]{1,3}([.,][0-9]+)?)((\s*([°º˚d:-]|deg)\s*|\s+)(?<part>[0-9]{1,2}([.,][0-9]+)?)((\s*['′’´m:-]\s*|\s+)(?<part>[0-9]{1,2}([.,][0-9]+)?)\s*(["″”]|''|’’)?|\s*['′’´])?|\s*([°º˚]|deg))?\s*(?<side>[NSEW])?$""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();

    /// <summary>In 55d12m30s the s is for seconds, and not for south.</summary>
    [GeneratedRegex(@"(?<=m\s*[0-9.,]+\s*)s|(?<=M\s*[0-9.,]+\s*)S")]
    private static partial Regex Seconds();
}
