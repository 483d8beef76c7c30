using System.Runtime.CompilerServices;

namespace Fisheries.Numerics.Interpolation;

/// <summary>
/// Interpolates scattered points by a plane fitted to the nearest of them, weighted by inverse squared distance
/// (moving least squares; Lancaster and Salkauskas 1981). Immutable.
/// </summary>
/// <remarks>
/// The surface passes through the points. A small ridge keeps the plane level across a line of points, and the result is held
/// within the neighbours' values, so it never overshoots: a density cannot turn negative.
/// </remarks>
internal sealed class LocalPolynomial(double[] x, double[] y)
{
    public const int MostNeighbours = 12;
    private const double Ridge = 0.02;

    private readonly NeighbourTree tree = new(x, y);

    public int Neighbours => Math.Min(MostNeighbours, tree.Count);

    /// <summary>The value at a place, and how far away the nearest point is.</summary>
    public (double Value, double Distance) At(double atX, double atY, ReadOnlySpan<double> values)
    {
        Span<int> points = stackalloc int[Neighbours];
        Span<double> weights = stackalloc double[Neighbours];
        double distance = Weigh(atX, atY, points, weights);
        return (Combine(points, weights, values, 1), distance);
    }

    /// <summary>Applies weights from <see cref="Weigh"/> to values that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Combine(ReadOnlySpan<int> points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values, int stride)
    {
        double sum = 0, lowest = double.MaxValue, highest = double.MinValue;
        for (int i = 0; i < points.Length; i++)
        {
            double value = values[points[i] * stride];
            sum += weights[i] * value;
            (lowest, highest) = (double.MinNative(lowest, value), double.MaxNative(highest, value));
        }

        return Math.Clamp(sum, lowest, highest);
    }

    /// <summary>Finds the <see cref="Neighbours"/> nearest points and their weights. Returns the distance to the nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weigh(double atX, double atY, Span<int> points, Span<double> weights)
    {
        tree.Nearest(atX, atY, points, weights);
        double nearest = Math.Sqrt(weights[0]), reach = 1.1 * Math.Sqrt(weights[^1]) + 1e-9, total = 0, meanX = 0, meanY = 0;
        for (int i = 0; i < points.Length; i++)
        {
            // The weights of Franke and Nielson (1980) fade to nothing at the reach, so the surface hardly steps where the neighbours change.
            double closeness = reach / (Math.Sqrt(weights[i]) + 1e-6 * reach) - 1;
            total += weights[i] = closeness * closeness;
            meanX += weights[i] * (x[points[i]] - atX);
            meanY += weights[i] * (y[points[i]] - atY);
        }

        (meanX, meanY) = (meanX / total, meanY / total);
        double xx = 0, xy = 0, yy = 0;
        for (int i = 0; i < points.Length; i++)
        {
            double dx = x[points[i]] - atX - meanX, dy = y[points[i]] - atY - meanY, weight = weights[i] /= total;
            (xx, xy, yy) = (xx + weight * dx * dx, xy + weight * dx * dy, yy + weight * dy * dy);
        }

        double ridge = Ridge * (xx + yy + meanX * meanX + meanY * meanY) + 1e-30;
        (xx, yy) = (xx + ridge, yy + ridge);
        double determinant = xx * yy - xy * xy, slopeX = (yy * meanX - xy * meanY) / determinant, slopeY = (xx * meanY - xy * meanX) / determinant;
        for (int i = 0; i < points.Length; i++)
            weights[i] *= 1 - slopeX * (x[points[i]] - atX - meanX) - slopeY * (y[points[i]] - atY - meanY);
        return nearest;
    }
}
