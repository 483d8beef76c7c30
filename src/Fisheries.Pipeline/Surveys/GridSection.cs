using Fisheries.Formats.Basemap;
using Fisheries.Formats.Surveys;
using Fisheries.Formats.Tables;
using Fisheries.Formats.Units;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Surveys;

/// <summary>[grid]: the user's cells, or the size of those that are laid over the hull.</summary>
internal sealed class GridSection
{
    private readonly Section section;
    private readonly double cellMinutes;

    public GridSection(Section section, HaulSource? hauls)
    {
        this.section = section;
        InterpolationLimitKm = section.Quantity("interpolation_limit", Dimension.DistanceKm, "100 km") ?? 0;
        if (!section.Has("file"))
        {
            cellMinutes = section.Number("cell_minutes", minutes => minutes is >= 0.01 and <= 120, "a number of minutes from 0.01 to 120", 5) ?? 0;
            return;
        }

        if (section.Has("cell_minutes"))
            section.File.Findings.Note("The grid's file gives the cells, so this size is not used.", section.At("cell_minutes"));
        TableSource? table = section.Table();
        bool projected = section.Has("x") || section.Has("y");
        NumberSource? x = section.RequiredNumbers(projected ? "x" : "longitude", projected ? Dimension.CoordinateM : Dimension.Degrees);
        NumberSource? y = section.RequiredNumbers(projected ? "y" : "latitude", projected ? Dimension.CoordinateM : Dimension.Degrees);
        Func<double, double, GeoPoint>? toGeographic = projected ? System() : null;
        NumberSource? area = section.RequiredNumbers("area", Dimension.AreaKm2);
        CovariateSource[] covariates = DataSections.Covariates(section);
        foreach (string name in covariates.Select(covariate => covariate.Name).Where(name => hauls?.Covariates.Any(covariate => covariate.Name == name) == false))
            section.Error(name == SurveySet.Depth ? name : "covariates", $"The hauls have no {name}, so the grid's is of no use.", "Name it in [hauls] too, or remove it here.");
        Source = table is null || x is null || y is null || area is null ? null : new GridSource(table, x, y, toGeographic, area, covariates);
    }

    /// <summary>Null where the domain is the hull.</summary>
    public GridSource? Source { get; }

    public double InterpolationLimitKm { get; }

    /// <param name="points">What <see cref="Source"/> held.</param>
    public Domain Build(SurveySet set, GridPoints? points, Workers workers)
    {
        FindingList findings = section.File.Findings;
        if (points is null || Source is null)
        {
            return Hull.Of(set) is { } hull
                ? HullGrid.Build(set, hull, cellMinutes, new EmbeddedBasemap(), section.At(null), findings, workers)
                : throw findings.Fatal(section.At(null), "The hauls lie on one line, or round a pole, so their hull is no area to sum over.", "Give [grid] a file of cells.");
        }

        Domain domain = PointGrid.Build(points.Positions, points.AreasKm2, points.Covariates, set.Projection);
        GridChecks.Check(domain, set, new Place(Source.Table.File.Name, null, Source.X.Column), new Place(Source.Table.File.Name, null, Source.AreaKm2.Column), findings);
        return domain;
    }

    private Func<double, double, GeoPoint>? System()
    {
        if (!section.Require("crs", "\"EPSG:32734\"") || section.Texts("crs") is not [string name])
            return null;
        Func<double, double, GeoPoint>? toGeographic = ProjectedSystems.ToGeographic(name.All(char.IsAsciiDigit) ? "EPSG:" + name : name);
        if (toGeographic is null)
            section.Error("crs", $"{Words.Quote(name)} is not a known system: those are {ProjectedSystems.Known}.", "Give the grid's longitude and latitude instead.");
        return toGeographic;
    }
}
