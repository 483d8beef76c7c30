using System.Collections.Concurrent;
using System.Globalization;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;

namespace Fisheries.Reports.Figures;

/// <summary>A meridian or a parallel, in the study's plane.</summary>
internal sealed record GridLine(string Label, bool IsMeridian, Coordinate[] Points);

/// <summary>What all of a study's maps share: their extent in its equal-area plane, the cells, the coast and the graticule. Safe from any thread.</summary>
internal sealed class MapView
{
    private const double Margin = 0.04, WidestShape = 4, TallestShape = 0.75;

    private readonly ConcurrentDictionary<(int, int), Lazy<CellImage>> images = new();

    /// <param name="outlines">Of the cells; none without a model.</param>
    public MapView(EqualAreaProjection projection, IEnumerable<Geometry> outlines, IEnumerable<GeoPoint> stations, IBasemap basemap)
    {
        (Projection, Cells) = (projection, CellImage.Project(outlines, projection));
        var data = new Envelope(Cells.Length > 0 ? Cells.SelectMany(rings => rings).SelectMany(ring => ring) : stations.Select(ToPlane));
        double margin = Math.Max(Margin * data.MaxExtent, 1), width = data.Width + 2 * margin, height = data.Height + 2 * margin;
        (width, height) = (Math.Max(width, TallestShape * height), Math.Max(height, width / WidestShape));
        ExtentKm = new Envelope(data.Centre.X - width / 2, data.Centre.X + width / 2, data.Centre.Y - height / 2, data.Centre.Y + height / 2);

        // The coast goes on well beyond the frame, for a window of another shape in QGIS.
        Envelope degrees = InDegrees(ExtentKm), around = degrees.Copy();
        around.ExpandBy(Math.Min(0.25 * degrees.Width + 0.5, 10), Math.Min(0.5 * degrees.Height + 0.5, 10));
        Surroundings = around = around.Intersection(new Envelope(projection.Centre.Longitude - 179, projection.Centre.Longitude + 179, -89, 89));
        Land = Densifier.Densify(Shapes.Intersection(basemap.Land(around), Shapes.Factory.ToGeometry(around)), 0.5);
        Graticule = [.. Lines(degrees, isMeridian: true), .. Lines(degrees, isMeridian: false)];
    }

    public EqualAreaProjection Projection { get; }

    /// <summary>Each cell's rings, in km.</summary>
    public Coordinate[][][] Cells { get; }

    public Envelope ExtentKm { get; }

    /// <summary>The degrees that <see cref="Land"/> covers.</summary>
    public Envelope Surroundings { get; }

    /// <summary>In the study's longitudes.</summary>
    public Geometry Land { get; }

    public GridLine[] Graticule { get; }

    /// <summary>Its width over its height.</summary>
    public double Shape => ExtentKm.Width / ExtentKm.Height;

    public Coordinate ToPlane(GeoPoint position) => Projection.Project(position) is (double x, double y) ? new Coordinate(x, y) : new Coordinate();

    public CellImage Image(int columns, int rows) => images.GetOrAdd((columns, rows), _ => new(() => CellImage.Of(Cells, ExtentKm, columns, rows))).Value;

    private static string Label(double degrees, bool isMeridian)
    {
        degrees = Math.Round(isMeridian ? Longitudes.Near(degrees, 0) : degrees, 6);
        return Math.Abs(degrees).ToString("0.####", CultureInfo.InvariantCulture) + "°" + (degrees is 0 or 180 or -180 ? "" : isMeridian ? degrees > 0 ? "E" : "W" : degrees > 0 ? "N" : "S");
    }

    private Envelope InDegrees(Envelope km)
    {
        var degrees = new Envelope(new Coordinate(Projection.Centre.Longitude, Projection.Centre.Latitude));
        for (int i = 0; i < 11 * 11; i++)
        {
            if (Projection.Unproject(double.Lerp(km.MinX, km.MaxX, i % 11 / 10.0), double.Lerp(km.MinY, km.MaxY, i / 11 / 10.0)) is { IsOnGlobe: true } position)
                degrees.ExpandToInclude(position.Longitude, position.Latitude);
        }

        return degrees;
    }

    private IEnumerable<GridLine> Lines(Envelope degrees, bool isMeridian)
    {
        (double from, double to) = isMeridian ? (degrees.MinX, degrees.MaxX) : (degrees.MinY, degrees.MaxY);
        double step = Math.Min(ColourScale.RoundStep(Math.Max(to - from, 1e-3) / (isMeridian == Shape > 1 ? 8 : 6)), 30);
        for (double at = Math.Ceiling(from / step) * step; at <= to; at += step)
        {
            yield return new GridLine(Label(at, isMeridian), isMeridian, [.. Enumerable.Range(-1, 43).Select(i => ToPlane(isMeridian
                ? new GeoPoint(at, Math.Clamp(double.Lerp(degrees.MinY, degrees.MaxY, i / 40.0), -89.9, 89.9)) : new GeoPoint(double.Lerp(degrees.MinX, degrees.MaxX, i / 40.0), at)))]);
        }
    }
}
