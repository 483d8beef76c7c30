namespace Fisheries.Numerics.Splines;

/// <summary>
/// Cubic B-splines with knots at quantiles of a covariate's distinct values, and the penalty ∫ f''(u)² du,
/// u being the covariate scaled to 0..1 (Hastie and Tibshirani 1990, section 2.10).
/// </summary>
/// <remarks>Outside the range of the values the basis stays as it is at the nearer end: nothing is extrapolated.</remarks>
internal sealed class SplineBasis
{
    /// <summary>Knots closer than this share of the range would make the penalty ill-conditioned.</summary>
    private const double SmallestKnotGap = 0.002;

    private readonly double inverseRange;
    private readonly double[] knots;

    /// <summary>For each interval and each of its four splines, a cubic in the distance from the interval's start.</summary>
    private readonly double[] cubics;

    public SplineBasis(ReadOnlySpan<double> values, int intervals)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        for (int i = 0; i < sorted.Length; i++)
        {
            if (i == 0 || sorted[i] > sorted[DistinctValues - 1])
                sorted[DistinctValues++] = sorted[i];
        }

        (Lowest, Highest) = (sorted[0], sorted[DistinctValues - 1]);
        inverseRange = Highest > Lowest ? 1 / (Highest - Lowest) : 0;
        List<double> chosen = [0];
        for (int k = 1; k < intervals; k++)
        {
            double knot = (sorted[(int)((long)k * DistinctValues / intervals)] - Lowest) * inverseRange;
            if (knot - chosen[^1] >= SmallestKnotGap && 1 - knot >= SmallestKnotGap)
                chosen.Add(knot);
        }

        knots = [.. chosen, 1];
        cubics = new double[(knots.Length - 1) * 16];
        Penalty = new double[4 * Size];
        for (int interval = 0; interval < knots.Length - 1; interval++)
        {
            ExpandCubics(interval);
            AddPenalty(interval);
        }

        Line = new double[Size];
        for (int i = 0; i < Size; i++)
            Line[i] = (Knot(i - 2) + Knot(i - 1) + Knot(i)) / 3 - 0.5;
    }

    public int Size => knots.Length + 2;

    public int DistinctValues { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The penalty's upper band: element (i, i + d) is at 4i + d.</summary>
    public double[] Penalty { get; }

    /// <summary>The coefficients that give the straight line u - 1/2 (the Greville abscissae).</summary>
    public double[] Line { get; }

    /// <summary>Writes the four splines that are nonzero at x, and returns the index of the first.</summary>
    public int Evaluate(double x, Span<double> values)
    {
        double u = Math.Clamp((x - Lowest) * inverseRange, 0, 1);
        int interval = 0;
        for (int remaining = knots.Length - 1; remaining > 1; remaining -= remaining / 2)
            interval += knots[interval + remaining / 2] <= u ? remaining / 2 : 0;

        double t = u - knots[interval];
        ReadOnlySpan<double> c = cubics.AsSpan(16 * interval, 16);
        values[3] = c[12] + t * (c[13] + t * (c[14] + t * c[15]));
        values[2] = c[8] + t * (c[9] + t * (c[10] + t * c[11]));
        values[1] = c[4] + t * (c[5] + t * (c[6] + t * c[7]));
        values[0] = c[0] + t * (c[1] + t * (c[2] + t * c[3]));
        return interval;
    }

    /// <summary>The spline with these coefficients, at x.</summary>
    public double ValueAt(double x, ReadOnlySpan<double> coefficients)
    {
        Span<double> b = stackalloc double[4];
        ReadOnlySpan<double> c = coefficients.Slice(Evaluate(x, b), 4);
        return b[0] * c[0] + b[1] * c[1] + b[2] * c[2] + b[3] * c[3];
    }

    private double Knot(int index) => knots[Math.Clamp(index, 0, knots.Length - 1)];

    /// <summary>The Cox-de Boor recursion, run on polynomials instead of numbers.</summary>
    private void ExpandCubics(int interval)
    {
        Span<double> current = cubics.AsSpan(16 * interval, 16), previous = stackalloc double[16];
        current[0] = 1;
        for (int degree = 1; degree <= 3; degree++)
        {
            current.CopyTo(previous);
            current.Clear();
            for (int spline = 0; spline < degree; spline++)
            {
                double left = Knot(interval + spline + 1 - degree) - knots[interval], right = Knot(interval + spline + 1) - knots[interval];
                for (int power = 0; power < degree; power++)
                {
                    double part = previous[4 * spline + power] / (right - left);
                    current[4 * spline + power] += right * part;
                    current[4 * spline + power + 1] -= part;
                    current[4 * spline + 4 + power] -= left * part;
                    current[4 * spline + 4 + power + 1] += part;
                }
            }
        }
    }

    /// <summary>Second derivatives are straight lines within an interval, so their products integrate exactly.</summary>
    private void AddPenalty(int interval)
    {
        double h = knots[interval + 1] - knots[interval];
        ReadOnlySpan<double> c = cubics.AsSpan(16 * interval, 16);
        for (int a = 0; a < 4; a++)
        {
            for (int b = a; b < 4; b++)
            {
                double a2 = c[4 * a + 2], a3 = c[4 * a + 3], b2 = c[4 * b + 2], b3 = c[4 * b + 3];
                Penalty[4 * (interval + a) + b - a] += h * (4 * a2 * b2 + h * (6 * (a2 * b3 + a3 * b2) + h * 12 * a3 * b3));
            }
        }
    }
}
