using Fisheries.Formats.Results;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;

namespace Fisheries.Pipeline.Outputs;

/// <summary>Writes a run's tables into its folder.</summary>
internal static class ResultWriter
{
    /// <returns>How many.</returns>
    public static int Tables(SurveyResults results, ResultFolder folder, Workers workers)
    {
        ResultTable[] tables =
        [
            .. IndexTables.Of(results.Index, results.Trends),
            .. results.ModelTables,
            .. results is { Study: { } study, Atlas: { } atlas } ? ZoneTables.Of(study, atlas, results.Plan.Units) : [],
            .. results.Study is { } mapped ? SamplingTables.Covariates(mapped, results.Plan.Units) : [],
            .. SamplingTables.Lengths(results.Data.Set),
            .. results.Data.Casts.Length > 0 ? new[] { CtdSection.Table(results.Data.Casts) } : [],
        ];
        workers.For("Writing tables", tables.Length, i => CsvWriter.Write(tables[i], folder.PathFor($"{tables[i].Name}.csv")));
        return tables.Length;
    }
}
