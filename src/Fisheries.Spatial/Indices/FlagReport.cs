using Fisheries.Spatial.Findings;

namespace Fisheries.Spatial.Indices;

/// <summary>Turns flags into warnings: each one on a survey's total in full, and one for each kind on stages and regions.</summary>
internal static class FlagReport
{
    public static void Warn(IReadOnlyList<IndexRow> rows, FindingList findings)
    {
        foreach (IndexRow row in rows.Where(row => row.IsTotal))
        {
            foreach (Flag flag in row.Reasons)
                findings.Warn($"{row.Survey}, {row.Model} [{flag.Name}]: {flag.Sentence}");
        }

        foreach (var kind in rows.Where(row => !row.IsTotal).SelectMany(row => row.Reasons.Select(flag => new { row, flag })).GroupBy(item => new { item.row.Model, item.flag.Name }))
        {
            (IndexRow row, Flag flag, int others) = (kind.First().row, kind.First().flag, kind.Count() - 1);
            findings.Warn($"{row.Survey}, {row.Model}, stage {row.Stage}, region {row.Region} [{flag.Name}]: {flag.Sentence}",
                others == 0 ? null : $"flags.csv explains this flag on {Words.Count(others, "more row")} for stages and regions.");
        }
    }
}
