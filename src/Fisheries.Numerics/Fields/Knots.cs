using System.Runtime.CompilerServices;
using Fisheries.Numerics.Interpolation;
using Fisheries.Numerics.Statistics;

namespace Fisheries.Numerics.Fields;

/// <summary>Centres that share out some points in the plane.</summary>
internal sealed record Knots(double[] X, double[] Y)
{
    private const int Rounds = 6;

    public int Count => X.Length;

    /// <summary>
    /// K-means, started by taking again and again the point furthest from those taken. That start needs no seed, and leaves no
    /// corner of the data without a knot. There are fewer knots if there are fewer distinct points.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots Among(double[] x, double[] y, int count)
    {
        List<int> taken = [];
        double[] squared = new double[x.Length];
        Array.Fill(squared, double.MaxValue);
        for (int next = 0; taken.Count < count && squared[next] > 1e-6;)
        {
            taken.Add(next);
            (double atX, double atY, double furthest) = (x[next], y[next], -1);
            for (int i = 0; i < x.Length; i++)
            {
                squared[i] = double.MinNative(squared[i], (x[i] - atX) * (x[i] - atX) + (y[i] - atY) * (y[i] - atY));
                if (squared[i] > furthest)
                    (next, furthest) = (i, squared[i]);
            }
        }

        var knots = new Knots([.. taken.Select(i => x[i])], [.. taken.Select(i => y[i])]);
        for (int round = 0; round < Rounds && knots.Count > 0; round++)
            knots = knots.Centred(x, y);
        return knots;
    }

    /// <summary>The knot that each point is nearest to.</summary>
    public int[] Assign(double[] x, double[] y)
    {
        var tree = new NeighbourTree(X, Y);
        int[] nearest = new int[x.Length];
        Span<double> squared = stackalloc double[1];
        for (int i = 0; i < x.Length; i++)
            tree.Nearest(x[i], y[i], nearest.AsSpan(i, 1), squared);
        return nearest;
    }

    /// <summary>The median distance from a knot to the next. It needs two.</summary>
    public double Spacing()
    {
        var tree = new NeighbourTree(X, Y);
        double[] squared = new double[2];
        return Summaries.Quantile([.. X.Select((x, k) =>
        {
            tree.Nearest(x, Y[k], new int[2], squared);
            return Math.Sqrt(squared[1]);
        })], 0.5);
    }

    private Knots Centred(double[] x, double[] y)
    {
        double[] sumX = new double[Count], sumY = new double[Count], members = new double[Count];
        int[] nearest = Assign(x, y);
        for (int i = 0; i < x.Length; i++)
            (sumX[nearest[i]], sumY[nearest[i]], members[nearest[i]]) = (sumX[nearest[i]] + x[i], sumY[nearest[i]] + y[i], members[nearest[i]] + 1);
        return new Knots([.. X.Select((old, k) => members[k] > 0 ? sumX[k] / members[k] : old)], [.. Y.Select((old, k) => members[k] > 0 ? sumY[k] / members[k] : old)]);
    }
}
