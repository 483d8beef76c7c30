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

    /// <summary>The value below which a share of the sample lies, by the nearest rank.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double share)
    {
        double[] sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    /// <summary>For each share, in rising order, the smallest value at or below which that share of the weight lies. Sorts both arrays.</summary>
    public static double[] WeightedQuantiles(double[] values, double[] weights, params ReadOnlySpan<double> shares)
    {
        Array.Sort(values, weights);
        double total = Sum(weights), below = weights[0];
        double[] quantiles = new double[shares.Length];
        for (int q = 0, i = 0; q < shares.Length; q++)
        {
            while (below < shares[q] * total && i + 1 < values.Length)
                below += weights[++i];
            quantiles[q] = values[i];
        }

        return quantiles;
    }
}
