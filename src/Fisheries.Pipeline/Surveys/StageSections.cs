using Fisheries.Formats.Units;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;
using Fisheries.Spatial.Zones;

namespace Fisheries.Pipeline.Surveys;

/// <summary>Reads [[stages]], the length-weight relation in [stock], and [zones].</summary>
internal static class StageSections
{
    public static Stage[] Stages(Section root)
    {
        Section[] sections = root.Children("stages");
        HashSet<string> names = [Stage.All.ToUpperInvariant()];
        List<Stage> stages = [];
        foreach (Section section in sections)
        {
            string name = section.UniqueName(names);
            double? belowMm = section.Quantity("below", Dimension.FishLengthMm);
            if (section != sections[^1])
                section.Require("below", "\"25 cm\"");
            else if (section.Has("below"))
                section.Error("below", "The last stage takes all the longer fish, so it has no limit.", "Remove this line, or add a stage after it.");
            if (stages.Count > 0 && belowMm <= stages[^1].BelowMm && double.IsFinite(stages[^1].BelowMm))
                section.Error("below", "This limit is not above the one before it.", "List the stages from the smallest fish to the largest.");
            stages.Add(new Stage(name, Math.Round(belowMm ?? double.PositiveInfinity, 6), section.Truth("mature")));
        }

        if (sections.Length > 0 && !root.Has("lengths") && !root.Has("datras"))
            sections[0].Error(null, "Stages need the lengths of the fish.", "Add a [lengths] section, or remove the stages.");
        return [.. stages];
    }

    public static LengthWeight? LengthWeight(Section stock)
    {
        if (stock.Child("length_weight") is not { } relation)
            return null;
        relation.Require("a", "1e-5");
        relation.Require("b", "3.0");
        double? a = relation.Number("a", value => value > 0, "a number above zero"), b = relation.Number("b", value => value is >= 1 and <= 5, "an exponent from 1 to 5");
        double? mmPerUnit = relation.RequiredUnit("length", Dimension.FishLengthMm), kgPerUnit = relation.RequiredUnit("weight", Dimension.MassKg);
        if (a is null || b is null || mmPerUnit is null || kgPerUnit is null)
            return null;

        // A wrong unit is out by a factor of about a thousand. From eels to sunfish, a fish of 30 cm weighs 10 g to 3 kg.
        var inKgAndMm = new LengthWeight(a.Value * kgPerUnit.Value / Math.Pow(mmPerUnit.Value, b.Value), b.Value);
        if (inKgAndMm.WeightKg(300) is (< 0.003 or > 30) and double kg)
            stock.File.Findings.Warn($"By this relation a fish of 30 cm weighs {Words.Number(kg)} kg.", "Check a, and the units of length and weight.", stock.At("length_weight"));
        return inKgAndMm;
    }

    public static ZoneRules Zones(Section zones) => new(
        zones.Share("nursery_share", 0.5), zones.Shares("mature_shares", 0.8, 0.85), zones.Share("preferred_share", 0.8), zones.Share("sparse_share", 0.05));
}
