using System.Runtime.CompilerServices;

namespace Fisheries.Numerics.Interpolation;

/// <summary>A k-d tree that finds the points nearest to a place in the plane. Immutable.</summary>
internal sealed class NeighbourTree
{
    private const int LeafSize = 8;

    /// <summary>The points in tree order: the middle of each range splits it.</summary>
    private readonly double[] xs, ys;
    private readonly int[] indices;
    private readonly bool[] splitsOnX;

    public NeighbourTree(double[] x, double[] y)
    {
        indices = [.. Enumerable.Range(0, x.Length)];
        (xs, ys, splitsOnX) = ([.. x], [.. y], new bool[x.Length]);
        Build(0, x.Length, x, y);
    }

    public int Count => indices.Length;

    /// <summary>Fills the spans, which must be no longer than <see cref="Count"/>, with the nearest points, nearest first.</summary>
    public void Nearest(double x, double y, Span<int> found, Span<double> squaredDistances)
    {
        squaredDistances.Fill(double.PositiveInfinity);
        Search(0, indices.Length, x, y, found, squaredDistances);
    }

    public double DistanceToNearest(double x, double y)
    {
        Span<int> found = stackalloc int[1];
        Span<double> squared = stackalloc double[1];
        Nearest(x, y, found, squared);
        return Math.Sqrt(squared[0]);
    }

    private void Build(int start, int end, double[] x, double[] y)
    {
        if (end - start <= LeafSize)
            return;
        int middle = (start + end) / 2;
        bool onX = splitsOnX[middle] = Spread(xs.AsSpan(start..end)) >= Spread(ys.AsSpan(start..end));
        Array.Sort(onX ? xs : ys, indices, start, end - start);
        for (int i = start; i < end; i++)
            (xs[i], ys[i]) = (x[indices[i]], y[indices[i]]);
        Build(start, middle, x, y);
        Build(middle + 1, end, x, y);
    }

    private static double Spread(ReadOnlySpan<double> values)
    {
        double lowest = values[0], highest = values[0];
        foreach (double value in values)
            (lowest, highest) = (value < lowest ? value : lowest, value > highest ? value : highest);
        return highest - lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int start, int end, double x, double y, Span<int> found, Span<double> squared)
    {
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
                Offer(i, x, y, found, squared);
            return;
        }

        int middle = (start + end) / 2;
        double beyond = splitsOnX[middle] ? x - xs[middle] : y - ys[middle];
        Search(beyond < 0 ? start : middle + 1, beyond < 0 ? middle : end, x, y, found, squared);
        if (beyond * beyond >= squared[^1])
            return;
        Offer(middle, x, y, found, squared);
        Search(beyond < 0 ? middle + 1 : start, beyond < 0 ? end : middle, x, y, found, squared);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int point, double x, double y, Span<int> found, Span<double> squared)
    {
        double distance = (xs[point] - x) * (xs[point] - x) + (ys[point] - y) * (ys[point] - y);
        int at = squared.Length - 1;
        if (distance >= squared[at])
            return;
        for (; at > 0 && squared[at - 1] > distance; at--)
            (squared[at], found[at]) = (squared[at - 1], found[at - 1]);
        (squared[at], found[at]) = (distance, indices[point]);
    }
}
