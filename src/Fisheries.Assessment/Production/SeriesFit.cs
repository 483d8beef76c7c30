namespace Fisheries.Assessment.Production;

/// <summary>Where the variance of an index comes from.</summary>
internal enum IndexVariance
{
    /// <summary>One for each series, from its residuals.</summary>
    Estimated,

    Cv,

    /// <summary>The CVs, plus as much as the residuals call for.</summary>
    CvPlus,
}

/// <summary>The lognormal likelihood of one series, with its catchability and variance concentrated out (Booth 1997, equations 6.18 and 6.19).</summary>
/// <param name="ExtraVariance">On the log scale, beyond that of the CVs, if those are used.</param>
internal sealed record SeriesFit(double Catchability, double ExtraVariance, double[] Variances, double[] Residuals, double NegativeLogLikelihood)
{
    /// <summary>An exact fit would otherwise have no bottom.</summary>
    private const double LeastVariance = 1e-10;

    /// <param name="logRatios">Of the index to the biomass that it sees.</param>
    public static SeriesFit Of(IndexSeries series, double[] logRatios, IndexVariance source)
    {
        double[] known = Array.ConvertAll(series.Points, point => source == IndexVariance.Estimated ? 0 : Math.Pow(point.LogError, 2));
        (double extra, double logQ) = (source == IndexVariance.Estimated ? 1 : 0, 0);
        for (int step = 0; step < 200; step++)
        {
            // Fisher scoring. With equal weights its first step is the answer.
            (double weights, double weighted, double squares, double excess) = (0, 0, 0, 0);
            for (int i = 0; i < known.Length; i++)
                (weights, weighted) = (weights + 1 / (known[i] + extra), weighted + logRatios[i] / (known[i] + extra));
            logQ = series.Catchability is { } q ? Math.Log(q) : weighted / weights;
            for (int i = 0; i < known.Length; i++)
                (squares, excess) = (squares + Math.Pow(known[i] + extra, -2), excess + (Math.Pow(logRatios[i] - logQ, 2) - known[i]) * Math.Pow(known[i] + extra, -2));
            (double before, extra) = (extra, source == IndexVariance.Cv ? 0 : Math.Max(excess / squares, source == IndexVariance.Estimated ? LeastVariance : 0));
            if (source != IndexVariance.CvPlus || Math.Abs(extra - before) <= 1e-10 * extra)
                break;
        }

        (double[] variances, double[] residuals) = (Array.ConvertAll(known, variance => variance + extra), Array.ConvertAll(logRatios, ratio => ratio - logQ));
        return new SeriesFit(Math.Exp(logQ), extra, variances, residuals, residuals.Select((residual, i) => Math.Log(variances[i]) + residual * residual / variances[i]).Sum() / 2);
    }
}
