using Fisheries.Formats.Tables;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;
using MathNet.Numerics;

namespace Fisheries.Formats.Datras;

/// <summary>Gives each category a weight that can be trusted.</summary>
/// <remarks>
/// CatCatchWgt should be grams, but real files have it in kg or in units of 100 g, or repeat a haul's total on each category.
/// So it is used only where it agrees with the weight of the category's lengths.
/// </remarks>
internal static class DatrasWeights
{
    private const int FewestFish = 30;

    /// <summary>A recorded weight may differ from its lengths' by this factor; by more where the relation is only the cube law.</summary>
    private const double Tolerance = 1.5, CubeTolerance = 2.5;

    /// <summary>From an eel's to a lumpfish's, in kg per mm³.</summary>
    private const double LeanestCondition = 1e-9, FattestCondition = 6e-8;

    /// <returns>For each category its kg, or null if there is no telling; and the relation that was used.</returns>
    public static (double?[] Kg, LengthWeight? Relation) Of(CatchCategory[] categories, LengthWeight? given, Table? aged, Place place, FindingList findings)
    {
        LengthWeight? known = given ?? Fitted(aged), relation = known ?? CubeLaw(categories);
        double?[] expected = [.. categories.Select(category => relation is null ? null : ExpectedKg(category, relation))], kg = new double?[categories.Length];
        (double tolerance, int replaced) = (Math.Log(known is null ? CubeTolerance : Tolerance), 0);
        foreach (var same in Enumerable.Range(0, kg.Length).GroupBy(i => (categories[i].Haul, categories[i].RecordedKg)))
        {
            (double? recorded, double? together) = (same.Key.RecordedKg, same.All(i => expected[i] > 0) ? same.Sum(i => expected[i]) : null);
            bool shared = Miss(recorded / together) < Miss(same.Count() * recorded / together);
            foreach (int i in same)
            {
                double? own = shared ? recorded * expected[i] / together : recorded;
                bool agrees = Miss(own / expected[i]) <= tolerance;

                // A weight that cannot be checked is used only where there is nothing else.
                kg[i] = agrees || categories[i].Count is null ? own : expected[i];
                replaced += own is not null && !agrees && expected[i] is not null ? 1 : 0;
            }
        }

        if (relation is null)
            return (categories.Any(category => category.Lengths.Length > 0) ? kg : [.. categories.Select(category => category.RecordedKg)], null);
        string basis = given is not null ? "the given length-weight relation" : known is null ? "the cube law at the median condition of the weights that are possible" : $"a relation fitted to the aged fish (exponent {Words.Number(known.B)})";
        int unweighed = categories.Count(category => category.RecordedKg is null && category.Lengths.Length > 0);
        if (replaced > 0)
            findings.Warn($"{Words.Number(replaced)} of {Words.Count(kg.Length, "category", "categories")} have a weight that contradicts their lengths, and took the weight of those by {basis}.", given is null ? "If you have a better relation, give [stock] a length_weight." : null, place);
        if (unweighed > 0)
            findings.Note($"{Words.Count(unweighed, "category was", "categories were")} not weighed, and took the weight of the lengths by {basis}.", place);
        return (kg, relation);

        static double Miss(double? ratio) => ratio > 0 ? Math.Abs(Math.Log(ratio.Value)) : double.PositiveInfinity;
    }

    private static double? ExpectedKg(CatchCategory category, LengthWeight relation) =>
        category.Lengths.Length == 0 ? null : category.Count * category.Lengths.Sum(length => length.Frequency * relation.WeightKg(length.LengthMm)) / category.Lengths.Sum(length => length.Frequency);

    private static bool IsPossible(double condition) => condition is >= LeanestCondition and <= FattestCondition;

    private static LengthWeight? CubeLaw(CatchCategory[] categories) =>
        categories.Select(category => category.RecordedKg / ExpectedKg(category, new LengthWeight(1, 3))).OfType<double>().Where(IsPossible).ToArray() is { Length: > 0 } conditions
            ? new LengthWeight(Summaries.Quantile(conditions, 0.5), 3)
            : null;

    /// <summary>A line on the log scale, without the fish that are over twice or under half the median condition, and scaled to the mean.</summary>
    private static LengthWeight? Fitted(Table? aged)
    {
        (double Mm, double Kg)[] fish = aged is null ? [] : [.. Enumerable.Range(0, aged.Count).Select(row => (Kg: aged.Number(row, new NumberSource("IndWgt", 0.001)) ?? 0, row))
            .Where(one => one.Kg > 0).Select(one => (Mm: CatchCategory.LengthMm(aged, one.row) ?? 0, one.Kg)).Where(one => IsPossible(Condition(one)))];
        double usual = fish.Length == 0 ? 0 : Summaries.Quantile([.. fish.Select(Condition)], 0.5);
        fish = Array.FindAll(fish, one => Condition(one) / usual is > 0.5 and < 2);
        if (fish.Length < FewestFish || fish.Max(one => one.Mm) < 1.5 * fish.Min(one => one.Mm))
            return null;
        double exponent = Fit.Line([.. fish.Select(one => Math.Log(one.Mm))], [.. fish.Select(one => Math.Log(one.Kg))]).B;
        return new LengthWeight(fish.Average(one => one.Kg / Math.Pow(one.Mm, exponent)), exponent);

        static double Condition((double Mm, double Kg) one) => one.Kg / Math.Pow(one.Mm, 3);
    }
}
