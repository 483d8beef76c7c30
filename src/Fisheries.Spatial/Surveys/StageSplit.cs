using Fisheries.Numerics.Statistics;

namespace Fisheries.Spatial.Surveys;

/// <summary>Shares each haul's catch among the life stages, by its length frequencies raised to the whole catch.</summary>
/// <remarks>
/// A haul that caught fish but measured none takes the unweighted mean of the length proportions in its stratum, as NOAA's
/// groundfish programme does; where the stratum has none either, that of its survey.
/// </remarks>
internal static class StageSplit
{
    /// <summary>Only the exponent matters for shares of a weighed catch.</summary>
    private static readonly LengthWeight CubeLaw = new(1, 3);

    /// <returns>One catch for each stage; none where fish were caught but no haul has lengths.</returns>
    public static StageCatch[] Of(Haul[] hauls, StageCatch total, IReadOnlyList<Stage> stages, LengthWeight? lengthWeight)
    {
        if (stages.Count == 0)
            return [];
        Composition?[] measured = [.. hauls.Select(haul => haul.CaughtAny && haul.Lengths.Count > 0 ? Measure(haul, stages, lengthWeight ?? CubeLaw) : null)];
        Composition? inSurvey = Mean(measured);
        if (inSurvey is null)
            return hauls.Any(haul => haul.CaughtAny) ? [] : [.. stages.Select(stage => total with { Stage = stage.Name })];

        Dictionary<string, Composition?> inStratum = Enumerable.Range(0, hauls.Length).GroupBy(i => hauls[i].Stratum)
            .ToDictionary(stratum => stratum.Key, stratum => Mean(stratum.Select(i => measured[i])));
        Composition[] all = [.. hauls.Select((haul, i) => measured[i] ?? inStratum[haul.Stratum] ?? inSurvey)];
        return [.. stages.Select((stage, s) => new StageCatch(
            stage.Name,
            total.Numbers?.Select((count, i) => count * all[i].Proportions[s]).ToArray(),
            total.WeightsKg?.Select((kg, i) => kg * all[i].Weights[s] / Summaries.Sum(all[i].Weights)).ToArray()))];
    }

    private static Composition Measure(Haul haul, IReadOnlyList<Stage> stages, LengthWeight relation)
    {
        var composition = new Composition(new double[stages.Count], new double[stages.Count]);
        double fish = haul.Lengths.Sum(length => length.Frequency);
        foreach (LengthCount length in haul.Lengths)
        {
            int s = 0;
            while (length.LengthMm >= stages[s].BelowMm)
                s++;
            composition.Proportions[s] += length.Frequency / fish;
            composition.Weights[s] += length.Frequency / fish * relation.WeightKg(length.LengthMm);
        }

        return composition;
    }

    private static Composition? Mean(IEnumerable<Composition?> hauls)
    {
        Composition[] known = [.. hauls.OfType<Composition>()];
        return known.Length == 0 ? null : new Composition(Average(c => c.Proportions), Average(c => c.Weights));

        double[] Average(Func<Composition, double[]> part) => [.. part(known[0]).Select((_, s) => known.Average(c => part(c)[s]))];
    }

    /// <summary>By stage: its share of the fish, and its part of the mean fish's weight.</summary>
    private sealed record Composition(double[] Proportions, double[] Weights);
}
