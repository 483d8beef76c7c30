using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>Warns of surveys that seem to be in another unit than the rest: their typical value lies beyond a gap that nature does not leave.</summary>
internal static class UnitChanges
{
    /// <summary>The gaps, as ratios. Tows have been halved, and a strong year class makes the typical fish tens of times lighter.</summary>
    private const double EffortGap = 2.5, LengthGap = 4, WeightGap = 100, ConditionGap = 1.8;

    private const int FewestValues = 5, FewestCatches = 10;

    /// <param name="efforts">Where the efforts stand; so too the weights and the lengths.</param>
    public static void Warn(SurveySet set, Place efforts, Place weights, Place lengths, FindingList findings)
    {
        if (set.HasEffort)
            Compare(haul => [haul.SweptAreaKm2], 0.5, FewestValues, EffortGap, set.IsPerHour ? ("a typical haul took", "hours") : ("a typical haul swept", "km2"), efforts);

        // The longer fish, because recruits come and go.
        bool byLength = Compare(haul => haul.Lengths.Select(length => (double?)length.LengthMm), 0.9, 4 * FewestValues, LengthGap, ("the longer fish measure", "mm"), lengths);

        // One cause gets one warning, from the most direct sign of it.
        _ = Compare(haul => [haul.WeightKg / haul.Count], 0.5, FewestValues, WeightGap, ("a typical fish weighs", "kg"), weights)
            || Compare(haul => [haul.WeightKg], 0.5, FewestCatches, WeightGap, ("a typical catch weighs", "kg"), weights)
            || (!byLength && Compare(haul => [KgAt30Cm(haul)], 0.5, FewestCatches, ConditionGap, ("weights and lengths make a fish of 30 cm weigh", "kg"), weights));

        bool Compare(Func<Haul, IEnumerable<double?>> values, double quantile, int fewest, double gap, (string What, string Unit) words, Place place)
        {
            List<Typical>[] groups = Groups(
                from survey in set.Surveys
                let own = survey.Hauls.SelectMany(values).OfType<double>().Where(value => value > 0 && double.IsFinite(value)).ToArray()
                where own.Length >= fewest
                select new Typical(survey.Id.Label, Summaries.Quantile(own, quantile)), gap);
            foreach (List<Typical> odd in groups.Skip(1))
            {
                findings.Warn($"In {Surveys(odd)} {words.What} {Middle(odd)} {words.Unit}, against {Middle(groups[0])} {words.Unit} in {Surveys(groups[0])}.",
                    "Check that every survey is in the same unit: if not, their indices cannot be compared.", place);
            }

            return groups.Length > 1;
        }

        static string Surveys(List<Typical> group) => Words.List(group.Select(typical => typical.Survey).Order(StringComparer.Ordinal));
        static string Middle(List<Typical> group) => Words.Number(group[group.Count / 2].Value);
    }

    /// <summary>By the cube law.</summary>
    private static double? KgAt30Cm(Haul haul) => haul.Lengths.Count == 0 ? null
        : haul.WeightKg / haul.Count * haul.Lengths.Sum(length => length.Frequency) / haul.Lengths.Sum(length => length.Frequency * Math.Pow(length.LengthMm / 300, 3));

    /// <summary>The surveys, split at each gap. The largest group comes first.</summary>
    private static List<Typical>[] Groups(IEnumerable<Typical> surveys, double gap)
    {
        List<List<Typical>> groups = [];
        foreach (Typical survey in surveys.OrderBy(survey => survey.Value))
        {
            if (groups.Count == 0 || survey.Value > gap * groups[^1][^1].Value)
                groups.Add([]);
            groups[^1].Add(survey);
        }

        return [.. groups.OrderByDescending(group => group.Count)];
    }

    private sealed record Typical(string Survey, double Value);
}
