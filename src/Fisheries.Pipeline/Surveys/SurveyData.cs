using Fisheries.Formats.Surveys;
using Fisheries.Formats.Text;
using Fisheries.Pipeline.Models;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Indices;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Surveys;

/// <summary>Everything that the survey's files hold.</summary>
/// <param name="Grid">Null where the domain is the hull.</param>
/// <param name="Models">Those of the plan that these data can support.</param>
internal sealed record SurveyData(SurveySet Set, StrataAreas? Strata, GridPoints? Grid, Region[] Regions, IModelSection[] Models)
{
    /// <exception cref="InputException">With every error that the files have.</exception>
    public static SurveyData Read(SurveyPlan plan, InputFiles files)
    {
        FindingList findings = files.Findings;
        bool oneFile = plan.Catch.Table.File.FullPath == plan.Hauls.Table.File.FullPath;
        HaulRegister? register = HaulReader.Read(plan.Hauls, oneFile, files);
        Haul?[] caught = CatchReader.Read(plan.Catch, register, files);
        if (plan.Lengths is not null)
            LengthReader.Read(plan.Lengths, register, caught, files);
        StrataAreas? strata = plan.Strata is null ? null : StrataReader.Read(plan.Strata, register, files);
        GridPoints? grid = plan.Grid.Source is null ? null : GridReader.Read(plan.Grid.Source, files);
        findings.ThrowIfErrors();

        Haul[] hauls = [.. caught.OfType<Haul>()];
        if (hauls.Length == 0)
            throw findings.Fatal(new Place(plan.Catch.Table.File.Name), "Every haul was dropped for a blank catch.", "Check the columns that [catch] names.");
        SurveySet set = SurveyAssembly.Build(hauls, [.. plan.Hauls.Covariates.Select(covariate => covariate.Name)], plan.Stages, plan.LengthWeight, new Place(plan.Catch.Table.File.Name), findings);
        set = set with
        {
            PositiveOnly = oneFile && register?.FilteredRows.Count > 0 && hauls.All(haul => haul.CaughtAny),
            HasEffort = plan.Hauls.Effort.Count > 0,
            FactorNames = [.. plan.Hauls.Factors.Keys],
        };
        HaulChecks.Warn(set, plan.Hauls, findings);

        Region[] regions = [.. plan.Regions.Select(region => region.Read(set.Projection.Centre.Longitude, files)).OfType<Region>()];
        IModelSection[] models = ModelSections.Fittable(plan.Models, set, plan.Hauls, findings);
        findings.ThrowIfErrors();
        if (models.Length == 0 && strata is null)
            throw findings.Fatal(default, "No model can run, and there are no strata, so there is nothing to estimate.", "Use another method, or add [strata].");
        return new SurveyData(set, strata, grid, regions, models);
    }
}
