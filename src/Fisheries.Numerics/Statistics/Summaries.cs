using System.Runtime.CompilerServices;

namespace Fisheries.Numerics.Statistics;

/// <summary>Summaries of a sample that MathNet does not offer on spans or with weights.</summary>
internal static class Summaries
{
    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum;
    }

    /// <summary>The variance with divisor n - 1; zero for fewer than two values.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        if (values.Length < 2)
            return 0;
        double mean = Sum(values) / values.Length, squares = 0;
        foreach (double value in values)
            squares += (value - mean) * (value - mean);
        return squares / (values.Length - 1);
    }

    /// <summary>The standard deviation of some replicates; null with fewer than two.</summary>
    public static double? Spread(double[] replicates) => replicates.Length < 2 ? null : Math.Sqrt(Variance(replicates));

    /// <summary>The standard deviation of the logarithm of a lognormal with this CV.</summary>
    public static double LogSdOf(double cv) => Math.Sqrt(Math.Log(1 + cv * cv));

    /// <summary>The CV of a lognormal whose logarithm has this variance.</summary>
    public static double CvOf(double logVariance) => Math.Sqrt(Math.Exp(logVariance) - 1);

    /// <summary>The value below which a share of the sample lies, by the nearest rank.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double share)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    /// <summary>For each share, the smallest value at or below which that share of the weight lies. Reorders both arrays.</summary>
    public static double[] WeightedQuantiles(double[] values, double[] weights, params ReadOnlySpan<double> shares)
    {
        double total = Sum(weights);
        double[] quantiles = new double[shares.Length];
        for (int q = 0; q < shares.Length; q++)
            quantiles[q] = Select(values, weights, shares[q] * total);
        return quantiles;
    }

    /// <summary>Quickselect by weight: it splits the values three ways about a pivot, and goes on in the part where the weight is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Select(double[] values, double[] weights, double wanted)
    {
        (int start, int end, uint state) = (0, values.Length, 1);
        while (true)
        {
            // A scattered pivot, since a map's values come in smooth runs.
            state = state * 1664525 + 1013904223;
            double pivot = values[start + (int)((ulong)state * (uint)(end - start) >> 32)], below = 0, equal = 0;
            (int low, int high) = (start, end);
            for (int i = start; i < high;)
            {
                (double value, double weight) = (values[i], weights[i]);
                int to = value < pivot ? low++ : value > pivot ? --high : i;
                (values[i], weights[i], values[to], weights[to]) = (values[to], weights[to], value, weight);
                if (value > pivot)
                    continue;
                (below, equal) = value < pivot ? (below + weight, equal) : (below, equal + weight);
                i++;
            }

            if (low > start && below >= wanted)
                end = low;
            else if (high == end || below + equal >= wanted)
                return pivot;
            else
                (start, wanted) = (high, wanted - below - equal);
        }
    }
}
