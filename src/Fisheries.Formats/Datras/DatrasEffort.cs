using Fisheries.Formats.Tables;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;
using MathNet.Numerics;

namespace Fisheries.Formats.Datras;

/// <summary>Works out each haul's swept area from what it recorded, and fills in the rest. docs/inputs.md states the rules.</summary>
/// <param name="hauls">One for each row of the table.</param>
internal sealed class DatrasEffort(Table table, Haul[] hauls, double[] hours, DatrasSource source)
{
    private const double KmPerNmi = 1.852, KmPerDegree = 111.2;

    /// <summary>A rule needs this many hauls to go by.</summary>
    private const int FewestHauls = 5;

    private readonly OrderedDictionary<string, int> filled = [];

    /// <summary>Whether enough hauls measured a spread to estimate the others' from.</summary>
    public static bool HasSpread(Table hauls, string column) => Enumerable.Range(0, hauls.Count).Count(row => !hauls.IsMissing(hauls.Text(row, column))) >= Math.Min(FewestHauls, hauls.Count);

    /// <summary>Null after an error.</summary>
    public double[]? SweptAreasKm2()
    {
        (string column, double?[] distancesKm, double?[] spreadsKm) = (source.ByDoors ? "DoorSpread" : "WingSpread", DistancesKm(), SpreadsKm());
        foreach ((double?[] values, string name, string remedy) in new[]
        {
            (distancesKm, "Distance", "Fill it in"),
            (spreadsKm, column, $"Give the usual width, as in spread = \"{(source.ByDoors ? 80 : 19)} m\", in [datras]"),
        })
        {
            if (Array.IndexOf(values, null) is >= 0 and int row)
            {
                table.Findings.Error(table.At(row, name), $"{Words.Count(values.Count(value => value is null), "haul")} of gear {table.Text(row, "Gear")} or others lack this, and too few have it to estimate it, so there is no swept area.",
                    $"{remedy}; or add effort = \"hour\" to [datras], for an index of the catch per hour.");
                return null;
            }
        }

        if (filled.Count > 0)
            table.Findings.Note($"Of {Words.Count(hauls.Length, "haul")}, {Words.List(filled.Select(rule => $"{Words.Number(rule.Value)} took {rule.Key}"))}.", table.At(null));
        return [.. distancesKm.Zip(spreadsKm, (distance, spread) => distance * spread ?? 0)];
    }

    private double?[] DistancesKm()
    {
        // No bottom trawl is towed at under 1 knot or over 7.
        double?[] speeds = Each(row => Knots(Value(row, "Distance") / 1000 / hours[row] / KmPerNmi));
        Fill(speeds, "their distance from their speed", row => Knots(Value(row, "GroundSpeed")));
        Fill(speeds, "their distance from their positions", row => Knots(StraightKm(row) / hours[row] / KmPerNmi));
        (Func<int, double?> ofShip, double? ofAll) = (Median(speeds, "Ship"), speeds.OfType<double>().ToArray() is { Length: > 0 } known ? Summaries.Quantile(known, 0.5) : null);
        Fill(speeds, "their distance from the usual speed", row => ofShip(row) ?? ofAll);
        return Each(row => speeds[row] * KmPerNmi * hours[row]);

        static double? Knots(double? speed) => speed is >= 1 and <= 7 ? speed : null;
    }

    private double?[] SpreadsKm()
    {
        (double?[] wings, double?[] doors) = (Measured("WingSpread"), Measured("DoorSpread"));
        (double?[] own, double?[] other) = source.ByDoors ? (doors, wings) : (wings, doors);
        (double?[] spreads, Func<int, double?> ratio) = ([.. own], Median(Each(row => own[row] / other[row]), "Gear"));
        Fill(spreads, "the given spread", _ => source.SpreadKm);
        Fill(spreads, $"their spread from that of the {(source.ByDoors ? "wings" : "doors")}", row => other[row] * ratio(row));
        Dictionary<string, Func<int, double?>> byDepth = Enumerable.Range(0, hauls.Length).Where(row => spreads[row] is not null && LogDepth(row) is not null).GroupBy(row => table.Text(row, "Gear"))
            .Where(gear => gear.Count() >= 4 * FewestHauls && gear.DistinctBy(LogDepth).Count() >= FewestHauls).ToDictionary(gear => gear.Key, gear => Line([.. gear], spreads));
        Fill(spreads, "their spread from their depth", row => byDepth.GetValueOrDefault(table.Text(row, "Gear"))?.Invoke(row));
        Fill(spreads, "their gear's usual spread", Median(spreads, "Gear"));
        return spreads;
    }

    /// <summary>A trawl opens wider with more warp, about as the log of the depth.</summary>
    private Func<int, double?> Line(int[] rows, double?[] spreads)
    {
        (double[] x, double[] y) = ([.. rows.Select(row => LogDepth(row) ?? 0)], [.. rows.Select(row => spreads[row] ?? 0)]);
        ((double intercept, double slope), double lowest, double highest) = (Fit.Line(x, y), y.Min(), y.Max());
        return row => LogDepth(row) is { } at ? Math.Clamp(intercept + slope * at, lowest, highest) : null;
    }

    /// <summary>In km. One that is under a third of its gear's median, or over three times, is a slip.</summary>
    private double?[] Measured(string column)
    {
        double?[] spreads = Each(row => Value(row, column) is > 0 and double metres ? metres / 1000 : null);
        Func<int, double?> usual = Median(spreads, "Gear");
        return Each(row => spreads[row] / usual(row) is < 1.0 / 3 or > 3 ? null : spreads[row]);
    }

    private double? LogDepth(int row) => hauls[row].Covariates[source.Hauls.Covariates.Select(covariate => covariate.Name).ToList().IndexOf(SurveySet.Depth)] is > 0 and double depthM ? Math.Log(depthM) : null;

    private double? StraightKm(int row) => (Value(row, "HaulLong"), Value(row, "HaulLat")) is ({ } x, { } y)
        ? KmPerDegree * double.Hypot((x - hauls[row].Position.Longitude) * Math.Cos(double.DegreesToRadians(y)), y - hauls[row].Position.Latitude)
        : null;

    private double? Value(int row, string column) => table.Number(row, new NumberSource(column, 1));

    private double?[] Each(Func<int, double?> value) => [.. hauls.Select((_, row) => value(row))];

    /// <summary>For a row, the median of the values of those that agree with it in a column.</summary>
    private Func<int, double?> Median(double?[] values, string column)
    {
        Dictionary<string, double?> medians = Enumerable.Range(0, hauls.Length).GroupBy(row => table.Text(row, column), row => values[row])
            .ToDictionary(group => group.Key, group => group.OfType<double>().ToArray() is { } known && known.Length >= Math.Min(FewestHauls, (group.Count() + 1) / 2) ? Summaries.Quantile(known, 0.5) : (double?)null);
        return row => medians[table.Text(row, column)];
    }

    private void Fill(double?[] values, string rule, Func<int, double?> value)
    {
        for (int row = 0; row < values.Length; row++)
        {
            if (values[row] is null && (values[row] = value(row)) is not null)
                filled[rule] = filled.GetValueOrDefault(rule) + 1;
        }
    }
}
