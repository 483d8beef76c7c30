using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Fisheries.Spatial.Geography;

/// <summary>Polygons in longitude and latitude: the few operations that the rest needs, always giving polygons back.</summary>
internal static class Shapes
{
    public static GeometryFactory Factory { get; } = new(new PrecisionModel(), 4326);

    public static Geometry Empty => Factory.CreateMultiPolygon();

    public static Geometry Box(double west, double east, double south, double north) => Factory.ToGeometry(new Envelope(west, east, south, north));

    public static IEnumerable<Polygon> Polygons(Geometry shape) => shape switch
    {
        Polygon { IsEmpty: false } polygon => [polygon],
        GeometryCollection parts => parts.Geometries.SelectMany(Polygons),
        _ => [],
    };

    /// <summary>Polygons that do not overlap, as one shape.</summary>
    public static Geometry Collect(IEnumerable<Polygon> polygons)
    {
        Polygon[] all = [.. polygons];
        return all.Length == 1 ? all[0] : Factory.CreateMultiPolygon(all);
    }

    public static Geometry Intersection(Geometry a, Geometry b) => Collect(Polygons(OverlayNGRobust.Overlay(a, b, SpatialFunction.Intersection)));

    public static Geometry Difference(Geometry a, Geometry b) => Collect(Polygons(OverlayNGRobust.Overlay(a, b, SpatialFunction.Difference)));

    public static Geometry Union(IEnumerable<Geometry> shapes)
    {
        Geometry[] polygons = [.. shapes.SelectMany(Polygons)];
        return polygons.Length == 0 ? Empty : Collect(Polygons(OverlayNGRobust.Union(polygons)));
    }

    public static Geometry Valid(Geometry shape) => shape.IsValid ? shape : Collect(Polygons(GeometryFixer.Fix(shape)));

    /// <summary>With its shells running one way, and its holes the other.</summary>
    public static MultiPolygon Turned(Geometry shape, bool anticlockwise)
    {
        return Factory.CreateMultiPolygon([.. Polygons(shape).Select(polygon => Factory.CreatePolygon(Turn(polygon.Shell, anticlockwise), Array.ConvertAll(polygon.Holes, hole => Turn(hole, !anticlockwise))))]);

        static LinearRing Turn(LinearRing ring, bool wanted) => ring.IsCCW == wanted ? ring : (LinearRing)((Geometry)ring).Reverse();
    }

    public static Geometry ShiftEast(Geometry shape, double degrees) => degrees == 0 ? shape : AffineTransformation.TranslationInstance(degrees, 0).Transform(shape);

    /// <summary>The same ground within ±180° of <paramref name="centre"/>, cut where it crosses that limit.</summary>
    public static Geometry Wrap(Geometry shape, double centre)
    {
        Envelope extent = shape.EnvelopeInternal;
        if (shape.IsEmpty || (extent.MinX >= centre - 180 && extent.MaxX <= centre + 180))
            return shape;
        List<Geometry> parts = [];
        for (double turn = 360 * Math.Floor((extent.MinX - centre + 180) / 360); centre + turn - 180 < extent.MaxX; turn += 360)
        {
            Geometry window = Box(centre + turn - 180, centre + turn + 180, -90, 90);
            parts.Add(ShiftEast(window.EnvelopeInternal.Covers(extent) ? shape : Intersection(shape, window), -turn));
        }

        return parts.Count == 1 ? parts[0] : Union(parts);
    }
}
