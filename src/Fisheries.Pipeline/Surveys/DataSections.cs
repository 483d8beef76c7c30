using Fisheries.Formats.Surveys;
using Fisheries.Formats.Tables;
using Fisheries.Formats.Units;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Surveys;

/// <summary>Reads [hauls], [catch], [lengths] and [strata]. Each gives null after an error.</summary>
internal static class DataSections
{
    /// <param name="needsEffort">False where every catch is a density.</param>
    public static HaulSource? Hauls(Section section, bool needsEffort)
    {
        TableSource? table = section.Table();
        string[] id = section.Texts("id"), survey = section.Texts("survey");
        if (section.Require("survey", "\"year\"") && survey.Length == 0)
            section.Error("survey", "The list is empty.", "Name the column that holds the year.");
        NumberSource? longitude = section.RequiredNumbers("longitude", Dimension.Degrees), latitude = section.RequiredNumbers("latitude", Dimension.Degrees);
        (CovariateSource[] covariates, string? stratum, NumberSource[] effort) = (Covariates(section), section.Text("stratum"), Effort(section, needsEffort));
        OrderedDictionary<string, string> factors = Factors(section, covariates);
        return table is null || longitude is null || latitude is null ? null : new HaulSource(table, id, survey, longitude, latitude, stratum, effort, covariates, factors);
    }

    public static CatchSource? Catch(Section section, HaulSource? hauls)
    {
        TableSource? table = hauls is null && !section.Has("file") ? section.Table(Unread(section)) : section.Table(hauls?.Table);
        string[] haul = HaulColumns(section, table, hauls);
        CatchMeasure? count = Whole(section.Numbers("count", Dimension.Count)), weight = Whole(section.Numbers("weight", Dimension.MassKg));
        if (section.Numbers("density", Dimension.Density, out string unit) is { } density)
        {
            bool inFish = Dimension.IsCountDensity(unit);
            if ((inFish ? count : weight) is not null)
                section.File.Findings.Note($"The {(inFish ? "count" : "weight")} and the swept area give the density, so this column is not used.", section.At("density"));
            (count, weight) = inFish ? (count ?? new(density, PerKm2: true), weight) : (count, weight ?? new(density, PerKm2: true));
        }

        if (!section.Has("count") && !section.Has("weight") && !section.Has("density"))
            section.Error(null, "[catch] names no catch.", "Give it at least one of count, weight and density.");
        if (new[] { count, weight }.Any(measure => measure?.Values is { Column: null }))
            section.Error(null, "A catch cannot be a constant.", "Name its column.");
        if (table is { Where.Count: > 0 } && hauls is { Id.Count: 0 } && table.File.FullPath == hauls.Table.File.FullPath)
        {
            section.Error("where", "Without an id every row is a haul, so the rows of other species would count as hauls that caught nothing.",
                "Give [hauls] an id: the columns that are the same in all rows of one haul.");
        }

        bool sum = section.Truth("sum");
        BlankCatch blank = Enum.Parse<BlankCatch>(section.Choice("blank", "error", "zero", "drop"), ignoreCase: true);
        return table is null ? null : new CatchSource(table, haul, count, weight, sum, blank);

        static CatchMeasure? Whole(NumberSource? values) => values is null ? null : new CatchMeasure(values, PerKm2: false);
    }

    public static LengthSource? Lengths(Section section, HaulSource? hauls)
    {
        TableSource? table = section.Table();
        string[] haul = HaulColumns(section, table, hauls);
        NumberSource? length = section.RequiredNumbers("length", Dimension.FishLengthMm), frequency = section.Numbers("frequency", Dimension.Count);
        if (!section.Has("frequency"))
            section.File.Findings.Note("[lengths] names no frequency, so each row is one fish.", section.At(null));
        return table is null || length is null ? null : new LengthSource(table, haul, length, frequency);
    }

    public static StrataSource? Strata(Section section, HaulSource? hauls)
    {
        TableSource? table = section.Table();
        if (hauls is { Stratum: null })
            section.Error(null, "The hauls do not say which stratum they lie in.", "Name that column as stratum in [hauls].");
        (string? id, NumberSource? area) = (section.Text("id", hauls?.Stratum), section.RequiredNumbers("area", Dimension.AreaKm2));
        return table is null || id is null || area is null ? null : new StrataSource(table, id, area);
    }

    /// <summary>Depth, then the other covariates: a table of names and columns, or a list of columns.</summary>
    public static CovariateSource[] Covariates(Section section)
    {
        List<CovariateSource> covariates = section.Numbers(SurveySet.Depth, Dimension.DepthM) is { } depth ? [new(SurveySet.Depth, depth, "m")] : [];
        Section? named = section.Value("covariates") is TomlTable ? section.ChildOrEmpty("covariates") : null;
        foreach (string name in named?.Keys ?? section.Texts("covariates"))
        {
            // A covariate's unit is only a label: nothing converts it.
            Section? detail = named?.Value(name) is TomlTable ? named.ChildOrEmpty(name) : null;
            detail?.Require("column", "\"name\"");
            (string? column, string unit) = (detail is null ? named?.Text(name) ?? name : detail.Text("column"), detail?.Text("unit") ?? "");
            if (name.Trim().ToLowerInvariant() is SurveySet.Depth or "longitude" or "latitude" or "" || covariates.Exists(other => other.Name == name))
                section.Error("covariates", $"{Words.Quote(name)} cannot be a covariate's name.", "List each once, and give depth, longitude and latitude under their own keys.");
            else if (column is not null)
                covariates.Add(new CovariateSource(name, new NumberSource(column, 1), unit));
        }

        return [.. covariates];
    }

    /// <summary>Columns of names, such as the vessel's: a table of names and columns, or a list of columns.</summary>
    private static OrderedDictionary<string, string> Factors(Section section, CovariateSource[] covariates)
    {
        OrderedDictionary<string, string> factors = [];
        Section? named = section.Value("factors") is TomlTable ? section.ChildOrEmpty("factors") : null;
        foreach (string name in named?.Keys ?? section.Texts("factors"))
        {
            if (!factors.TryAdd(name, named?.Text(name) ?? name) || name is "longitude" or "latitude" || covariates.Any(covariate => covariate.Name == name))
                section.Error("factors", $"The name {Words.Quote(name)} is taken.", "Give each covariate and factor a name of its own.");
        }

        return factors;
    }

    private static NumberSource[] Effort(Section section, bool needed)
    {
        NumberSource?[] factors = [section.Numbers("swept_area", Dimension.AreaKm2), section.Numbers("distance", Dimension.DistanceKm), section.Numbers("net_width", Dimension.DistanceKm)];
        if (section.Has("swept_area") && (section.Has("distance") || section.Has("net_width")))
            section.Error("swept_area", "The swept area is given twice.", "Keep swept_area, or keep distance and net_width.");
        else if (section.Has("distance") != section.Has("net_width"))
            section.Require(section.Has("distance") ? "net_width" : "distance", section.Has("distance") ? "\"20 m\"" : "{ column = \"distance\", unit = \"nmi\" }");
        else if (needed && !section.Has("swept_area") && !section.Has("distance"))
            section.Error("swept_area", "Counts and weights mean nothing without the area that was swept.", "Give swept_area, or distance and net_width; or give [catch] a density alone.");
        return [.. factors.OfType<NumberSource>()];
    }

    private static string[] HaulColumns(Section section, TableSource? table, HaulSource? hauls)
    {
        string[] columns = section.Texts("haul", [.. hauls?.Id ?? []]);
        if (hauls is null || table is null)
            return columns;
        if (hauls.Id.Count == 0 && (columns.Length > 0 || table.File.FullPath != hauls.Table.File.FullPath))
            section.Error("haul", "The hauls have no names to match these rows to.", "Give [hauls] an id.");
        else if (columns.Length != hauls.Id.Count)
            section.Error("haul", $"This names {Words.Count(columns.Length, "column")}, but id in [hauls] names {hauls.Id.Count}.", "List the matching columns in the same order.");
        return columns;
    }

    /// <summary>Stands in for the hauls' table when that has an error of its own, so that [catch] gets no second one for it.</summary>
    private static TableSource Unread(Section section) => new(new Formats.Text.InputFile("", "", default), section.Title, [], []);
}
