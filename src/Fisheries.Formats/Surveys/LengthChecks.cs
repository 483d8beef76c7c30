using Fisheries.Formats.Tables;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Surveys;

/// <summary>Warns of lengths that stand far from the rest. Weight goes with the cube of length, so one extra digit can outweigh a whole haul.</summary>
internal static class LengthChecks
{
    private const int FewestRows = 20;

    public static void Warn(Table table, string? column, IReadOnlyList<(int Row, double Mm)> lengths)
    {
        if (lengths.Count < FewestRows)
            return;
        double[] mm = [.. lengths.Select(length => length.Mm)];
        (double shortMm, double longMm) = (Summaries.Quantile(mm, 0.05), Summaries.Quantile(mm, 0.95));
        table.Findings.WarnOfRows(lengths.Where(length => length.Mm > 2.5 * longMm || length.Mm < shortMm / 6).Select(length => (table.At(length.Row, column),
            $"A fish of {Words.Number(length.Mm)} mm stands far from the rest, most of which are {Words.Number(shortMm)} to {Words.Number(longMm)} mm.")), "Check it for a typing error or another unit.");
    }
}
