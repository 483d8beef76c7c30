using Fisheries.Formats.Surveys;
using Fisheries.Pipeline.Models;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial.Models.Additive;
using Fisheries.Spatial.Surveys;
using Fisheries.Spatial.Zones;

namespace Fisheries.Pipeline.Surveys;

/// <summary>What the project file says about the surveys and how to analyse them.</summary>
internal sealed record SurveyPlan(
    HaulSource Hauls, CatchSource Catch, LengthSource? Lengths, StrataSource? Strata, Stage[] Stages, LengthWeight? LengthWeight,
    GridSection Grid, RegionSection[] Regions, PlannedModel[] Models, ValidationSection? Validation, ZoneRules Zones)
{
    /// <summary>Null after an error.</summary>
    public static SurveyPlan? Read(Section root, long seed)
    {
        foreach (string required in new[] { "hauls", "catch" }.Where(name => !root.Has(name)))
            root.Error(required, $"The project has no [{required}] section.", "Add one; fishgis example writes a project to copy from.");
        Section? catchSection = root.Child("catch");
        bool needsEffort = catchSection is not null && (catchSection.Has("count") || catchSection.Has("weight"));
        HaulSource? hauls = root.Child("hauls") is { } haulSection ? DataSections.Hauls(haulSection, needsEffort) : null;
        CatchSource? catches = catchSection is null ? null : DataSections.Catch(catchSection, hauls);
        LengthSource? lengths = root.Child("lengths") is { } lengthSection ? DataSections.Lengths(lengthSection, hauls) : null;
        StrataSource? strata = root.Child("strata") is { } strataSection ? DataSections.Strata(strataSection, hauls) : null;
        (Stage[] stages, LengthWeight? lengthWeight) = (StageSections.Stages(root), StageSections.LengthWeight(root.ChildOrEmpty("stock")));
        (var grid, RegionSection[] regions) = (new GridSection(root.ChildOrEmpty("grid"), hauls), RegionSection.All(root));

        PlannedModel[] models = ModelSections.Read(root, new ModelContext(hauls, catches, Bootstrap(root.ChildOrEmpty("bootstrap"), seed)));
        if (models.Length == 0 && !root.Has("strata") && !root.File.Findings.HasErrors)
            root.Error("models", "With no model and no strata there is nothing to estimate.", "Add [strata], or remove this line.");
        ValidationSection? validation = root.Child("cross_validation") is { } validationSection ? new ValidationSection(validationSection, models.Length > 0, seed) : null;
        ZoneRules zones = StageSections.Zones(root.ChildOrEmpty("zones"));
        return hauls is null || catches is null ? null : new SurveyPlan(hauls, catches, lengths, strata, stages, lengthWeight, grid, regions, models, validation, zones);
    }

    private static BootstrapSettings Bootstrap(Section section, long seed)
    {
        int replicates = section.Whole("replicates", 0, 10_000, 200);
        if (replicates < 50)
        {
            section.File.Findings.Warn(replicates < 2 ? "Without replicates, a model's index has no interval." : $"With {replicates} replicates, a standard error is itself very uncertain.",
                "Use 200 or more for results that you will report.", section.At("replicates"));
        }

        return new BootstrapSettings(replicates, Enum.Parse<BootstrapScheme>(section.Choice("scheme", "hauls", "poisson"), ignoreCase: true), seed);
    }
}
