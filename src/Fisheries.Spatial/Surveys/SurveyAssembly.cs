using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;

namespace Fisheries.Spatial.Surveys;

/// <summary>Sorts hauls into surveys, and completes their catches.</summary>
/// <remarks>
/// A catch that was only weighed, or only counted, gets the other figure from a mean fish weight: that of its own lengths, else
/// its survey's; a weight may at last take that of all surveys. Leaving such hauls out would bias the index, because only hauls with fish can lack a figure.
/// </remarks>
internal static class SurveyAssembly
{
    /// <param name="catches">What an error in the catches points to.</param>
    public static SurveySet Build(IReadOnlyList<Haul> hauls, IReadOnlyList<string> covariateNames, IReadOnlyList<Stage> stages, LengthWeight? lengthWeight, Place catches, FindingList findings)
    {
        var projection = EqualAreaProjection.Around([.. hauls.Select(haul => haul.Position)]);

        // An order of our own, so that the order of the file's rows cannot change a bootstrap.
        Haul[] sorted = [.. hauls.Select(haul => haul with { Position = haul.Position.Near(projection.Centre.Longitude) })];
        Array.Sort(sorted, Compare);

        double? studyFishKg = MeanFishKg(sorted, lengthWeight);
        bool hasWeights = studyFishKg is not null || sorted.All(haul => haul.WeightKg is not null);
        if (!hasWeights && sorted.FirstOrDefault(haul => haul.Count is null && haul.CaughtAny) is { } weighed)
        {
            throw findings.Fatal(catches, $"Some catches were only counted and others, such as that of haul {weighed.Id}, only weighed. None gives the weight of a fish, so they cannot be combined.",
                "Fill in the missing weights, or give [lengths] and a length_weight.");
        }

        Survey[] surveys = [.. sorted.GroupBy(haul => haul.Survey).Select(group =>
        {
            Haul[] own = [.. group];
            double? fishKg = MeanFishKg(own, lengthWeight);
            var total = new StageCatch(Stage.All, Numbers(own, fishKg, lengthWeight), hasWeights ? Weights(own, fishKg ?? studyFishKg, lengthWeight) : null);
            return new Survey(group.Key, own, projection.Project([.. own.Select(haul => haul.Position)]), total, StageSplit.Of(own, total, stages, lengthWeight));
        })];

        var set = new SurveySet(surveys, stages, covariateNames, projection, hasWeights) { HasLengthWeight = lengthWeight is not null };
        if (hasWeights && Array.FindAll(surveys, survey => survey.Hauls.Any(haul => haul.WeightKg is null) && MeanFishKg(survey.Hauls, lengthWeight) is null) is { Length: > 0 } borrowing)
        {
            findings.Warn($"In {Words.List(borrowing.Select(survey => survey.Id.Label), 30)} no catch gives the weight of a fish, so counts became biomass by the other surveys' mean weight.",
                "That is wrong if the fish were of another size. Fill in some weights, or give [lengths] and a length_weight.", catches);
        }

        SurveyChecks.Report(set, lengthWeight, findings);
        return set;
    }

    /// <summary>The mean weight of a haul's measured fish.</summary>
    public static double? MeasuredFishKg(Haul haul, LengthWeight? relation) => relation is null || haul.Lengths.Count == 0
        ? null
        : haul.Lengths.Sum(length => length.Frequency * relation.WeightKg(length.LengthMm)) / haul.Lengths.Sum(length => length.Frequency);

    /// <summary>Weighted by density, over the hauls that were both counted and weighed; failing those, over the measured ones.</summary>
    private static double? MeanFishKg(Haul[] hauls, LengthWeight? relation)
    {
        return Over(haul => haul.Count > 0 && haul.WeightKg > 0 ? haul.WeightKg / haul.Count : null) ?? Over(haul => MeasuredFishKg(haul, relation));

        double? Over(Func<Haul, double?> fishKg)
        {
            double weight = 0, numbers = 0;
            foreach (Haul haul in hauls)
            {
                if (fishKg(haul) is not { } kg)
                    continue;
                double density = (haul.Count ?? haul.WeightKg / kg ?? 0) / haul.SweptAreaKm2;
                (weight, numbers) = (weight + density * kg, numbers + density);
            }

            return numbers > 0 ? weight / numbers : null;
        }
    }

    private static double[]? Numbers(Haul[] hauls, double? fishKg, LengthWeight? relation)
    {
        if (fishKg is null && hauls.Any(haul => haul.Count is null))
            return null;
        return [.. hauls.Select(haul => haul.Count ?? haul.WeightKg / (MeasuredFishKg(haul, relation) ?? fishKg) ?? 0)];
    }

    private static double[] Weights(Haul[] hauls, double? fishKg, LengthWeight? relation) =>
        [.. hauls.Select(haul => haul.WeightKg ?? haul.Count * (MeasuredFishKg(haul, relation) ?? fishKg) ?? 0)];

    private static int Compare(Haul a, Haul b)
    {
        int order = a.Survey.Year.CompareTo(b.Survey.Year);
        order = order != 0 ? order : string.CompareOrdinal(a.Survey.Series, b.Survey.Series);
        order = order != 0 ? order : a.Position.Longitude.CompareTo(b.Position.Longitude);
        order = order != 0 ? order : a.Position.Latitude.CompareTo(b.Position.Latitude);
        return order != 0 ? order : string.CompareOrdinal(a.Id, b.Id);
    }
}
