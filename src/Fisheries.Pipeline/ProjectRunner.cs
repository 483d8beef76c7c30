using Fisheries.Formats.Files;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline;

/// <summary>Does what <c>fishgis run</c> does.</summary>
public static class ProjectRunner
{
    /// <summary>Reads a project file and its data, performs its analyses, and writes the results. A run that fails leaves earlier results whole.</summary>
    /// <remarks>In a project of several species, those that fail leave errors in the result's findings, and the rest run.</remarks>
    /// <exception cref="InputException">The project, its data or the output folder is wrong; the findings say how to mend it.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static RunResult Run(string projectPath, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(projectPath);
        options ??= new RunOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);

        (var timings, var files) = (new Timings(), new InputFiles(new FindingList(), cancellation));
        ProjectFile project = timings.Of("project", () => new ProjectFile(projectPath, files));
        string path = Path.GetFullPath(string.IsNullOrWhiteSpace(options.OutputFolder) ? project.DefaultOutputFolder : options.OutputFolder);
        return SpeciesSections.Read(project) is { Length: > 0 } species ? new SpeciesRuns(project, species, files, options).Run(path, timings) : Single(project, files, options, timings).Run(path);
    }

    /// <summary>Does what <c>fishgis check</c> does.</summary>
    internal static RunResult Check(string projectPath, RunOptions options, CancellationToken cancellation)
    {
        var files = new InputFiles(new FindingList(), cancellation);
        var project = new ProjectFile(projectPath, files);
        return SpeciesSections.Read(project) is { Length: > 0 } species ? new SpeciesRuns(project, species, files, options).Check() : Single(project, files, options, new Timings()).Check();
    }

    private static SingleRun Single(ProjectFile project, InputFiles files, RunOptions options, Timings timings) =>
        new(project, files, options, new Workers(options.Threads, options.Progress, files.Cancellation), timings);
}
