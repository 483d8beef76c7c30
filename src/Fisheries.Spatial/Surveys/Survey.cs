using Fisheries.Numerics.Resampling;
using Fisheries.Spatial.Geography;

namespace Fisheries.Spatial.Surveys;

/// <summary>What each haul of a survey caught of one stage, with any gaps filled in.</summary>
/// <param name="Numbers">Null where nothing in the survey was counted.</param>
/// <param name="WeightsKg">Null where the study has no weights.</param>
internal sealed record StageCatch(string Stage, double[]? Numbers, double[]? WeightsKg)
{
    /// <summary>What the index is made of: kg where the study has weights, and fish where it has not.</summary>
    public double[] Amounts => WeightsKg ?? Numbers ?? throw new InvalidOperationException("A catch has neither numbers nor weights.");
}

/// <summary>A place in the study's plane where covariates were measured, by name, and nothing was fished.</summary>
internal sealed record CastSite(double XKm, double YKm, IReadOnlyDictionary<string, double> Covariates);

/// <summary>One survey's hauls and catches.</summary>
/// <param name="Stages">Their catches add up to <paramref name="Total"/>. Empty where the survey has no lengths.</param>
internal sealed record Survey(SurveyId Id, Haul[] Hauls, PlanePoints Points, StageCatch Total, StageCatch[] Stages)
{
    /// <summary>The indices of the hauls in each stratum that was sampled.</summary>
    public int[][] Strata { get; } = [.. Enumerable.Range(0, Hauls.Length).GroupBy(i => Hauls[i].Stratum).Select(stratum => stratum.ToArray())];

    public double[] SweptAreasKm2 { get; } = [.. Hauls.Select(haul => haul.SweptAreaKm2)];

    /// <summary>The casts that were made between its hauls.</summary>
    public IReadOnlyList<CastSite> Casts { get; init; } = [];

    /// <summary>The catches that are modelled, and that add up to the total: the stages, or else the total alone.</summary>
    public StageCatch[] Components => Stages.Length > 0 ? Stages : [Total];

    /// <summary>The catches that get a row of results: the total, then any stages.</summary>
    public StageCatch[] Reported => [Total, .. Stages];

    /// <summary>The hauls' weights in a replicate. The stream names no stage or model: all see the same hauls, so that their sums have the right error.</summary>
    public void Resample(long seed, int replicate, double[] weights) => StratifiedResampler.Draw(Strata, new SeededRandom(seed, Id.Label, replicate), weights);
}

/// <summary>All surveys of a study, in order of year and series.</summary>
/// <param name="CovariateNames">The names of <see cref="Haul.Covariates"/>.</param>
/// <param name="HasWeights">Whether amounts are kg; else they are fish.</param>
internal sealed record SurveySet(Survey[] Surveys, IReadOnlyList<Stage> Stages, IReadOnlyList<string> CovariateNames, EqualAreaProjection Projection, bool HasWeights)
{
    public const string Depth = "depth";

    public IEnumerable<Haul> Hauls => Surveys.SelectMany(survey => survey.Hauls);

    /// <summary>Whether the hauls without a catch appear to have been filtered away.</summary>
    public bool PositiveOnly { get; init; }

    public bool HasLengthWeight { get; init; }

    public EffortKind Effort { get; init; }

    public bool HasEffort => Effort != EffortKind.None;

    public bool IsPerHour => Effort == EffortKind.Hours;

    /// <summary>The unit of density, as fields and layers are named.</summary>
    public string DensityUnit => $"{(HasWeights ? "kg" : "fish")}_{(IsPerHour ? "hour" : "km2")}";

    /// <summary>The names of <see cref="Haul.Factors"/>.</summary>
    public IReadOnlyList<string> FactorNames { get; init; } = [];

    /// <summary>The same surveys with a covariate added, or its values replaced.</summary>
    /// <param name="value">Given a haul and the value that it has.</param>
    public SurveySet WithCovariate(string name, Func<Haul, double?, double?> value)
    {
        int index = CovariateIndex(name) ?? CovariateNames.Count;
        return this with
        {
            CovariateNames = [.. CovariateNames.Union([name])],
            Surveys = [.. Surveys.Select(survey => survey with
            {
                Hauls = [.. survey.Hauls.Select(haul => haul with { Covariates = [.. haul.Covariates.Take(index), value(haul, haul.Covariates.ElementAtOrDefault(index)), .. haul.Covariates.Skip(index + 1)] })],
            })],
        };
    }

    /// <summary>Where a factor stands in <see cref="Haul.Factors"/>, or null if the hauls have none of that name.</summary>
    public int? FactorIndex(string name) => FactorNames.ToList().IndexOf(name) is >= 0 and int index ? index : null;

    /// <summary>Where a covariate stands in <see cref="Haul.Covariates"/>, or null if the hauls have none of that name.</summary>
    public int? CovariateIndex(string name) => CovariateNames.ToList().IndexOf(name) is >= 0 and int index ? index : null;
}
