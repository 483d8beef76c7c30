using Fisheries.Formats.Files;
using Fisheries.Formats.Surveys;
using Fisheries.Formats.Tables;
using Fisheries.Numerics.Statistics;

namespace Fisheries.Pipeline.Drafts;

internal enum TableKind
{
    Unknown,
    Hauls,
    Catches,
    Lengths,
    Strata,
    Grid,
    Profiles,
}

/// <summary>A table whose columns are still to be guessed.</summary>
internal sealed class Sketch
{
    private readonly Table table;
    private readonly Dictionary<Role, string?> columns = [];

    private Sketch(Table table, string path, string? sheet) => (this.table, Paths, Sheet) = (table, [path], sheet);

    /// <summary>As the project will name them. Files with the same columns are one table.</summary>
    public List<string> Paths { get; }

    /// <summary>Null where the file has only one.</summary>
    public string? Sheet { get; }

    public IReadOnlyList<string> Header => [.. table.PageOf(0).Columns.Keys];

    public bool HasCatch => (this[Role.Count] ?? this[Role.Weight] ?? this[Role.Density]) is not null;

    public bool HasPosition => this[Role.Longitude] is not null && this[Role.Latitude] is not null;

    /// <summary>Whether it has the layout of NOAA's Fisheries One Stop Shop, whose columns need no guessing.</summary>
    public bool IsFoss => new[] { "srvy", "cruise", "vessel_id", "distance_fished_km", "net_width_m" }.All(Header.Select(Roles.Words).Contains);

    public TableKind Kind =>
        this[Role.Length] is not null && this[Role.SweptArea] is null && HasKey ? TableKind.Lengths
        : (this[Role.Depth] ?? this[Role.Pressure]) is not null && (this[Role.Temperature] ?? this[Role.Salinity] ?? this[Role.Oxygen]) is not null && !HasCatch && HasKey && RowsPerKey() >= 3 ? TableKind.Profiles
        : HasPosition && (this[Role.Year] ?? this[Role.Date]) is not null ? TableKind.Hauls
        : HasPosition && this[Role.Area] is not null ? TableKind.Grid
        : HasCatch && HasKey ? TableKind.Catches
        : this[Role.Stratum] is not null && this[Role.Area] is not null ? TableKind.Strata
        : TableKind.Unknown;

    private bool HasKey => (this[Role.UniqueHaul] ?? this[Role.Haul] ?? this[Role.Station]) is not null;

    /// <summary>The likeliest column for a role that is not empty; for a measurement, it must hold numbers.</summary>
    public string? this[Role role] => columns.TryGetValue(role, out string? known) ? known : columns[role] = Roles.Matching(role, Header).FirstOrDefault(column =>
        role is >= Role.Depth and not (Role.Stratum or Role.Species or Role.SpeciesName) ? Numbers(column).Any() : Texts(column).Any(text => !table.IsMissing(text)));

    /// <summary>Null where the sheet is not a table, which is then a finding.</summary>
    public static Sketch? Of(Sheet sheet, InputFile file, bool isOnlySheet, InputFiles files)
    {
        if (Formats.Tables.Header.Find(sheet, names => names.Length > Limits.Columns ? 0 : names.Count(Roles.IsKnown), int.MaxValue) is not { } header)
            return null;
        string[] names = [.. header.Names.Where(name => name.Length > 0).CountBy(name => name).Where(name => name.Value == 1).Select(name => name.Key)];
        return TableReader.Below(header, names, [.. names.Select(name => (int?)Array.IndexOf(header.Names, name))], files) is { } page
            ? new Sketch(new Table(new TableSource([file], "the project", [], []), [page], files.Findings), file.Name, isOnlySheet ? null : sheet.Part)
            : null;
    }

    public IEnumerable<string> Texts(string column) => table.PageOf(0).Columns[column];

    public IEnumerable<double> Numbers(string column) => Texts(column).Select(text => NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')).OfType<double>();

    /// <summary>What a column such as effort_units says of the column effort; empty if there is none.</summary>
    public string[] UnitsOf(string column) => [.. Header.Where(header => Roles.Words(header).TrimEnd('s') == Roles.Words(column) + "_unit").SelectMany(Texts).Where(unit => !table.IsMissing(unit)).DistinctBy(Roles.Words)];

    public double Median(string column) => Numbers(column).Where(value => value > 0).ToArray() is { Length: > 0 } values ? Summaries.Quantile(values, 0.5) : 0;

    /// <summary>Each row's values in some columns, as one key.</summary>
    public IEnumerable<string> Keys(params string[] of) => Enumerable.Range(0, table.Count).Select(row => HaulRegister.Key(table, row, of));

    /// <summary>Whether rows that agree in some columns agree in the others too.</summary>
    public bool Determines(string[] key, params string?[] others) => Keys(key).Distinct().Count() == Keys([.. key, .. others.OfType<string>()]).Distinct().Count();

    /// <summary>Its columns for these roles; null if it lacks one.</summary>
    public string[]? Columns(IEnumerable<Role> roles) => roles.Select(role => this[role]).ToArray() is { } all && !all.Contains(null) ? [.. all.OfType<string>()] : null;

    private double RowsPerKey() => (double)table.Count / Keys([.. new[] { Role.Year, Role.Date, Role.Cruise, Role.Vessel, Role.UniqueHaul, Role.Haul, Role.Station }.Select(role => this[role]).OfType<string>()]).Distinct().Count();
}
