using Fisheries.Pipeline.Projects;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Models;
using Fisheries.Spatial.Models.Additive;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Models;

/// <summary>method = "additive".</summary>
internal sealed class AdditiveSection : IModelSection
{
    private readonly AdditiveSettings settings;
    private readonly BootstrapSettings bootstrap;

    public AdditiveSection(Section section, string name, ModelContext context)
    {
        section.Choice("family", "poisson");
        string[] coordinates = [AdditiveSettings.Longitude, AdditiveSettings.Latitude];
        string[] terms = context.Terms(section, [.. coordinates, .. context.Covariates], [.. coordinates, .. context.Depth]);
        double df = section.Number("df", value => value is 1 or (>= 1.1 and <= 20), "1 for straight lines, or a number from 1.1 to 20", 4) ?? 4;
        double? level = section.Value("stepwise") is bool or null ? section.Truth("stepwise") ? 0.05 : null : section.Share("stepwise", 0.05);
        settings = new AdditiveSettings(name, terms, df, level, section.Truth("rotate"), section.Choice("prediction", "direct", "local_polynomial") != "direct");
        bootstrap = context.Bootstrap;
        if (settings.Rotate && coordinates.Except(terms).Any())
            section.Error("rotate", "Only longitude and latitude together can be rotated.", "Add both to terms, or remove this line.");
    }

    public string Name => settings.Name;

    public string? LacksHauls(SurveySet set) => set.Surveys.Max(survey => survey.Hauls.Length) is int most && most < settings.FewestHauls
        ? $"it needs {settings.FewestHauls} in a survey, and the largest has {most}"
        : null;

    public FittedModel Fit(Study study, FindingList findings, Workers workers)
    {
        AdditiveResult result = AdditiveModel.Fit(study, settings, bootstrap, findings, workers);
        return new FittedModel(result.Model, AdditiveTables.Of(result));
    }

    public DensityModel FitTotal(Study study, Workers workers) => AdditiveModel.Fit(study, settings, bootstrap with { Replicates = 0 }, new FindingList(), workers).Model;
}
