using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;

namespace Fisheries.Spatial.Surveys;

/// <summary>Says what was filled in when the surveys were assembled, and what in them looks like a mistake.</summary>
internal static class SurveyChecks
{
    public static void Report(SurveySet set, LengthWeight? lengthWeight, FindingList findings)
    {
        Haul[] caught = [.. set.Hauls.Where(haul => haul.CaughtAny)];
        if (caught.Count(haul => haul.Count is null) is > 0 and int uncounted && uncounted < caught.Length)
        {
            findings.Note($"{Words.Count(uncounted, "catch was", "catches were")} weighed but not counted. The weights stand. "
                + "Stratified numbers leave those hauls out; models take their counts from the mean fish weight.");
        }

        if (caught.Count(haul => haul.WeightKg is null) is > 0 and int unweighed && set.HasWeights)
            findings.Note($"{Words.Count(unweighed, "catch was", "catches were")} counted but not weighed, and took the count times the mean fish weight.");
        if (!set.HasWeights)
            findings.Warn("The catches have no weights, so the indices are in numbers and the biomass columns are empty.", "For biomass, give [catch] a weight, or give [lengths] and a length_weight.");

        if (set.Surveys.Sum(survey => survey.Strata.Count(stratum => stratum.Length == 1)) is > 0 and int lone && caught.Any(haul => haul.Stratum.Length > 0))
            findings.Note($"In {Words.Count(lone, "case")} a stratum has one haul in a survey. It adds to the estimate but not to the variance, which is therefore a little too small.");
        if (set.Stages.Count > 0)
            ReportStages(set, caught, lengthWeight, findings);
    }

    private static void ReportStages(SurveySet set, Haul[] caught, LengthWeight? lengthWeight, FindingList findings)
    {
        string[] without = [.. set.Surveys.Where(survey => survey.Stages.Length == 0).Select(survey => survey.Id.Label)];
        if (without.Length > 0)
            findings.Warn($"No fish were measured in {Words.List(without)}: there the index has a total and no stages.");
        if (set.Surveys.Where(survey => survey.Stages.Length > 0).Sum(survey => survey.Hauls.Count(haul => haul.CaughtAny && haul.Lengths.Count == 0)) is > 0 and int unmeasured)
            findings.Note($"{Words.Count(unmeasured, "catch was", "catches were")} not measured, and took the mean length proportions of the stratum, or else of the survey.");
        if (lengthWeight is null && set.HasWeights)
            findings.Warn("There is no length-weight relation, so catch weights were shared among stages by the cube of length.", "Give [stock] a length_weight.");

        double[] lengthsMm = [.. caught.SelectMany(haul => haul.Lengths).Select(length => length.LengthMm)];
        string[] empty = [.. set.Stages.Where((stage, s) => !lengthsMm.Any(mm => mm < stage.BelowMm && (s == 0 || mm >= set.Stages[s - 1].BelowMm))).Select(stage => stage.Name)];
        if (empty.Length > 0 && lengthsMm.Length > 0)
        {
            findings.Warn($"No measured fish falls in stage {Words.List(empty, conjunction: "or")}: the lengths run from {Words.Number(lengthsMm.Min())} to {Words.Number(lengthsMm.Max())} mm.",
                "Check the unit of the lengths and the stages' limits.");
        }

        double[] ratios = [.. caught.Select(haul => haul.WeightKg / haul.Count / SurveyAssembly.MeasuredFishKg(haul, lengthWeight)).OfType<double>()];
        if (ratios.Length > 0 && Summaries.Quantile(ratios, 0.5) is (< 0.5 or > 2) and double ratio)
        {
            findings.Warn($"The weighed fish are typically {Words.Number(ratio)} times as heavy as their lengths and the length-weight relation make them.",
                "Check the units of the catch weight, the lengths and length_weight: one of them is probably wrong.");
        }
    }
}
