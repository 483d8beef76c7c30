using Fisheries.Numerics.Interpolation;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Spatial.Domains;

/// <summary>Checks that the user's grid lies where the hauls do, and that its areas suit its spacing.</summary>
internal static class GridChecks
{
    private const int MostSampledCells = 500;

    /// <param name="areas">Null where the areas were measured, and need no check.</param>
    public static void Check(Domain domain, SurveySet set, Place positions, Place? areas, FindingList findings)
    {
        NeighbourTree tree = domain.Points.Tree();
        double usualKm2 = Summaries.Quantile(domain.AreasKm2, 0.75), spacingKm = SpacingKm(domain, tree), nearKm = 10 + 3 * Math.Max(spacingKm, Math.Sqrt(usualKm2));
        double[] awayKm = [.. set.Surveys.SelectMany(survey => survey.Points.XKm.Select((x, i) => tree.DistanceToNearest(x, survey.Points.YKm[i])))];
        if (awayKm.Min() > 100 + nearKm)
        {
            throw findings.Fatal(positions, $"The nearest haul lies {Words.Number(awayKm.Min())} km from the grid.",
                "Check that longitude and latitude are not swapped or of the wrong sign, or check crs and the unit of x and y.");
        }

        if ((double)awayKm.Count(km => km > nearKm) / awayKm.Length is > 0.25 and double outside)
            findings.Warn($"{Words.Percent(outside)} of the hauls lie outside the grid. They inform the models, but the index covers the grid alone.", "Check that this is meant.", positions);
        if (areas is { } place && domain.Count > 9 && usualKm2 / (spacingKm * spacingKm) is < 0.4 or > 2.5)
        {
            findings.Warn($"The cells lie {Words.Number(spacingKm)} km apart, which suits an area of about {Words.Number(spacingKm * spacingKm)} km2, but theirs is {Words.Number(usualKm2)} km2.",
                "Check the unit of the area: every model's index is wrong by the same factor.", place);
        }
    }

    /// <summary>The side of a square as large as a typical cell. In a regular grid, the first and third nearest cells lie along its two axes.</summary>
    private static double SpacingKm(Domain domain, NeighbourTree tree)
    {
        int[] near = new int[Math.Min(4, domain.Count)];
        double[] squared = new double[near.Length];
        List<double> sidesKm = [];
        for (int cell = 0; cell < domain.Count; cell += 1 + domain.Count / MostSampledCells)
        {
            tree.Nearest(domain.Points.XKm[cell], domain.Points.YKm[cell], near, squared);
            sidesKm.Add(Math.Pow(squared[Math.Min(1, near.Length - 1)] * squared[^1], 0.25));
        }

        return Summaries.Quantile([.. sidesKm], 0.5);
    }
}
