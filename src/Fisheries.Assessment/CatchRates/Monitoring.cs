namespace Fisheries.Assessment.CatchRates;

/// <summary>The planning sums of Attwood (2003).</summary>
internal static class Monitoring
{
    /// <summary>The samples that put two standard errors within a margin, given the standard deviation of one (Table XVI).</summary>
    public static double SampleSize(double deviation, double margin) => Math.Max(Math.Round(Math.Pow(2 * deviation / margin, 2)), 1);

    /// <summary>From a year's catch and effort and the mean density, all for the same stretch of shore (Table XII).</summary>
    public static (double F, double Q) Catchability(double caught, double density, double effort) => (caught / density, caught / density / effort);
}
