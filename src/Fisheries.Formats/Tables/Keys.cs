using System.Globalization;

namespace Fisheries.Formats.Tables;

/// <summary>Decides when two cells name the same thing, although different programs wrote them.</summary>
internal static class Keys
{
    /// <summary>Letter case does not count, nor the spelling of a whole number: 007, 7, 7.0 and 7e+00 are one key.</summary>
    public static string Of(string text)
    {
        if (text.Length > 0 && text[0] != '0' && !text.AsSpan(text[0] == '-' ? 1 : 0).ContainsAnyExceptInRange('0', '9'))
            return text;

        // A bare E is a letter, as in the ICES rectangle 37E9; R and Excel write exponents with a sign.
        NumberStyles style = text.Contains('+') ? NumberStyles.Float : NumberStyles.Float & ~NumberStyles.AllowExponent;
        bool commaZero = text.EndsWith(",0", StringComparison.Ordinal) || text.EndsWith(",00", StringComparison.Ordinal);
        return decimal.TryParse(commaZero ? text.Replace(',', '.') : text.Replace('\u2212', '-'), style, CultureInfo.InvariantCulture, out decimal number) && decimal.IsInteger(number)
            ? number.ToString("0", CultureInfo.InvariantCulture)
            : Fold(text);
    }

    /// <summary>In headers, spaces, underscores, hyphens and dots are all one too.</summary>
    public static string OfHeader(string text) => Fold(text.Replace('_', ' ').Replace('-', ' ').Replace('.', ' '));

    /// <summary>Strips white space and the invisible characters that come with pasted text.</summary>
    public static string Trim(string text) => text.Length == 0 || (text[0] is > ' ' and < '\u007F' && text[^1] is > ' ' and < '\u007F') ? text : text.Trim().Trim('\u200B', '\uFEFF').Trim();

    private static string Fold(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).ToUpperInvariant();
}
