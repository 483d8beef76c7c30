using System.Buffers;
using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>The columns that hauls and grid cells have in common: a position, a depth and other covariates.</summary>
internal static class SiteColumns
{
    public const double DeepestSeaM = 11_000;


    private static readonly SearchValues<char> PlainNumber = SearchValues.Create("0123456789.,+-");

    private static readonly double[] UsualMissingCodes = [-9, -99, -99.9, -999, -999.9, -9999, 99, 99.9, 999, 999.9, 9999];

    /// <summary>Null after an error.</summary>
    public static GeoPoint? Position(Table table, int row, AngleSource longitude, AngleSource latitude) =>
        (Angle(table, row, longitude, isLatitude: false), Angle(table, row, latitude, isLatitude: true)) is ({ } x, { } y) ? new GeoPoint(x, y) : null;

    /// <summary>A covariate's values in the given rows; null where it was not measured.</summary>
    public static double?[] Covariate(Table table, IReadOnlyList<int> rows, CovariateSource source)
    {
        double?[] values = new double?[rows.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = table.Number(rows[i], source.Values);
        if (source.Values.Column is not { } column)
            return values;

        if (values.Length > 0 && values.All(value => value is null) && !table.Findings.HasErrorAt(table.At(column)))
            table.Findings.Error(table.At(column), $"The column holds no {source.Name} at all.", $"Name another column, or take {source.Name} out of {table.Source.Section}.");
        RefuseMissingCodes(table, rows, column, source, values);
        if (source.Name == SurveySet.Depth)
            CheckDepths(table, rows, column, values);
        return values;
    }

    private static double? Angle(Table table, int row, AngleSource source, bool isLatitude)
    {
        (string text, string what) = (table.Text(row, source.Column), isLatitude ? "latitude" : "longitude");
        AngleText? written = text.AsSpan().ContainsAnyExcept(PlainNumber) || text.LastIndexOf('-') > 0 ? AngleText.Parse(text) : null;
        if (written is null && !table.IsMissing(text) && text.AsSpan().ContainsAny("°'"))
            return Refuse("is not a position.", "Write it as -34.21 or as 34°12.6'S, with fewer than 60 minutes.");
        double? number = written is null ? table.RequiredNumber(row, new NumberSource(source.Column, 1), what) : written.IsNegative ? -written.Degrees : written.Degrees;
        double? minutes = source.Minutes is null ? 0 : table.RequiredNumber(row, new NumberSource(source.Minutes, 1), "number of minutes", value => value is >= 0 and < 60, "from 0 up to 60");
        string? side = written?.Hemisphere?.ToString() ?? (source.HemisphereColumn is { } column ? table.RequiredText(row, column, "hemisphere")?.ToUpperInvariant() : source.Hemisphere);
        if (number is null || minutes is null || (side is null && source.Hemisphere is not null))
            return null;
        double degrees = Math.Abs(number.Value);
        if (source.IsPacked && degrees % 100 >= 60)
            return Refuse("has 60 minutes or more.", "Check that the column holds degrees and minutes run together.");
        if (source.Minutes is not null && !double.IsInteger(degrees))
            return Refuse("has a fraction of a degree as well as minutes.", "Correct it, or take minutes out of the project.");
        degrees = source.IsPacked ? Math.Floor(degrees / 100) + degrees % 100 / 60 : degrees + minutes.Value / 60;
        if (side is not null && !(isLatitude ? side is "N" or "S" or "NORTH" or "SOUTH" : side is "E" or "W" or "EAST" or "WEST"))
            return Refuse($"has the hemisphere {Words.Quote(side)}, which no {what} has.", "Check that longitude and latitude are not swapped.");
        string? given = source.HemisphereColumn is { } sides ? table.Text(row, sides).ToUpperInvariant() : source.Hemisphere;
        if (given is ['N' or 'S' or 'E' or 'W', ..] && !table.IsMissing(given) && given[0] != side?[0])
            return Refuse($"has another hemisphere than the {given} that the project gives it.", "Correct one of the two.");
        if (double.IsNegative(number.Value) && side?[0] is 'N' or 'E')
            return Refuse($"is negative, but its hemisphere is {side}.", "Keep the sign or the letter.");

        // Rounded, so that 34°12.6' and 34.21 are the same number.
        degrees = (double.IsNegative(number.Value) || side?[0] is 'S' or 'W' ? -1 : 1) * Math.Round(degrees, 10);
        if (isLatitude ? Math.Abs(degrees) <= 90 : degrees is >= -180 and <= 360)
            return degrees;
        return Refuse($"is an impossible {what}: it must be from {(isLatitude ? "-90 to 90 (are longitude and latitude swapped?)" : "-180 to 360")}.",
            $"Correct it, or leave the row out with where in {table.Source.Section}." + (Math.Abs(degrees) is > 500 and < 18000 ? $" If it is degrees and minutes run together, write {what} = {{ column = {Words.Quote(source.Column)}, unit = \"ddmm\" }}." : ""));

        double? Refuse(string cause, string remedy)
        {
            table.Findings.Error(table.At(row, source.Column), $"{Words.Quote(text)} {cause}", remedy);
            return null;
        }
    }

    /// <summary>Catches a -9 or 999 that stands far from the other values, since it would be fitted and mapped as real.</summary>
    private static void RefuseMissingCodes(Table table, IReadOnlyList<int> rows, string column, CovariateSource source, double?[] values)
    {
        double lowest = double.MaxValue, highest = double.MinValue;
        List<int> suspects = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is not { } value)
                continue;
            if (UsualMissingCodes.AsSpan().Contains(Math.Round(value / source.Values.Factor, 6)))
                suspects.Add(i);
            else
                (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        }

        foreach (int i in suspects.Where(i => lowest <= highest && (values[i] < 0 ? values[i] < 4 * Math.Min(lowest, 0) : values[i] > 2.5 * highest && highest > 0)))
        {
            string text = table.Text(rows[i], column);
            table.Findings.Error(table.At(rows[i], column), $"{Words.Quote(text)} looks like a code, not a {source.Name}: the other values run from {Words.Number(lowest)} to {Words.Number(highest)}.", table.MissingRemedy(text));
            values[i] = null;
        }
    }

    private static void CheckDepths(Table table, IReadOnlyList<int> rows, string column, double?[] depthsM)
    {
        bool elevations = depthsM.Count(depth => depth < 0) > depthsM.Count(depth => depth > 0);
        if (elevations)
            table.Findings.Note("The depths are negative, and were read as metres below the surface.", table.At(column));
        for (int i = 0; i < depthsM.Length; i++)
        {
            depthsM[i] = elevations ? 0 - depthsM[i] : depthsM[i];
            if (depthsM[i] is < 0 or > DeepestSeaM)
            {
                string text = table.Text(rows[i], column);
                table.Findings.Error(table.At(rows[i], column), $"{Words.Quote(text)} is an impossible depth: it lies {(depthsM[i] < 0 ? "above the surface" : "below the deepest sea")}.", table.MissingRemedy(text));
            }
        }

        if (depthsM.Count(depth => depth == 0) is > 0 and int zeros)
        {
            table.Findings.Warn($"{Words.Count(zeros, "depth is", "depths are")} zero, and stayed so.", "If zero means not measured, empty those cells.",
                table.At(rows[Array.IndexOf(depthsM, 0.0)], column));
        }
    }
}
