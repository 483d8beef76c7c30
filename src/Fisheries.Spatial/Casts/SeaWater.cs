using MathNet.Numerics;

namespace Fisheries.Spatial.Casts;

/// <summary>The UNESCO formulas of 1983 (Fofonoff and Millard) that a cast may need.</summary>
internal static class SeaWater
{
    /// <summary>A temperature on the scale of 1968, over the same on that of 1990.</summary>
    public const double OldScale = 1.00024;

    public static double DepthM(double pressureDbar, double latitude)
    {
        double x = Math.Pow(Math.Sin(double.DegreesToRadians(latitude)), 2);
        return Polynomial.Evaluate(pressureDbar, 0, 9.72659, -2.2512e-5, 2.279e-10, -1.82e-15) / (9.780318 * (1 + (5.2788e-3 + 2.36e-5 * x) * x) + 1.092e-6 * pressureDbar);
    }

    /// <summary>Practical salinity.</summary>
    public static double Salinity(double siemensPerM, double temperatureC, double pressureDbar)
    {
        (double ratio, double t) = (siemensPerM / 4.2914, OldScale * temperatureC);
        double compression = 1 + Polynomial.Evaluate(pressureDbar, 0, 2.070e-5, -6.370e-10, 3.989e-15) / (Polynomial.Evaluate(t, 1, 3.426e-2, 4.464e-4) + (0.4215 - 3.107e-3 * t) * ratio);
        double root = Math.Sqrt(ratio / compression / Polynomial.Evaluate(t, 0.6766097, 2.00564e-2, 1.104259e-4, -6.9698e-7, 1.0031e-9));
        return Polynomial.Evaluate(root, 0.0080, -0.1692, 25.3851, 14.0941, -7.0261, 2.7081) + (t - 15) / (1 + 0.0162 * (t - 15)) * Polynomial.Evaluate(root, 0.0005, -0.0056, -0.0066, -0.0375, 0.0636, -0.0144);
    }
}
