using Fisheries.Formats.Surveys;
using Fisheries.Pipeline.Models;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial.Models.Additive;
using Fisheries.Spatial.Surveys;
using Fisheries.Spatial.Zones;

namespace Fisheries.Pipeline.Surveys;

/// <summary>What the project file says about the surveys and how to analyse them.</summary>
/// <param name="Units">Of each covariate, from whatever source.</param>
internal sealed record SurveyPlan(
    CatchInput Input, StrataSource? Strata, CtdSection? Ctd, RasterSection[] Rasters, IReadOnlyDictionary<string, string> Units, Stage[] Stages, LengthWeight? LengthWeight,
    GridSection Grid, RegionSection[] Regions, RegionSection[] ClosedAreas, PlannedModel[] Models, ValidationSection? Validation, ZoneRules Zones)
{
    /// <summary>Null if errors leave no hauls to read.</summary>
    public static SurveyPlan? Read(Section root, long seed)
    {
        var input = CatchInput.Of(root);
        HaulSource? hauls = input?.Hauls;
        StrataSource? strata = root.Child("strata") is { } strataSection ? DataSections.Strata(strataSection, hauls) : null;
        CtdSection? ctd = root.Child("ctd") is { } ctdSection ? new CtdSection(ctdSection, hauls, root.Has("datras") || hauls?.Time.Count > 0) : null;
        RasterSection[] rasters = RasterSection.All(root, [.. hauls?.Factors.Keys.AsEnumerable() ?? [], .. ctd?.Properties.Select(property => property.Name) ?? []]);
        OrderedDictionary<string, string> units = [];
        foreach ((string name, string unit) in (hauls?.Covariates ?? []).Select(covariate => (covariate.Name, covariate.Unit))
            .Concat((ctd?.Properties ?? []).Select(property => (property.Name, property.Unit))).Concat(rasters.Select(raster => (raster.Name, raster.Unit))))
        {
            units[name] = unit.Length > 0 ? unit : units.GetValueOrDefault(name, "");
        }

        (Stage[] stages, LengthWeight? lengthWeight) = (StageSections.Stages(root), StageSections.LengthWeight(root.ChildOrEmpty("stock")));
        (var grid, RegionSection[] regions, RegionSection[] closed) = (new GridSection(root.ChildOrEmpty("grid"), hauls is null ? null : units.Keys), RegionSection.All(root, "regions"), RegionSection.All(root, "closed_areas"));
        PlannedModel[] models = ModelSections.Read(root, new ModelContext(input, [.. units.Keys], Bootstrap(root.ChildOrEmpty("bootstrap"), seed)));
        if (models.Length == 0 && !root.Has("strata") && !root.File.Findings.HasErrors)
            root.Error("models", "With no model and no strata there is nothing to estimate.", "Add [strata], or remove this line.");
        if (models.Length == 0 && closed.Length > 0)
            root.File.Findings.Warn("The share of the stock in a closed area comes from a model, and there is none.", "Remove the line models = [].", root.At("closed_areas"));
        ValidationSection? validation = root.Child("cross_validation") is { } validationSection ? new ValidationSection(validationSection, models.Length > 0, seed) : null;
        ZoneRules zones = StageSections.Zones(root.ChildOrEmpty("zones"));
        root.RefuseUnknownKeys();
        return input is null ? null
            : new SurveyPlan(input with { Hauls = input.Hauls with { CastKey = ctd?.HaulColumns ?? [] } }, strata, ctd, rasters, units, stages, lengthWeight, grid, regions, closed, models, validation, zones);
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
