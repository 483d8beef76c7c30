using MathNet.Numerics.RootFinding;

namespace Fisheries.Assessment.PerRecruit;

/// <summary>Solves a curve of yield or biomass against F for its reference points. One that lies beyond F = 50 is infinite.</summary>
internal static class ReferenceF
{
    public const double Highest = 50;

    /// <summary>Brackets only: each root is then solved continuously.</summary>
    private static readonly double[] Grid = [.. Enumerable.Range(0, 36).Select(i => Highest * Math.Pow(1.55, i - 35))];

    /// <summary>NaN where nothing can be caught.</summary>
    public static double OfMostYield(Func<double, double> yield)
    {
        (int best, double most) = Grid.Select(yield).Index().MaxBy(point => point.Item);
        if (!(most > 0))
            return double.NaN;

        // Beyond the F at which a stock collapses, the curve is level at zero.
        double Rising(double f) => yield(f) > 0 ? Slope(yield, f) : -most;
        (double from, double to) = (best > 0 ? Grid[best - 1] : 1e-3 * Grid[0], Grid[Math.Min(best + 1, Grid.Length - 1)]);
        return Rising(to) > -1e-9 * most ? double.PositiveInfinity : Root(Rising, from, to);
    }

    /// <summary>F0.1: the lowest at which the slope is a tenth of that at the origin (Gulland and Boerema 1973).</summary>
    public static double OfTenthSlope(Func<double, double> yield) => yield(1e-8) / 1e-8 is > 0 and double origin ? First(f => Slope(yield, f) / origin - 0.1) : double.NaN;

    /// <summary>That which leaves a share of what there is without fishing.</summary>
    public static double Leaving(Func<double, double> amount, double share) => amount(0) is > 0 and double unfished ? First(f => amount(f) / unfished - share) : double.NaN;

    /// <summary>Those that give a yield, below and above that of the greatest yield. One that does not exist is infinite.</summary>
    public static (double Below, double Above) Yielding(Func<double, double> yield, double wanted)
    {
        // Both can lie between two of the brackets, so each side of the peak is searched apart.
        double peak = Math.Min(OfMostYield(yield), Highest);
        return yield(peak) >= wanted
            ? (Root(f => yield(f) / wanted - 1, 1e-3 * Grid[0], peak), First(f => yield(Math.Max(f, peak)) / wanted - 1))
            : (double.PositiveInfinity, double.PositiveInfinity);
    }

    /// <summary>The lowest at which a function that starts above zero falls to it.</summary>
    private static double First(Func<double, double> function) =>
        Array.FindIndex(Grid, f => function(f) <= 0) is >= 0 and int beyond ? Root(function, beyond > 0 ? Grid[beyond - 1] : 1e-3 * Grid[0], Grid[beyond]) : double.PositiveInfinity;

    private static double Slope(Func<double, double> yield, double f) => (yield(f * (1 + 1e-4)) - yield(f * (1 - 1e-4))) / (2e-4 * f);

    /// <summary>Brent's method also wants the function to be small, which one with a step never is; its last bracket holds the root all the same.</summary>
    private static double Root(Func<double, double> function, double from, double to) => Brent.TryFindRoot(function, from, to, 1e-9, 60, out double root) || double.IsFinite(root) ? root : double.NaN;
}
