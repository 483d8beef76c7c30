using System.Globalization;
using Fisheries.Formats.Files;
using Fisheries.Formats.Tables;
using Fisheries.Formats.Units;
using Fisheries.Spatial.Casts;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Ctd;

/// <summary>Reads a Sea-Bird .cnv cast. A damaged one is left out with a warning, so that it does not hold up hundreds of others.</summary>
internal static class CnvReader
{
    private const int FieldWidth = 11;

    private static readonly (string Code, string Unit)[] OxygenCodes =
        [.. from unit in new[] { ("ML/L", "ml/l"), ("Mg/L", "mg/l"), ("Mm/L", "umol/l"), ("Mm/Kg", "umol/kg") } from sensor in new[] { "sbeox0", "sbox0", "sbeopox", "ox", "sbeox1", "sbox1" } select (sensor + unit.Item1, unit.Item2)];

    /// <summary>Null where it is left out.</summary>
    /// <param name="usualLatitude">For turning pressure into depth where the cast has no position.</param>
    public static (Cast Cast, Profile Profile)? Read(Content content, double usualLatitude, FindingList findings)
    {
        var place = new Place(content.Name);
        string[] lines = (TextDecoder.Decode(content.Bytes, "iso-8859-1", place, new FindingList()) ?? System.Text.Encoding.Latin1.GetString(content.Bytes)).Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
        int end = Array.FindIndex(lines, line => line.Trim() == "*END*");
        var header = new CnvHeader(lines.Take(end));
        if (end < 0 || header.Columns.Length == 0)
            return LeaveOut(place, "It has no header that names its columns and ends in *END*");
        if (header["file_type"] is { } type && !type.Equals("ascii", StringComparison.OrdinalIgnoreCase))
            return LeaveOut(place, "It is binary");
        (int? pressure, int? depth, int? flag) = (header.Find("prDM", "prSM", "prM", "pr", "pr50M", "prDE"), header.Find("depSM", "depFM", "depS", "depF", "depSF", "depFF"), header.Find("flag"));
        if (pressure is null && depth is null)
            return LeaveOut(place, "It has neither pressure nor depth");

        (double? bad, double latitude, var profile) = (Number(header["bad_flag"] ?? "-9.990e-29"), header.Position?.Latitude ?? usualLatitude, new Profile());
        Sensor?[] temperatures = [Sensor.Of(header, 1, "t090C", "tv290C", "t4990C", "tnc90C", "t090Cm", "t090") ?? Sensor.Of(header, 1 / SeaWater.OldScale, "t068C", "t068", "tv268C", "t4968C", "tnc68C"),
            Sensor.Of(header, 1, "t190C") ?? Sensor.Of(header, 1 / SeaWater.OldScale, "t168C")];
        Sensor?[] salinities = [Sensor.Of(header, 1, "sal00"), Sensor.Of(header, 1, "sal11")];
        Sensor? conductivity = salinities.Any(sensor => sensor is not null) ? null : Sensor.Of(header, 1, "c0S/m", "cond0S/m") ?? Sensor.Of(header, 0.1, "c0mS/cm", "cond0mS/cm") ?? Sensor.Of(header, 1e-4, "c0uS/cm");
        Sensor? oxygen = OxygenCodes.Select(code => Sensor.Of(header, Dimension.OxygenMlPerL.Factor(code.Unit) ?? 1, code.Code)).FirstOrDefault(sensor => sensor is not null);
        Sensor? dbar = pressure is { } p ? new Sensor(p, header.Columns[p].Contains("psi", StringComparison.OrdinalIgnoreCase) ? Dimension.PressureDbar.Factor("psi") ?? 1 : 1) : null;
        Sensor? metres = depth is { } d ? new Sensor(d, header.Columns[d].Contains("ft]", StringComparison.OrdinalIgnoreCase) ? 0.3048 : 1) : null;
        int scans = 0;
        for (int row = end + 1; row < lines.Length; row++)
        {
            if (Fields(lines[row], header.Columns.Length) is not { } fields)
            {
                // A caption may follow the header.
                if (lines[row].Trim().Length == 0 || (scans == 0 && row < end + 3 && lines[row].Count(char.IsAsciiLetter) > lines[row].Count(char.IsAsciiDigit)))
                    continue;
                return LeaveOut(place with { Row = row + 1 }, $"This row is not {Words.Count(header.Columns.Length, "number")}");
            }

            scans++;
            if (flag is { } f && fields[f] == bad)
                continue;
            (double? atDbar, double? celsius) = (Value(dbar), First(temperatures, WaterProperty.Temperature));
            double? depthM = Value(metres) ?? (atDbar is { } sea ? SeaWater.DepthM(sea, latitude) : null);
            profile.Add(WaterProperty.Temperature, depthM, celsius);
            profile.Add(WaterProperty.Salinity, depthM, (Value(conductivity), celsius) is ({ } c, { } t) ? SeaWater.Salinity(c, t, atDbar ?? depthM ?? 0) : First(salinities, WaterProperty.Salinity));
            profile.Add(WaterProperty.Oxygen, depthM, Value(oxygen));

            double? Value(Sensor? sensor) => sensor is null || fields[sensor.Column] == bad ? null : sensor.Factor * fields[sensor.Column];
            double? First(Sensor?[] pair, WaterProperty property) => Value(pair[0]) is { } first && property.IsPossible(first) ? first : Value(pair[1]) ?? Value(pair[0]);
        }

        string name = Path.GetFileNameWithoutExtension(content.Entry);
        return (new Cast(name, place, Keys.Of(name), header.Position, header.Time, header.SeabedM, profile.Deepest()), profile);

        (Cast, Profile)? LeaveOut(Place at, string cause)
        {
            findings.Warn($"{cause}, so the cast was left out.", "Convert it again as ASCII in SBE Data Processing, with pressure among its columns.", at);
            return null;
        }
    }

    /// <summary>Fields have a fixed width and can touch. Other programs write them with blanks between, at any width.</summary>
    private static double[]? Fields(string line, int count)
    {
        line = line.TrimEnd();
        return Parse(line.Length == count * FieldWidth ? [.. line.Chunk(FieldWidth).Select(field => new string(field))] : []) ?? Parse(line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

        double[]? Parse(string[] texts) => texts.Length == count && texts.Select(Number).OfType<double>().ToArray() is { } numbers && numbers.Length == count ? numbers : null;
    }

    private static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    private sealed record Sensor(int Column, double Factor)
    {
        public static Sensor? Of(CnvHeader header, double factor, params string[] codes) => header.Find(codes) is { } column ? new Sensor(column, factor) : null;
    }
}
