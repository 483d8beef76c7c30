using Fisheries.Formats.Tables;
using Fisheries.Spatial.Geography;

namespace Fisheries.Formats.Surveys;

internal sealed record CovariateSource(string Name, NumberSource Values, string Unit);

/// <summary>The columns of the hauls' table.</summary>
/// <param name="Id">Empty where the row's number is the haul's name.</param>
/// <param name="Survey">The year, then anything that names its series.</param>
/// <param name="Effort">The factors of the swept area in km²: itself, or distance and net width. Empty where the catch is a density.</param>
/// <param name="Covariates">With depth first, if there is one.</param>
/// <param name="Factors">The column of each, by its name.</param>
internal sealed record HaulSource(
    TableSource Table, IReadOnlyList<string> Id, IReadOnlyList<string> Survey, NumberSource Longitude, NumberSource Latitude,
    string? Stratum, IReadOnlyList<NumberSource> Effort, IReadOnlyList<CovariateSource> Covariates, OrderedDictionary<string, string> Factors);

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

internal sealed record StrataSource(TableSource Table, string Id, NumberSource AreaKm2);

/// <param name="ToGeographic">Null where x and y are longitude and latitude.</param>
internal sealed record GridSource(
    TableSource Table, NumberSource X, NumberSource Y, Func<double, double, GeoPoint>? ToGeographic, NumberSource AreaKm2, IReadOnlyList<CovariateSource> Covariates);
