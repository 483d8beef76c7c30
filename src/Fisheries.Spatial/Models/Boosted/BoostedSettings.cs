namespace Fisheries.Spatial.Models.Boosted;

/// <summary>Boosted regression trees with a Tweedie loss.</summary>
/// <param name="Terms">Longitude, latitude and any of the study's covariates. The survey's year and series are always terms too.</param>
/// <param name="Trees">Null chooses the number by cross-validation.</param>
/// <param name="Power">The variance of a catch is taken to grow as its mean to this power.</param>
internal sealed record BoostedSettings(string Name, IReadOnlyList<string> Terms, int? Trees = null, int Leaves = 6, double LearningRate = 0.1, double Power = 1.5)
{
    public const int FewestHauls = 20, FewestHaulsInSurvey = 3;
}
