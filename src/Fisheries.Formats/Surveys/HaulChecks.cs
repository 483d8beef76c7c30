using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>Warns of efforts and catches that are possible, but more likely a mistake that would move the index.</summary>
internal static class HaulChecks
{
    /// <param name="weights">Where the catches' weights stand.</param>
    /// <param name="lengths">Where the fish's lengths stand.</param>
    public static void Warn(SurveySet set, HaulSource source, Place weights, Place lengths, FindingList findings)
    {
        Haul[] hauls = [.. set.Hauls];
        string? effort = source.Effort.Select(factor => factor.Values.Column).FirstOrDefault(column => column is not null);
        if (set.HasEffort)
            WarnOfEffort(set, hauls, effort, findings);
        UnitChanges.Warn(set, new Place(source.Table.File.Name, null, effort), weights, lengths, findings);
        WarnOfFishWeights([.. hauls.Where(haul => haul.Count > 0 && haul.WeightKg > 0)], weights, findings);

        // With names, a duplicate is an error; without, it can only be suspected.
        if (source.Id.Count == 0)
        {
            findings.WarnOfRows(hauls.Where((haul, i) => i > 0 && haul.CaughtAny && hauls[i - 1] is var other && other.Survey == haul.Survey && other.Position == haul.Position
                    && other.Count == haul.Count && other.WeightKg == haul.WeightKg && other.Covariates.SequenceEqual(haul.Covariates))
                .Select(haul => (haul.At, "This row has the same survey, position and catch as another, and counts as a second haul.")), "If it is a duplicate, delete it.");
        }

        if (hauls.Length >= 20 && hauls.All(haul => haul.CaughtAny) && !set.PositiveOnly && !source.IsComplete)
            findings.Warn("Every haul caught the species.", "Without the hauls that caught none, the index is too high. If none is missing, add complete = true to [hauls].", new Place(hauls[0].At.File));
    }

    private static void WarnOfEffort(SurveySet set, Haul[] hauls, string? column, FindingList findings)
    {
        (double usual, string unit) = (Summaries.Quantile([.. hauls.Select(haul => haul.SweptAreaKm2)], 0.5), set.IsPerHour ? "hours" : "km2");
        if (set.IsPerHour ? usual is > 8 or < 0.04 : usual is > 0.9 or < 5e-4)
        {
            findings.Warn($"A typical haul {(set.IsPerHour ? "took" : "swept")} {Words.Number(usual)} {unit}, where trawls {(set.IsPerHour ? "take about 0.1 to 4" : "sweep about 0.001 to 0.5")}.",
                "Check the unit: every index is wrong by the same factor.", new Place(hauls[0].At.File, null, column));
        }

        findings.WarnOfRows(hauls.Where(haul => haul.SweptAreaKm2 / usual is > 30 or < 1.0 / 30)
            .Select(haul => (haul.At with { Column = column }, $"Haul {haul.Id} {(set.IsPerHour ? "took" : "swept")} {Words.Number(haul.SweptAreaKm2)} {unit}, against a typical {Words.Number(usual)}.")), "Check it for a typing error.");
    }

    private static void WarnOfFishWeights(Haul[] hauls, Place weights, FindingList findings)
    {
        double[] fishKg = [.. hauls.Select(haul => haul.WeightKg / haul.Count ?? 0)];
        if (fishKg.Length == 0)
            return;
        if (Summaries.Quantile(fishKg, 0.5) is (> 30 or < 0.002) and double usualKg)
            findings.Warn($"A typical fish weighs {Words.Number(usualKg)} kg.", "Unless that is right for the species, check the unit of weight: every biomass is wrong by the same factor.", weights);
        double heavyKg = Summaries.Quantile(fishKg, 0.9);
        if (Enumerable.Range(0, hauls.Length).Where(i => fishKg[i] > 20 * heavyKg).ToArray() is { Length: > 0 } heavy)
        {
            findings.Warn($"The fish of {(heavy.Length == 1 ? "haul" : "hauls")} {Words.List(heavy.Select(i => hauls[i].Id))} weigh up to {Words.Number(heavy.Max(i => fishKg[i]))} kg each, where most are under {Words.Number(heavyKg)} kg.",
                "Check the count and the weight for a typing error or another unit.", weights);
        }
    }
}
