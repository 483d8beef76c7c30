using Fisheries.Formats.Tables;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

internal sealed record CovariateSource(string Name, NumberSource Values, string Unit);

/// <summary>One factor of a haul's effort.</summary>
/// <param name="What">Its name in messages.</param>
internal sealed record EffortSource(string What, NumberSource Values);

/// <summary>The columns of the hauls' table.</summary>
/// <param name="Id">Empty where the row's number is the haul's name.</param>
/// <param name="Survey">The year or the date, then anything that names its series.</param>
/// <param name="Effort">The factors whose product is the effort.</param>
/// <param name="Factors">The column of each, by its name.</param>
internal sealed record HaulSource(
    TableSource Table, IReadOnlyList<string> Id, IReadOnlyList<string> Survey, AngleSource Longitude, AngleSource Latitude,
    string? Stratum, EffortKind EffortKind, IReadOnlyList<EffortSource> Effort, IReadOnlyList<CovariateSource> Covariates, OrderedDictionary<string, string> Factors)
{
    /// <summary>A column of dates, or one of dates and one of times; or none.</summary>
    public IReadOnlyList<string> Time { get; init; } = [];

    /// <summary>The columns by which casts name their haul.</summary>
    public IReadOnlyList<string> CastKey { get; init; } = [];

    /// <summary>Whether the user vouches that no haul is missing, although every one caught the species.</summary>
    public bool IsComplete { get; init; }

    public IEnumerable<string?> Columns =>
    [
        .. Id, .. Survey, .. Longitude.Columns, .. Latitude.Columns, Stratum, .. Effort.Select(factor => factor.Values.Column),
        .. Covariates.Select(covariate => covariate.Values.Column), .. Factors.Values, .. Time, .. CastKey,
    ];
}

/// <summary>One measure of a catch, for the whole haul or for each km² that it swept.</summary>
internal sealed record CatchMeasure(NumberSource Values, bool PerKm2);

/// <summary>What a catch row with no figure in it means.</summary>
internal enum BlankCatch
{
    Error,
    Zero,
    Drop,
}

/// <summary>The columns of the catch table.</summary>
/// <param name="Sum">Whether several rows for one haul, such as one for each sex, are added up; else they are an error.</param>
internal sealed record CatchSource(TableSource Table, IReadOnlyList<string> Haul, CatchMeasure? Count, CatchMeasure? Weight, bool Sum, BlankCatch Blank);

/// <param name="Frequency">Null where each row is one fish.</param>
internal sealed record LengthSource(TableSource Table, IReadOnlyList<string> Haul, NumberSource LengthMm, NumberSource? Frequency);

/// <param name="AreaKm2">Null where the strata are polygons, whose own areas serve.</param>
/// <param name="Crs">Of polygons whose file does not say.</param>
internal sealed record StrataSource(TableSource Table, string Id, NumberSource? AreaKm2, string? Crs);

/// <summary>Metres east and north in a coordinate system.</summary>
internal sealed record PlaneSource(NumberSource X, NumberSource Y, string Crs);

/// <param name="Plane">Null where the cells have <paramref name="Angles"/>.</param>
internal sealed record GridSource(TableSource Table, (AngleSource Longitude, AngleSource Latitude)? Angles, PlaneSource? Plane, NumberSource AreaKm2, IReadOnlyList<CovariateSource> Covariates)
{
    public string? FirstColumn => Angles?.Longitude.Column ?? Plane?.X.Column;
}

/// <summary>The hauls with their catches and lengths, from whatever format.</summary>
/// <param name="PositiveOnly">Whether the hauls that caught none appear to be missing.</param>
/// <param name="LengthWeight">A relation that the data themselves gave.</param>
internal sealed record HaulRecords(Haul[] Hauls, bool PositiveOnly = false, LengthWeight? LengthWeight = null);
