using Fisheries.Spatial.Findings;

namespace Fisheries.Service.Runs;

internal enum State
{
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>A <see cref="Finding"/> as it is stored and sent.</summary>
internal sealed record Notice(Severity Severity, string? File, int? Row, string? Column, string Cause, string? Remedy, string Text, string? Species = null)
{
    /// <param name="folder">The upload's, which is no business of the user's.</param>
    public static Notice[] Of(IEnumerable<Finding> findings, string folder)
    {
        return [.. findings.Select(finding => new Notice(finding.Severity, Hide(finding.File), finding.Row, finding.Column, Hide(finding.Cause) ?? "", finding.Remedy, Hide(finding.ToString()) ?? ""))];

        string? Hide(string? text) => text?.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal).Replace(folder, ".", StringComparison.Ordinal);
    }

    public static Notice Error(string cause, string remedy) => new(Severity.Error, null, null, null, cause, remedy, $"{cause} {remedy}");
}

/// <summary>One job's state.</summary>
/// <param name="Progress">The share of <paramref name="Step"/> that is done.</param>
/// <param name="Attempts">How often a worker has begun it without ending it.</param>
internal sealed record JobStatus(State State, string Step = "", double Progress = 0, string Summary = "", Notice[]? Findings = null, int Attempts = 0)
{
    public static JobStatus Failure(string cause, string remedy) => new(State.Failed, Findings: [Notice.Error(cause, remedy)]);

    public bool HasEnded() => State is not (State.Queued or State.Running);
}

/// <summary>A species is a job.</summary>
/// <param name="Name">Null in a project of one species, whose <paramref name="Folder"/> is empty.</param>
internal sealed record SpeciesJob(string? Name, string Folder);

/// <summary>What was submitted. It never changes.</summary>
internal sealed record Submission(int Format, string Name, DateTimeOffset Submitted, long Seed, SpeciesJob[] Jobs);

internal sealed record SpeciesView(string? Name, string Folder, State State, string Summary);

/// <summary>A run as the service tells of it. One whose species did not all fail is done.</summary>
/// <param name="Progress">From 0 to 1: the share of its species that have ended, and of the step in hand.</param>
internal sealed record RunView(string Id, string Name, DateTimeOffset Submitted, State State, string Step, double Progress, SpeciesView[] Species, Notice[] Findings);
