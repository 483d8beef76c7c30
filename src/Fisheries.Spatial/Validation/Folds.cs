using Fisheries.Numerics.Fields;
using Fisheries.Numerics.Resampling;
using Fisheries.Spatial.Geography;

namespace Fisheries.Spatial.Validation;

/// <summary>A division of the hauls for cross-validation. Both arrays are by survey and haul.</summary>
/// <param name="Unit">The hauls of one unit are held out together, and their errors are not taken to be independent.</param>
internal sealed record Folds(string Scheme, int Count, int[][] Fold, int[][] Unit)
{
    public const string Random = "random", Spatial = "spatial";

    /// <summary>Each stratum of each survey is shuffled and dealt round, so every fold is a small copy of the design.</summary>
    public static Folds AtRandom(Study study, int count, long seed)
    {
        int[][] folds = PerHaul(study), units = PerHaul(study);
        int dealt = 0;
        for (int s = 0; s < folds.Length; s++)
        {
            var random = new SeededRandom(seed, $"folds {study.Surveys[s].Id.Label}", 0);
            foreach (int haul in study.Surveys[s].Strata.SelectMany(stratum => stratum.OrderBy(_ => random.NextDouble())))
                (folds[s][haul], units[s][haul]) = (dealt % count, dealt++);
        }

        return new Folds(Random, count, folds, units);
    }

    /// <summary>The hauls are clustered by place, and the clusters dealt round at random. A block is held out in all surveys at once.</summary>
    public static Folds InBlocks(Study study, int count, int blocks, long seed)
    {
        (double[] x, double[] y) = PlanePoints.Join([.. study.Surveys.Select(survey => survey.Points)]);
        var centres = Knots.Among(x, y, blocks);
        var random = new SeededRandom(seed, "blocks", 0);
        int[] turns = [.. Enumerable.Range(0, centres.Count).OrderBy(_ => random.NextDouble())];
        int[][] units = [.. study.Surveys.Select(survey => centres.Assign(survey.Points.XKm, survey.Points.YKm))];
        return new Folds(Spatial, count, [.. units.Select(survey => Array.ConvertAll(survey, block => turns[block] % count))], units);
    }

    private static int[][] PerHaul(Study study) => [.. study.Surveys.Select(survey => new int[survey.Hauls.Length])];
}
