using Fisheries.Formats.Results;
using Fisheries.Spatial;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Outputs;

/// <summary>How much was really measured, apart from what was raised or interpolated.</summary>
internal static class SamplingTables
{
    public static IEnumerable<ResultTable> Lengths(SurveySet set) => !set.Hauls.Any(haul => haul.Lengths.Count > 0) ? [] :
    [
        new("length_samples", "survey,hauls_with_catch,hauls_measured,fish_measured,fish_caught", set.Surveys.Select(survey => new object?[]
        {
            survey.Id.Label, survey.Hauls.Count(haul => haul.CaughtAny), survey.Hauls.Count(haul => haul.Lengths.Count > 0), survey.Hauls.Sum(haul => haul.FishMeasured), set.HasEffort ? survey.Total.Numbers?.Sum() : null,
        })),
    ];

    public static IEnumerable<ResultTable> Covariates(Study study, IReadOnlyDictionary<string, string> units) => study.Covariates.All(covariate => covariate.IsStatic) ? [] :
    [
        new("covariates", "survey,covariate,unit,hauls_measured,hauls_filled,casts_between_hauls,cells_beyond_limit,cross_validated_rmse,sd",
            from covariate in study.Covariates.Index()
            where !covariate.Item.IsStatic
            from survey in study.Surveys.Index()
            let field = covariate.Item.BySurvey[survey.Index]
            let measured = survey.Item.Hauls.Count(haul => haul.Covariates[covariate.Index] is not null)
            select new object?[]
            {
                survey.Item.Id.Label, covariate.Item.Name, units[covariate.Item.Name], measured, field is null ? 0 : survey.Item.Hauls.Length - measured,
                survey.Item.Casts.Count(cast => cast.Covariates.ContainsKey(covariate.Item.Name)), field?.BeyondLimit.Count(beyond => beyond), field?.Error?.Rmse, field?.Error?.Deviation,
            }),
    ];
}
