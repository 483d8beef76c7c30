using System.Text;

namespace Fisheries.Spatial.Findings;

/// <summary>How much a <see cref="Finding"/> matters.</summary>
public enum Severity
{
    /// <summary>Says what was done with the data.</summary>
    Note,

    /// <summary>The run went on, but a result may not be what the user thinks.</summary>
    Warning,

    /// <summary>The run cannot go on.</summary>
    Error,
}

/// <summary>Something that the user should know about the input or a result: where it is, its cause, and what to do.</summary>
public sealed class Finding
{
    internal Finding(Severity severity, Place place, string cause, string? remedy) =>
        (Severity, File, Row, Column, Cause, Remedy) = (severity, place.File, place.Row, place.Column, cause, remedy);

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; }

    /// <summary>The file concerned, if any.</summary>
    public string? File { get; }

    /// <summary>The row, counted from 1 as a spreadsheet shows it; in a project file, the line.</summary>
    public int? Row { get; }

    /// <summary>The column's header; in a project file, the key.</summary>
    public string? Column { get; }

    /// <summary>What was found, as a sentence.</summary>
    public string Cause { get; }

    /// <summary>What to do about it, as a sentence.</summary>
    public string? Remedy { get; }

    /// <summary>In a project of several species, the one that it concerns.</summary>
    internal string? Species { get; init; }

    /// <summary>Whether it explains a flag that the rows concerned carry anyway. A report puts other warnings first.</summary>
    internal bool IsOfFlag { get; init; }

    internal Finding About(string species) => new(Severity, new Place(File, Row, Column), Cause, Remedy) { Species = species, IsOfFlag = IsOfFlag };

    /// <summary>The place, cause and remedy on one line.</summary>
    public override string ToString()
    {
        bool inProject = File?.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) == true;
        var text = new StringBuilder(File);
        if (Row is not null)
            text.Append(inProject ? ", line " : ", row ").Append(Row);
        if (Column is not null)
            text.Append(inProject ? ", key \"" : ", column \"").Append(Column).Append('"');
        text.Append(text.Length > 0 ? ": " : "").Append(Cause).Append(Remedy is null ? "" : " ").Append(Remedy);
        return Species is null ? text.ToString() : $"{Species}: {text}";
    }
}

/// <summary>Where in the input a finding points; the default is nowhere in particular.</summary>
internal readonly record struct Place(string? File, int? Row = null, string? Column = null);
