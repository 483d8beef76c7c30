using Fisheries.Formats.Results;
using Fisheries.Spatial;

namespace Fisheries.Pipeline.Outputs;

/// <summary>How much of each changing covariate was measured, and how well the rest is interpolated.</summary>
internal static class CovariateTables
{
    public static IEnumerable<ResultTable> Of(Study study, IReadOnlyDictionary<string, string> units) => study.Covariates.All(covariate => covariate.IsStatic) ? [] :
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
