using Fisheries.Formats.Results;
using Fisheries.Numerics.Additive;
using Fisheries.Spatial.Models.Additive;

namespace Fisheries.Pipeline.Models;

/// <summary>An additive model's fits, tests and curves as tables. The pooled fits have "all" for their survey.</summary>
internal static class AdditiveTables
{
    public static ResultTable[] Of(AdditiveResult result)
    {
        string model = result.Model.Name;
        FitSummary[] all = [.. result.Fits, .. result.Pooled];
        return
        [
            FitTables.Fits(result.Fits.Select(fit => new object?[]
            {
                model, fit.Survey, fit.Stage, fit.Fit.Deviance, fit.Fit.NullDeviance, fit.Fit.PseudoR2, "poisson", fit.OnCounts ? "count" : "weight", fit.Fit.Design.Observations,
                fit.HaulsWithCatch, fit.Fit.Df, fit.Fit.Dispersion, fit.Fit.Iterations, fit.Fit.Converged, fit.RotationDegrees, fit.FailedReplicates,
            })),
            FitTables.Terms(result.Fits.SelectMany(fit => Terms(model, fit))),
            FitTables.Terms(result.Pooled.SelectMany(fit => Terms(model, fit))) with { Name = "pooled_terms" },
            FitTables.Effects(all.SelectMany(fit => fit.Terms.SelectMany((term, t) =>
                fit.Effects[t].Select(point => new object?[] { model, fit.Survey, fit.Stage, term, point.Value, point.Effect, point.StandardError, "poisson" })))),
            new("comparison_fits", "model,survey,stage,fit,rotation_degrees,df,deviance,null_deviance,pseudo_r2,converged,f,p_value",
                all.SelectMany(fit => Comparisons(model, fit, result.Pooled.Contains(fit)))),
        ];
    }

    private static IEnumerable<object?[]> Terms(string model, FitSummary fit) => fit.Terms.Select((term, t) =>
    {
        (DevianceTest? whole, DevianceTest? nonlinear) = fit.Tests[t];
        return new object?[] { model, fit.Survey, fit.Stage, term, fit.Fit.TermDf[t], whole?.PValue, whole?.F, nonlinear?.Df, nonlinear?.PValue, nonlinear?.F, fit.Fit.RequestedDf[t] > 0, "poisson" };
    });

    private static IEnumerable<object?[]> Comparisons(string model, FitSummary fit, bool pooled)
    {
        if (pooled)
            yield return Row("pooled", fit.Fit, null);
        yield return Row("glm", fit.Glm, DevianceTest.Between(fit.Glm, fit.Fit));
        foreach (RotationFit turned in fit.Rotations)
            yield return [model, fit.Survey, fit.Stage, "rotation", turned.Degrees, turned.Df, turned.Deviance, fit.Fit.NullDeviance, turned.PseudoR2, turned.Converged, null, null];

        object?[] Row(string kind, AdditiveFit other, DevianceTest? test) =>
            [model, fit.Survey, fit.Stage, kind, fit.RotationDegrees, other.Df, other.Deviance, other.NullDeviance, other.PseudoR2, other.Converged, test?.F, test?.PValue];
    }
}
