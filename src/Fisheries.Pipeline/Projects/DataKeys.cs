using Fisheries.Formats.Tables;
using Fisheries.Formats.Text;
using Fisheries.Formats.Units;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline.Projects;

/// <summary>The kinds of key that every data section shares: its table, its columns and its quantities.</summary>
internal static class DataKeys
{
    /// <summary>The section's file, with its filters and the way that it is written. Null after an error.</summary>
    /// <param name="otherwise">The table to read if the section names no file; without one, a file is required.</param>
    public static TableSource? Table(this Section section, TableSource? otherwise = null)
    {
        InputFile? file = section.Has("file") || otherwise is null ? null : otherwise.File;
        if (file is null && section.Require("file", "\"data.csv\""))
            file = section.File.Input(section, "file");
        section.Settings["file"] = file?.Name;
        TableSource? same = file?.FullPath == otherwise?.File.FullPath ? otherwise : null;

        string? encoding = section.Text("encoding", same?.Encoding);
        if (encoding is not null && TextDecoder.Find(encoding) is null)
            section.Error("encoding", $"{Words.Quote(encoding)} is not the name of an encoding.", "Use a name such as \"windows-1250\", or save the file as UTF-8.");
        char? decimalMark = section.Has("decimal") ? section.Choice("decimal", ".", ",")[0] : same?.DecimalMark;
        (RowFilter[] filters, string[] missing) = (Filters(section), section.Texts("missing", [.. same?.MissingCodes ?? []]));
        return file is null ? null : new TableSource(file, section.Title, filters, missing, decimalMark, encoding);
    }

    /// <summary>A column's name, { column, unit }, or a constant quantity. Null if the key is absent or wrong.</summary>
    /// <param name="unit">The unit that was given, or that applies without one.</param>
    public static NumberSource? Numbers(this Section section, string key, Dimension dimension, out string unit)
    {
        unit = dimension.Unit;
        if (section.Value(key) is TomlTable)
        {
            Section detail = section.ChildOrEmpty(key);
            detail.Require("column", "\"name\"");
            string? column = detail.Text("column"), given = detail.Text("unit", dimension.UnitIsDefault ? dimension.Unit : null);
            unit = given ?? unit;
            return (given is null ? NeedsUnit(column) : Factor(detail, "unit", given, dimension)) is { } factor && column is not null ? new NumberSource(column, factor) : null;
        }

        if (section.Value(key) is long or double)
            return section.Quantity(key, dimension) is { } bare ? new NumberSource(null, bare) : null;
        if (section.Text(key) is not { } text)
            return null;
        if (dimension.Parse(text) is { } constant)
        {
            unit = text.TrimStart([.. "0123456789.+- "]);
            return new NumberSource(null, constant);
        }

        return (dimension.UnitIsDefault ? 1 : NeedsUnit(text)) is { } one ? new NumberSource(text, one) : null;

        double? NeedsUnit(string? column)
        {
            section.Error(key, "The unit must be given, since more than one is usual.", $"Write {key} = {{ column = {Words.Quote(column ?? "name")}, unit = \"...\" }}, with {dimension.Choices}.");
            return null;
        }
    }

    public static NumberSource? Numbers(this Section section, string key, Dimension dimension) => section.Numbers(key, dimension, out _);

    public static NumberSource? RequiredNumbers(this Section section, string key, Dimension dimension) => section.Require(key, $"\"{key}\"") ? section.Numbers(key, dimension) : null;

    /// <summary>A quantity above zero such as "25 cm", in the dimension's own unit. Null if the key is absent or wrong.</summary>
    public static double? Quantity(this Section section, string key, Dimension dimension, string? otherwise = null)
    {
        if (section.Value(key) is long or double && dimension.UnitIsDefault)
            return section.Number(key, value => value > 0, "a number above zero");
        string? text = section.Value(key) is long or double ? "" : section.Text(key, otherwise);
        if (text is null || dimension.Parse(text) > 0)
            return text is null ? null : dimension.Parse(text);
        section.Error(key, "This is not a quantity above zero with its unit.", $"Write it in quotes, as in \"25 {dimension.Unit}\". The units are {dimension.Choices}.");
        return null;
    }

    /// <summary>What converts the unit that a key names to the dimension's own. Null after an error.</summary>
    public static double? RequiredUnit(this Section section, string key, Dimension dimension) =>
        section.Require(key, $"\"{dimension.Unit}\"") && section.Text(key) is { } unit ? Factor(section, key, unit, dimension) : null;

    /// <summary>The section's name, which must differ from those in <paramref name="taken"/>, and joins them.</summary>
    public static string UniqueName(this Section section, HashSet<string> taken, string? otherwise = null)
    {
        if (otherwise is null)
            section.Require("name", "\"north\"");
        string name = section.Text("name", otherwise) ?? "";
        if (name.Length > 0 && !taken.Add(name.ToUpperInvariant()))
            section.Error("name", $"The name {Words.Quote(name)} is taken, so its rows of results could not be told from others.", "Give it another name.");
        return name;
    }

    private static double? Factor(Section section, string key, string unit, Dimension dimension)
    {
        if (dimension.Factor(unit) is null)
            section.Error(key, $"{Words.Quote(unit)} is not a unit for this.", $"Use {dimension.Choices}.");
        return dimension.Factor(unit);
    }

    private static RowFilter[] Filters(Section section)
    {
        Section where = section.ChildOrEmpty("where");
        return [.. where.Keys.Select(column =>
        {
            Section? negation = where.Value(column) is TomlTable ? where.ChildOrEmpty(column) : null;
            string[] values = negation?.Texts("not") ?? where.Texts(column);
            if (values.Length == 0)
                where.Error(column, "The filter lists no value.", "Give a value, a list of values, or { not = [...] }.");
            return new RowFilter(column, values, negation is not null);
        })];
    }
}
