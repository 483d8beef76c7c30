using Fisheries.Formats.Results;
using Fisheries.Formats.Surveys;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Indices;
using Fisheries.Spatial.Models;
using Fisheries.Spatial.Models.Additive;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Models;

/// <summary>One of the [[models]], ready to fit.</summary>
internal interface IModelSection
{
    string Name { get; }

    /// <summary>The data that it needs, in words, such as "8 hauls in a survey".</summary>
    string Needs { get; }

    bool CanFit(SurveySet set);

    FittedModel Fit(Study study, FindingList findings, Workers workers);
}

/// <param name="Tables">What it has to say about its fits. Those of all models that share a name share a file.</param>
internal sealed record FittedModel(DensityModel Model, IReadOnlyList<ResultTable> Tables);

/// <summary>What a model's section may depend on. A source is null if it had an error.</summary>
internal sealed record ModelContext(HaulSource? Hauls, CatchSource? Catch, BootstrapSettings Bootstrap)
{
    public IEnumerable<string> Covariates => Hauls?.Covariates.Select(covariate => covariate.Name) ?? [];

    /// <summary>The section's terms, which must be among <paramref name="choices"/>.</summary>
    public string[] Terms(Section section, string[] choices, string[] otherwise)
    {
        string[] terms = [.. section.Texts("terms", otherwise).Distinct()];
        foreach (string unknown in Hauls is null ? [] : terms.Except(choices))
            section.Error("terms", $"The hauls have no {Words.Quote(unknown)}.", $"{Words.Suggest(unknown, choices)}Name it in [hauls], or choose from {Words.List(choices)}.");
        return terms;
    }
}

/// <summary>Reads [[models]].</summary>
internal static class ModelSections
{
    private static readonly OrderedDictionary<string, Func<Section, string, ModelContext, IModelSection>> Methods = new()
    {
        ["additive"] = (section, name, context) => new AdditiveSection(section, name, context),
    };

    public static IModelSection[] Read(Section root, ModelContext context)
    {
        HashSet<string> names = [IndexRow.Stratified.ToUpperInvariant()];
        return [.. root.Children("models", Default("additive")).Select(section =>
        {
            section.Require("method", "\"additive\"");
            string method = section.Choice("method", [.. Methods.Keys]);
            return Methods[method](section, section.UniqueName(names, method), context);
        })];
    }

    private static TomlTable Default(string method) => new() { ["method"] = new TomlNode(method, 1) };
}
