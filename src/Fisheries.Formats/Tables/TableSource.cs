using Fisheries.Formats.Text;

namespace Fisheries.Formats.Tables;

/// <summary>Keeps the rows whose value in a column is among <paramref name="Values"/>; if <paramref name="Negated"/>, the other rows.</summary>
internal sealed record RowFilter(string Column, IReadOnlyList<string> Values, bool Negated);

/// <summary>A table's file, and what the project says about reading it.</summary>
/// <param name="Section">The section of the project file that describes it, such as "[hauls]".</param>
/// <param name="MissingCodes">Values that mean "not measured", besides an empty cell, NA and its kin.</param>
/// <param name="DecimalMark">Settles numbers such as 1,234 where the file itself does not.</param>
internal sealed record TableSource(InputFile File, string Section, IReadOnlyList<RowFilter> Where, IReadOnlyList<string> MissingCodes, char? DecimalMark = null, string? Encoding = null);

/// <summary>Where a number comes from: a column whose values are multiplied by <paramref name="Factor"/>, or, without a column, that factor as a constant.</summary>
internal sealed record NumberSource(string? Column, double Factor);
