using System.Globalization;
using System.Text.RegularExpressions;

namespace Fisheries.Formats.Tables;

/// <summary>The order of the day, month and year in a date of numbers alone.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>Dates as people and programs write them, perhaps with a time. A time with an offset becomes UTC; any other stays as it is.</summary>
internal static partial class DateText
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames[..12];

    /// <summary>What the text means in this order; null if nothing. A date that shows its own order, such as 2024-02-01 or 1 Feb 2024, means the same in all.</summary>
    public static DateTime? Parse(string text, DateOrder order)
    {
        // A spreadsheet that has lost a date's format shows its days since 1900. These are the years 1950 to 2100.
        if (text.Length is >= 5 and < 20 && double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double days) && days is > 18_263 and < 73_051)
            return DateTime.FromOADate(days);
        if (text.Length > 60 || Pattern().Match(text) is not { Success: true } match)
            return null;
        string[] parts = [.. match.Groups["part"].Captures.Select(part => part.Value)];
        order = parts[0].Length == 4 && char.IsAsciiDigit(parts[0][0]) ? DateOrder.Ymd : char.IsAsciiLetter(parts[0][0]) ? DateOrder.Mdy : char.IsAsciiLetter(parts[1][0]) ? DateOrder.Dmy : order;
        (string day, string month, string year) = order switch { DateOrder.Dmy => (parts[0], parts[1], parts[2]), DateOrder.Mdy => (parts[1], parts[0], parts[2]), _ => (parts[2], parts[1], parts[0]) };
        int m = Whole(month) ?? 1 + Array.FindIndex(Months, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase));

        // Years of two digits run from 1950 to 2049, as in most spreadsheets.
        if (Whole(day) is not { } d || year.Length is not (2 or 4) || Whole(year) + (year.Length == 4 ? 0 : Whole(year) < 50 ? 2000 : 1900) is not (>= 1800 and <= 2200 and int y)
            || m is < 1 or > 12 || d < 1 || d > DateTime.DaysInMonth(y, m))
        {
            return null;
        }

        (int hour, int minute, int second) = (Group("hour"), Group("minute"), Group("second"));
        if (hour > (match.Groups["half"].Success ? 12 : 24) || minute > 59 || second > 60)
            return null;
        hour = match.Groups["half"].Success ? hour % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0) : hour;
        return new DateTime(y, m, d).Add(new TimeSpan(hour, minute, second)).AddMinutes((match.Groups["sign"].Value == "-" ? 1 : -1) * (60 * Group("offsetHour") + Group("offsetMinute")));

        int Group(string name) => Whole(match.Groups[name].Value) ?? 0;
    }

    private static int? Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    [GeneratedRegex("""^((Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,?\s+)?((?<part>[0-9]{4})(?<part>[0-9]{2})(?<part>[0-9]{2})|(?<part>[0-9]{2})(?<part>[a-z]{3})(?<part>[0-9]{4})|((?<part>[0-9]{1,4}|[a-z]{3,9})(st|nd|rd|th)?([-/]|[.,]?\s+|\.)){2}(?<part>[0-9]{1,4}))"""
        + """((T|,?\s+)((?<hour>[0-9]{1,2})[:.h](?<minute>[0-9]{2})([:.](?<second>[0-9]{2})([.,][0-9]+)?)?|(?<hour>[0-9]{1,2})?(?<minute>[0-9]{2})|(?<minute>[0-9]))\s*((?<half>[ap])\.?m\.?)?\s*(Z|UTC|GMT|(?<sign>[-+])(?<offsetHour>[0-9]{2}):?(?<offsetMinute>[0-9]{2})?)?)?$""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
