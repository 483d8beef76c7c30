using MathNet.Numerics.Distributions;

namespace Fisheries.Numerics.Statistics;

/// <summary>The test of Wald and Wolfowitz (1940) on the signs of residuals in order.</summary>
internal static class RunsTest
{
    /// <summary>The chance of so few runs or fewer, by the normal approximation with a correction for continuity. NaN with under two of either sign.</summary>
    public static double PValue(IEnumerable<double> residuals)
    {
        bool[] signs = [.. residuals.Where(residual => residual != 0).Select(residual => residual > 0)];
        double n = signs.Length, above = signs.Count(sign => sign), pairs = 2 * above * (n - above), runs = 1 + signs.Skip(1).Where((sign, i) => sign != signs[i]).Count();
        return Math.Min(above, n - above) < 2 ? double.NaN : Normal.CDF(0, 1, (runs + 0.5 - pairs / n - 1) / Math.Sqrt(pairs * (pairs - n) / (n * n * (n - 1))));
    }
}
