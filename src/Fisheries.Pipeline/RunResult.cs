using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Indices;

namespace Fisheries.Pipeline;

/// <summary>What a finished run found, and where it wrote the rest.</summary>
public sealed class RunResult
{
    internal RunResult(string outputFolder, IReadOnlyList<IndexRow> index, IReadOnlyList<Finding> findings, string summary) =>
        (OutputFolder, Index, Findings, Summary) = (outputFolder, index, findings, summary);

    /// <summary>The full path of the results.</summary>
    public string OutputFolder { get; }

    /// <summary>The rows of <c>index.csv</c>. Check each one's flags before you use it.</summary>
    public IReadOnlyList<IndexRow> Index { get; }

    /// <summary>The notes and warnings.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>A screenful of text for people. Its wording may change.</summary>
    public string Summary { get; }
}
