using Fisheries.Formats.Results;
using Fisheries.Formats.Text;
using Fisheries.Pipeline.Outputs;
using Fisheries.Pipeline.Projects;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline;

/// <summary>Does what <c>fishgis run</c> does.</summary>
public static class ProjectRunner
{
    /// <summary>Reads a project file and its data, performs its analyses, and writes the results. A run that fails leaves earlier results whole.</summary>
    /// <exception cref="InputException">The project, its data or the output folder is wrong; the findings say how to mend it.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static RunResult Run(string projectPath, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(projectPath);
        options ??= new RunOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        (var timings, var findings) = (new Timings(), new FindingList());
        (var files, var workers) = (new InputFiles(findings, cancellation), new Workers(options.Threads, options.Progress, cancellation));

        ProjectFile project = timings.Of("project", () => new ProjectFile(projectPath, files));
        SurveyPlan plan = timings.Of("project", () => Plan(project, options.Seed));
        options.Progress?.Invoke("Reading the data", 0);
        SurveyData data = timings.Of("data", () => SurveyData.Read(plan, files));

        string path = Path.GetFullPath(string.IsNullOrWhiteSpace(options.OutputFolder) ? project.DefaultOutputFolder : options.OutputFolder);
        using var folder = new ResultFolder(path);
        var results = SurveyResults.Compute(plan, data, findings, workers, timings);
        string written = Words.Count(timings.Of("tables", () => ResultWriter.Tables(results, folder, workers)), "table");
        if (!options.TablesOnly)
            written += " and " + Words.Count(timings.Of("layers", () => ResultWriter.Layers(results, folder, workers)), "layer");

        string summary = $"{Summary.Of(project.Title, results)}\nWrote {written} to {path}";
        cancellation.ThrowIfCancellationRequested();
        folder.Commit(() => RunRecord.Of(project, options, files, timings), findings);
        return new RunResult(path, results.Index.Rows, findings.ToList(), summary);
    }

    private static SurveyPlan Plan(ProjectFile project, long seed)
    {
        SurveyPlan? plan = SurveyPlan.Read(project.Root, seed);
        project.Root.RefuseUnknownKeys();
        return plan is null || project.Findings.HasErrors ? throw new InputException(project.Findings.ToList()) : plan;
    }
}
