using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace Fisheries.Spatial.Domains;

/// <summary>A named part of the sea, in the study's continuous longitudes.</summary>
internal sealed class Region(string name, Geometry shape)
{
    private readonly IndexedPointInAreaLocator locator = new(shape);

    public string Name { get; } = name;

    public Geometry Shape { get; } = shape;

    /// <summary>The box between the limits that are given; a missing one leaves that side open.</summary>
    /// <param name="centre">The study's central longitude.</param>
    public static Geometry Box(double? west, double? east, double? south, double? north, double centre)
    {
        double from = west is null ? centre - 180 : Longitudes.Near(west.Value, centre), to = east is null ? centre + 180 : Longitudes.Near(east.Value, centre);
        return Shapes.Wrap(Shapes.Box(from, to > from ? to : to + 360, south ?? -90, north ?? 90), centre);
    }

    /// <summary>A haul on a boundary belongs to the region east or north of it, so regions that tile the sea count it once.</summary>
    public bool Contains(Haul haul) => Contains(new Coordinate(haul.Position.Longitude + 1e-9, haul.Position.Latitude + 0.618e-9));

    /// <summary>The share of each cell that lies inside.</summary>
    public double[] SharesOf(Domain domain)
    {
        IPreparedGeometry boundary = PreparedGeometryFactory.Prepare(Shape.Boundary);
        double[] shares = new double[domain.Count];
        for (int cell = 0; cell < shares.Length; cell++)
        {
            (double x, double y) = domain.Centres[cell];
            double tall = domain.ReachKm / 110, wide = tall / Math.Cos(double.DegreesToRadians(Math.Min(Math.Abs(y) + tall, 89.9)));
            if (boundary.Intersects(Shapes.Box(x - wide, x + wide, y - tall, y + tall)))
            {
                Geometry outline = domain.Outline(cell);
                shares[cell] = Math.Round(Wgs84.AreaKm2(Shapes.Intersection(outline, Shape)) / Wgs84.AreaKm2(outline), 10);
            }
            else
            {
                shares[cell] = Contains(new Coordinate(x, y)) ? 1 : 0;
            }
        }

        return shares;
    }

    private bool Contains(Coordinate point) => !Shape.IsEmpty && locator.Locate(point) != Location.Exterior;
}
