using Fisheries.Assessment.Stocks;
using Fisheries.Numerics.Statistics;

namespace Fisheries.Assessment.Production;

/// <param name="Cv">NaN where there is none.</param>
internal readonly record struct IndexPoint(int Year, double Value, double Cv)
{
    /// <summary>The standard error of the value's logarithm.</summary>
    public double LogError => Summaries.LogSdOf(Cv);
}

/// <summary>A series of abundance, in order of year. Its values are above zero.</summary>
internal sealed record IndexSeries(string Name, IndexPoint[] Points)
{
    /// <summary>From 1 to just under 13; 7 is the middle of the year.</summary>
    public double Month { get; init; } = 7;

    /// <summary>Null for all fish of age 1 and over.</summary>
    public Ogive? Selectivity { get; init; }

    /// <summary>The selectivity as it was given, for replicates to draw.</summary>
    public Func<Random?, Ogive>? SelectivityDraws { get; init; }

    /// <summary>Null estimates it.</summary>
    public double? Catchability { get; init; }

    public bool IsNumbers { get; init; }

    public double YearShare => (Month - 1) / 12;

    /// <summary>Each year's mean, weighted by the inverse of the variance (Booth 1997, Table 6.1). The series must be on one scale.</summary>
    public static IndexSeries Combined(string name, IReadOnlyList<IndexSeries> series) => series[0] with
    {
        Name = name,
        Points = [.. series.SelectMany(one => one.Points).GroupBy(point => point.Year).OrderBy(year => year.Key).Select(year =>
        {
            double weight = year.Sum(point => Math.Pow(point.Value * point.Cv, -2)), mean = year.Sum(point => point.Value * Math.Pow(point.Value * point.Cv, -2)) / weight;
            return new IndexPoint(year.Key, mean, 1 / Math.Sqrt(weight) / mean);
        })],
    };
}

/// <param name="Tonnes">By year and fleet, with no year missing.</param>
internal sealed record CatchHistory(int FirstYear, string[] Fleets, double[][] Tonnes)
{
    public int LastYear => FirstYear + Tonnes.Length - 1;

    public double Largest => Tonnes.Max(year => year.Sum());
}
