namespace Fisheries.Spatial.Findings;

/// <summary>Collects findings, so that the user sees all that is wrong at once. One thread at a time.</summary>
internal sealed class FindingList
{
    /// <summary>A column that is wrong throughout gets this many errors, and then a count of the rest.</summary>
    private const int MostErrorsPerColumn = 5;

    private const int MostWarningsInFull = 3;

    private readonly List<Finding> findings = [];
    private readonly Dictionary<Place, int> errorCounts = [];

    public bool HasErrors => errorCounts.Count > 0;

    public int ErrorCount => errorCounts.Values.Sum();

    /// <summary>Whether a column has an error in any row.</summary>
    public bool HasErrorAt(Place column) => errorCounts.ContainsKey(column with { Row = null });

    public void Note(string cause, Place place = default) => findings.Add(new Finding(Severity.Note, place, cause, null));

    public void Warn(string cause, string? remedy = null, Place place = default) => findings.Add(new Finding(Severity.Warning, place, cause, remedy));

    public void WarnOfFlag(string cause, string? remedy = null) => findings.Add(new Finding(Severity.Warning, default, cause, remedy) { IsOfFlag = true });

    public void Error(Place place, string cause, string remedy)
    {
        Place column = place with { Row = null };
        if ((errorCounts[column] = errorCounts.GetValueOrDefault(column) + 1) <= MostErrorsPerColumn)
            findings.Add(new Finding(Severity.Error, place, cause, remedy));
    }

    /// <summary>Warns of the first few rows in full, and lists the rest.</summary>
    public void WarnOfRows(IEnumerable<(Place Place, string Cause)> suspects, string remedy)
    {
        (Place Place, string Cause)[] all = [.. suspects.OrderBy(suspect => suspect.Place.File, StringComparer.Ordinal).ThenBy(suspect => suspect.Place.Row)];
        foreach ((Place place, string cause) in all.Take(MostWarningsInFull))
            Warn(cause, remedy, place);
        foreach (var file in all.Skip(MostWarningsInFull).GroupBy(suspect => suspect.Place with { Row = null }))
            Warn($"So too {(file.Count() == 1 ? "row" : "rows")} {Words.List(file.Select(suspect => $"{suspect.Place.Row}"))}.", null, file.Key);
    }

    /// <summary>Adds findings that are reported, and stop nothing.</summary>
    public void Report(IEnumerable<Finding> others) => findings.AddRange(others);

    /// <summary>Adds what another list collected, perhaps on another thread.</summary>
    public void Append(FindingList other)
    {
        findings.AddRange(other.findings);
        foreach ((Place column, int count) in other.errorCounts)
            errorCounts[column] = errorCounts.GetValueOrDefault(column) + count;
    }

    /// <summary>Adds an error after which nothing more can be checked, and returns the exception to throw.</summary>
    public InputException Fatal(Place place, string cause, string remedy)
    {
        Error(place, cause, remedy);
        return new InputException(ToList());
    }

    public void ThrowIfErrors()
    {
        if (HasErrors)
            throw new InputException(ToList());
    }

    public IReadOnlyList<Finding> ToList() =>
    [
        .. findings.DistinctBy(finding => finding.ToString()),
        .. errorCounts.Where(column => column.Value > MostErrorsPerColumn).Select(column => new Finding(
            Severity.Error, column.Key, $"{Words.Count(column.Value - MostErrorsPerColumn, "more error")} here.", "Mend them in the same way as those above.")),
    ];
}
