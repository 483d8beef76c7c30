using Fisheries.Formats.Files;
using Fisheries.Formats.Results;
using Fisheries.Pipeline.Maps;
using Fisheries.Pipeline.Models;
using Fisheries.Pipeline.Outputs;
using Fisheries.Pipeline.Projects;
using Fisheries.Pipeline.Reporting;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline;

/// <summary>The steps for one species, in order.</summary>
internal sealed class SingleRun(ProjectFile project, InputFiles files, RunOptions options, Workers workers, Timings timings)
{
    private FindingList Findings => files.Findings;

    /// <param name="path">The full path of the results.</param>
    public RunResult Run(string path)
    {
        (SurveyPlan plan, SurveyData data) = Read(thorough: false);
        using var folder = new ResultFolder(path);
        var results = SurveyResults.Compute(plan, data, Findings, workers, timings);
        string written = Words.Count(timings.Of("tables", () => ResultWriter.Tables(results, folder, workers)), "table");
        if (!options.TablesOnly)
            written += WriteMapsAndReport(results, folder);
        string summary = $"{Summary.Of(project.Title, results)}\nWrote {written} to {path}{(options.TablesOnly ? "" : "\nOpen report.html there in a browser, and maps.qgs in QGIS.")}";
        workers.Cancellation.ThrowIfCancellationRequested();
        folder.Commit(() => RunRecord.Of(project, options, files, timings), Findings);
        return new RunResult(path, results.Index.Rows, Findings.ToList(), summary);
    }

    /// <summary>Reads everything and lays out the domain, but fits and writes nothing.</summary>
    public RunResult Check()
    {
        (SurveyPlan plan, SurveyData data) = Read(thorough: true);
        Study? study = data.Prepare(plan.Grid, Findings, workers);
        if (data.Set.PositiveOnly)
            Findings.Warn(Spatial.Indices.HaulEvidence.PositiveOnly.Sentence, null, plan.Input.Weights with { Column = null });
        return new RunResult("", [], Findings.ToList(), string.Join('\n', Summary.OfData(project.Title, data, study)));
    }

    /// <returns>What was written, to follow the tables in a sentence.</returns>
    private string WriteMapsAndReport(SurveyResults results, ResultFolder folder)
    {
        MapSet maps = timings.Of("maps", () => new MapSet(results, workers));
        StyledLayer[] layers = timings.Of("layers", new MapLayers(maps, workers).All);
        var report = new ReportWriter(
        [
            .. new IndexParts(results).All(), .. new StockParts(results).All(), .. new MapParts(maps).All(), FitParts.Checks(results.Index.Checks), RunParts.Data(results),
            .. results.ModelParts.SelectMany(parts => parts()), .. ValidationSection.Parts(results.Validations), RunParts.Intervals(results), RunParts.Provenance(files, options.Seed),
        ], folder);
        Action[] jobs = [.. LayerFiles.Jobs(project.Title, maps, layers, folder, workers.Cancellation), .. report.Jobs()];
        return timings.Of("files", () =>
        {
            workers.For("Writing layers and figures", jobs.Length, job => jobs[job]());
            report.Finish(project.Title, $"{Summary.OfData(project.Title, results.Data, results.Study)[1]} Run on {Period.Text(DateOnly.FromDateTime(DateTime.UtcNow))}.", Findings);
            return $", {Words.Count(layers.Length, "layer")} and {Words.Count(report.Figures, "figure")}";
        });
    }

    private (SurveyPlan Plan, SurveyData Data) Read(bool thorough)
    {
        SurveyPlan plan = timings.Of("project", () => SurveyPlan.Read(project.Root, options.Seed)) ?? throw new InputException(Findings.ToList());
        if (Findings.HasErrors && !thorough)
            throw new InputException(Findings.ToList());
        workers.Report("Reading the data", 0);
        return (plan, timings.Of("data", () => SurveyData.Read(plan, files, thorough)));
    }
}
