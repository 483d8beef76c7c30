using Fisheries.Formats.Files;
using Fisheries.Formats.Results;
using Fisheries.Pipeline.Outputs;
using Fisheries.Pipeline.Projects;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;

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
            written += " and " + Words.Count(timings.Of("layers", () => ResultWriter.Layers(results, folder, workers)), "layer");
        string summary = $"{Summary.Of(project.Title, results)}\nWrote {written} to {path}";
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

    private (SurveyPlan Plan, SurveyData Data) Read(bool thorough)
    {
        SurveyPlan plan = timings.Of("project", () => SurveyPlan.Read(project.Root, options.Seed)) ?? throw new InputException(Findings.ToList());
        if (Findings.HasErrors && !thorough)
            throw new InputException(Findings.ToList());
        workers.Report("Reading the data", 0);
        return (plan, timings.Of("data", () => SurveyData.Read(plan, files, thorough)));
    }
}
