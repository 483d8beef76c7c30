using Fisheries.Numerics.Interpolation;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Spatial.Domains;

/// <summary>Which cells a survey did not sample.</summary>
internal static class Sampling
{
    /// <summary>
    /// How far from its hauls a survey speaks: twice the spacing that they would have if spread evenly over the domain.
    /// Among hauls placed at random, 4 points in a million lie further than that from the nearest.
    /// </summary>
    public static double ReachKm(Survey survey, Domain domain) => Math.Max(2 * Math.Sqrt(domain.AreaKm2 / survey.Hauls.Length), Math.Sqrt(domain.AreaKm2 / domain.Count));

    public static bool[] UnsampledCells(Survey survey, Domain domain)
    {
        NeighbourTree tree = survey.Points.Tree();
        double reachKm = ReachKm(survey, domain);
        bool[] unsampled = new bool[domain.Count];
        for (int cell = 0; cell < unsampled.Length; cell++)
            unsampled[cell] = tree.DistanceToNearest(domain.Points.XKm[cell], domain.Points.YKm[cell]) > reachKm;
        return unsampled;
    }
}
