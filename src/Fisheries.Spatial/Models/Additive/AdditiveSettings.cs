namespace Fisheries.Spatial.Models.Additive;

/// <summary>How bootstrap replicates are drawn.</summary>
internal enum BootstrapScheme
{
    /// <summary>Hauls are resampled within strata.</summary>
    Hauls,

    /// <summary>Counts are redrawn round the fit, as in Booth (1997). Real catches vary far more than that.</summary>
    Poisson,
}

internal sealed record BootstrapSettings(int Replicates, BootstrapScheme Scheme, long Seed);

/// <summary>The additive Poisson model of Booth (1997, chapter 4).</summary>
/// <param name="Terms">Longitude, latitude and any of the study's covariates.</param>
/// <param name="Df">The degrees of freedom of each term; 1 is a straight line.</param>
/// <param name="StepwiseLevel">Terms with a larger p-value are removed, one at a time; null keeps them all.</param>
/// <param name="Rotate">Whether to turn the axes of longitude and latitude to the angle with the least deviance.</param>
/// <param name="InterpolateFitted">Whether cells take the hauls' fitted densities by local polynomials, as in the thesis, instead of a prediction.</param>
internal sealed record AdditiveSettings(string Name, IReadOnlyList<string> Terms, double Df, double? StepwiseLevel = null, bool Rotate = false, bool InterpolateFitted = false)
{
    public const string Longitude = "longitude", Latitude = "latitude";

    /// <summary>Twice the parameters of the model with straight lines only.</summary>
    public int FewestHauls => 2 * (Terms.Count + 1);
}
