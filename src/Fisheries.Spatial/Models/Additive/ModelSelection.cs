using Fisheries.Numerics.Additive;
using Fisheries.Spatial.Geography;

namespace Fisheries.Spatial.Models.Additive;

/// <summary>Fits one response: settles the degrees of freedom, the rotation and the terms, and works out the diagnostics.</summary>
internal static class ModelSelection
{
    private const int EffectPoints = 41;

    /// <summary>Turning the axes by 90° only swaps them.</summary>
    private const int Angles = 90;

    public static FitSummary Fit(string survey, string stage, bool onCounts, double[] response, double[] sweptKm2, TermValues terms, AdditiveSettings settings, GeoPoint centre, CancellationToken cancellation)
    {
        int withCatch = response.Count(amount => amount > 0);
        double df = AffordableDf(settings.Df, terms.Names.Length, response.Length, withCatch), degrees = 0;
        AdditiveFit fit = At(0);
        List<RotationFit> rotations = [];
        for (int angle = 0; settings.Rotate && angle < Angles; angle++)
        {
            cancellation.ThrowIfCancellationRequested();
            AdditiveFit turned = angle == 0 ? fit : At(angle);
            rotations.Add(new RotationFit(angle, turned.Df, turned.Deviance, turned.PseudoR2, turned.Converged));
            if (turned.Converged && (turned.Deviance < fit.Deviance || !fit.Converged))
                (fit, degrees) = (turned, angle);
        }

        if (settings.StepwiseLevel is { } level)
            fit = TermTests.RemoveStepwise(fit, response, sweptKm2, level);
        return new FitSummary(survey, stage, onCounts, withCatch, terms.Names, fit, degrees, TermTests.Of(fit, response, sweptKm2),
            PartialEffects.Of(fit, sweptKm2, EffectPoints), TermTests.Straightened(fit, response, sweptKm2), rotations);

        AdditiveFit At(double angle)
        {
            // A model needs one term to carry its intercept, even where none was measured.
            var design = new AdditiveDesign(terms.Names.Length > 0 ? terms.Rotated(terms.AtHauls, angle, centre) : [new double[response.Length]], df);
            return new LocalScoring(design, TermDf(design, df)).Fit(response, sweptKm2);
        }
    }

    /// <summary>A term with few distinct values gets fewer degrees of freedom.</summary>
    public static double[] TermDf(AdditiveDesign design, double df) =>
        [.. design.Bases.Select(basis => Math.Min(df, basis.DistinctValues < 4 ? Math.Min(basis.DistinctValues - 1, 1) : basis.DistinctValues - 2))];

    /// <summary>
    /// Each degree of freedom needs three hauls, two of them with a catch; with fewer, the curves chase single hauls and the
    /// predictions between them run wild. Straight lines need only one catch each beyond the first, and with less there is only a mean.
    /// </summary>
    public static double AffordableDf(double wanted, int terms, int hauls, int withCatch)
    {
        double affordable = Math.Floor(Math.Min(hauls / 3.0, withCatch / 2.0) / Math.Max(terms, 1));
        return withCatch <= terms + 1 ? 0 : Math.Min(wanted, Math.Max(affordable, 1));
    }
}
