namespace Fisheries.Assessment.Stocks;

/// <summary>How many fish had one age or length.</summary>
internal readonly record struct Tally(double At, double Fish)
{
    /// <summary>With equal values joined, in order.</summary>
    public static Tally[] Of(IEnumerable<double> values, IEnumerable<double> fish) =>
        [.. values.Zip(fish).GroupBy(one => Math.Round(one.First, 6), one => one.Second).Select(same => new Tally(same.Key, same.Sum())).OrderBy(tally => tally.At)];

    /// <summary>The smallest step between them.</summary>
    public static double Spacing(Tally[] tallies) => Math.Round(tallies.Zip(tallies.Skip(1), (a, b) => b.At - a.At).DefaultIfEmpty(1).Min(), 6);
}
