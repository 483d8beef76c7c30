using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Tables;

/// <summary>
/// The wanted columns of a user's table. Rows are indexed from zero; findings name them as a spreadsheet does.
/// A getter that meets a bad cell records an error and returns null, so that one pass finds every fault.
/// </summary>
internal sealed class Table
{
    private readonly Dictionary<string, List<string>> columns;
    private readonly List<int> rowNumbers;
    private readonly HashSet<string> missingKeys;
    private readonly Lazy<char?> decimalMark;

    /// <param name="commaSeparated">Where commas separate the cells, a point is a decimal point.</param>
    public Table(TableSource source, Dictionary<string, List<string>> columns, List<int> rowNumbers, bool commaSeparated, FindingList findings)
    {
        (Source, this.columns, this.rowNumbers, Findings) = (source, columns, rowNumbers, findings);
        PointIsDecimal = source.DecimalMark == '.' || (source.DecimalMark is null && commaSeparated);
        missingKeys = [.. source.MissingCodes.Select(Keys.Of)];
        decimalMark = new(() => source.DecimalMark ?? (columns.Values.SelectMany(cells => cells).Select(NumberText.ProvenMark).OfType<char>().Distinct().ToArray() is [char only] ? only : null));
    }

    public TableSource Source { get; }

    public FindingList Findings { get; }

    public int Count => rowNumbers.Count;

    private bool PointIsDecimal { get; }

    public int RowNumber(int row) => rowNumbers[row];

    public Place At(int row, string? column) => new(Source.File.Name, rowNumbers[row], column);

    public Place At(string? column) => new(Source.File.Name, null, column);

    public string Text(int row, string column) => columns[column][row];

    public bool IsMissing(int row, NumberSource? source) => source is null || (source.Column is { } column && IsMissing(Text(row, column)));

    /// <summary>Which rows pass the source's filters. A value that no row has is a finding: it is usually misspelt.</summary>
    public bool[] Filter()
    {
        bool[] kept = new bool[Count];
        Array.Fill(kept, true);
        foreach (RowFilter filter in Source.Where)
        {
            HashSet<string> wanted = [.. filter.Values.Select(Keys.Of)], seen = [];
            List<string> cells = columns[filter.Column];
            for (int row = 0; row < Count; row++)
            {
                string key = Keys.Of(cells[row]);
                seen.Add(key);
                kept[row] &= wanted.Contains(key) != filter.Negated;
            }

            foreach (string absent in filter.Values.Where(value => !seen.Contains(Keys.Of(value))))
            {
                string cause = $"No row has the value {Words.Quote(absent)}.";
                string remedy = $"{Words.Suggest(absent, cells.Distinct())}Check where in {Source.Section}: the column holds {Words.List(cells.Distinct().Select(Words.Quote))}.";
                if (filter.Negated || wanted.Overlaps(seen))
                    Findings.Warn(cause, remedy, At(filter.Column));
                else
                    Findings.Error(At(filter.Column), cause, remedy);
            }
        }

        if (!kept.Contains(true) && !Findings.HasErrors)
            Findings.Error(At(Source.Where[0].Column), "No row passes the filters.", $"Check where in {Source.Section}.");
        return kept;
    }

    /// <summary>A cell that must not be empty.</summary>
    /// <param name="what">What it holds, for the message.</param>
    public string? RequiredText(int row, string column, string what)
    {
        if (Text(row, column) is { Length: > 0 } text)
            return text;
        ReportMissing(row, column, what);
        return null;
    }

    /// <summary>The cell's number in the program's units; null if it is missing or bad.</summary>
    public double? Number(int row, NumberSource? source)
    {
        if (source?.Column is not { } column)
            return source?.Factor;
        string text = Text(row, column);
        if (IsMissing(text) || Parse(text, row, column) is not { } value)
            return null;
        if (Math.Abs(value) < 1e15)
            return value * source.Factor;
        Findings.Error(At(row, column), $"{Words.Quote(text)} is too large to be a measurement.", MissingRemedy(text));
        return null;
    }

    public double? RequiredNumber(int row, NumberSource source, string what)
    {
        if (source.Column is { } column && IsMissing(row, source))
            ReportMissing(row, column, what);
        return Number(row, source);
    }

    /// <summary>A required number that must lie in a range.</summary>
    /// <param name="rule">The range in words, such as "above zero".</param>
    public double? RequiredNumber(int row, NumberSource source, string what, Func<double, bool> valid, string rule)
    {
        double? value = RequiredNumber(row, source, what);
        if (value is null || valid(value.Value))
            return value;
        Findings.Error(At(row, source.Column), $"{(source.Column is null ? "The constant" : Words.Quote(Text(row, source.Column)))} is an impossible {what}: it must be {rule}.",
            $"Correct it, or leave the row out with where in {Source.Section}.");
        return null;
    }

    public string MissingRemedy(string text) => $"Correct it; if it stands for a missing value, empty the cell or add missing = [{Words.Quote(text)}] to {Source.Section}.";

    private bool IsMissing(string text) => NumberText.IsMissing(text) || (missingKeys.Count > 0 && missingKeys.Contains(Keys.Of(text)));

    private void ReportMissing(int row, string column, string what) =>
        Findings.Error(At(row, column), $"The {what} is missing.", $"Fill it in, or leave the row out with where in {Source.Section}.");

    private double? Parse(string text, int row, string column)
    {
        double? withPoint = NumberText.Parse(text, '.');
        if (withPoint is not null && !text.Contains(',') && (PointIsDecimal || !text.Contains('.')))
            return withPoint;
        double? withComma = NumberText.Parse(text, ',');
        if (withPoint is null || withComma is null || withPoint == withComma)
        {
            if ((withPoint ?? withComma) is null)
                Findings.Error(At(row, column), $"{Words.Quote(text)} is not a number.", MissingRemedy(text));
            return withPoint ?? withComma;
        }

        if (decimalMark.Value is { } mark)
            return mark == '.' ? withPoint : withComma;
        Findings.Error(At(row, column), $"{Words.Quote(text)} may have a decimal mark or a thousands separator, and the rest of the file does not settle which.",
            $"Add decimal = \".\" or decimal = \",\" to {Source.Section}.");
        return null;
    }
}
