using System.Text.RegularExpressions;
using Fisheries.Formats.Tables;
using Fisheries.Spatial.Geography;

namespace Fisheries.Formats.Ctd;

/// <summary>The header of a Sea-Bird .cnv file: * lines from the instrument, ** from the operator, and # from the processing.</summary>
internal sealed partial class CnvHeader
{
    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> notes = [];

    public CnvHeader(IEnumerable<string> lines)
    {
        foreach (string line in lines.Where(line => line.Length < 1000))
        {
            string text = line.TrimStart('*', '#').Trim();
            if (line.StartsWith("**", StringComparison.Ordinal))
                notes.Add(text);
            if (text.AsSpan().IndexOfAny('=', ':') is > 0 and int at)
                values.TryAdd(text[..at].Trim(), text[(at + 1)..].Trim());
        }

        Columns = [.. Enumerable.Range(0, values.Count).Select(i => values.GetValueOrDefault($"name {i}")).TakeWhile(name => name is not null).OfType<string>()];
    }

    /// <summary>Each as "code: description [unit]".</summary>
    public string[] Columns { get; }

    /// <summary>From the navigation if it was connected, and else from the operator's notes.</summary>
    public GeoPoint? Position => (Angle("NMEA Longitude", "EW"), Angle("NMEA Latitude", "NS")) is ({ } x and >= -180 and <= 360, { } y and >= -90 and <= 90) ? new GeoPoint(x, y) : null;

    /// <summary>The computer's clock may be hours out, so it comes last.</summary>
    public DateTime? Time => new[] { "NMEA UTC (Time)", "System UTC", "start_time", "System UpLoad Time" }
        .Select(key => this[key] is { } text ? DateText.Parse(text.Split('[')[0].Trim(), DateOrder.Mdy) : null).FirstOrDefault(time => time is not null);

    public double? SeabedM => values.Where(pair => SeabedKey().IsMatch(pair.Key)).Select(pair => NumberText.Parse(pair.Value.TrimEnd('m', ' '), '.')).FirstOrDefault(depthM => depthM > 0);

    public string? this[string key] => values.GetValueOrDefault(key);

    /// <summary>The first column that has one of these codes, in their order of preference.</summary>
    public int? Find(params string[] codes) => codes.Select(code => Array.FindIndex(Columns, column => column.Split(':')[0].Trim().Equals(code, StringComparison.OrdinalIgnoreCase)))
        .Where(at => at >= 0).Select(at => (int?)at).FirstOrDefault();

    private double? Angle(string key, string sides) => notes.Select(note => Label().Replace(note, "")).Prepend(this[key] ?? "").Where(text => text.Count(char.IsAsciiDigit) > 3).Select(AngleText.Parse)
        .Where(angle => angle?.Hemisphere is { } side && sides.Contains(side)).Select(angle => angle?.Hemisphere is 'S' or 'W' ? -angle.Degrees : angle?.Degrees).FirstOrDefault();

    [GeneratedRegex(@"^(echo|bottom|water) ?depth( ?[(\[]m[)\]])?$|^(sounding|sonde|depth to bottom)( ?[(\[]m[)\]])?$", RegexOptions.IgnoreCase)]
    private static partial Regex SeabedKey();

    [GeneratedRegex(@"^(lat|lon)[a-z]*\.?\s*[:=]?\s*", RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
