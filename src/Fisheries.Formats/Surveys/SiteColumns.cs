using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>The columns that hauls and grid cells have in common: a position, a depth and other covariates.</summary>
internal static class SiteColumns
{
    private const double DeepestSeaM = 11_000;

    private static readonly double[] UsualMissingCodes = [-9, -99, -99.9, -999, -999.9, -9999, 99, 99.9, 999, 999.9, 9999];

    public static GeoPoint? Position(Table table, int row, NumberSource longitude, NumberSource latitude)
    {
        double? x = table.RequiredNumber(row, longitude, "longitude", value => value is >= -180 and <= 360, "in decimal degrees, from -180 to 360");
        double? y = table.RequiredNumber(row, latitude, "latitude", value => Math.Abs(value) <= 90, "in decimal degrees, from -90 to 90 (are longitude and latitude swapped?)");
        return x is null || y is null ? null : new GeoPoint(x.Value, y.Value);
    }

    /// <summary>A covariate's values in the given rows; null where it was not measured.</summary>
    public static double?[] Covariate(Table table, IReadOnlyList<int> rows, CovariateSource source)
    {
        double?[] values = new double?[rows.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = table.Number(rows[i], source.Values);
        if (source.Values.Column is not { } column)
            return values;

        if (values.All(value => value is null) && !table.Findings.HasErrors)
            table.Findings.Error(table.At(column), $"The column holds no {source.Name} at all.", $"Name another column, or take {source.Name} out of {table.Source.Section}.");
        RefuseMissingCodes(table, rows, column, source, values);
        if (source.Name == SurveySet.Depth)
            CheckDepths(table, rows, column, values);
        return values;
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
