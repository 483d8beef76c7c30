using NetTopologySuite.Geometries;

namespace Fisheries.Spatial.Geography;

/// <summary>True areas on the WGS 84 ellipsoid (Snyder 1987, equation 3-12).</summary>
internal static class Wgs84
{
    private const double EquatorialRadiusKm = 6378.137, Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>The area of polygons whose edges are straight in longitude and latitude.</summary>
    public static double AreaKm2(Geometry shape) =>
        Shapes.Polygons(shape).Sum(polygon => RingAreaKm2(polygon.Shell) - polygon.Holes.Sum(RingAreaKm2));

    /// <summary>Green's theorem, with Simpson's rule along each edge.</summary>
    private static double RingAreaKm2(LinearRing ring)
    {
        Coordinate[] points = ring.Coordinates;
        double sum = 0, origin = FromEquator(points[0].Y);
        for (int i = 1; i < points.Length; i++)
        {
            double mean = (FromEquator(points[i - 1].Y) + 4 * FromEquator((points[i - 1].Y + points[i].Y) / 2) + FromEquator(points[i].Y)) / 6;
            sum += double.DegreesToRadians(points[i].X - points[i - 1].X) * (mean - origin);
        }

        return Math.Abs(sum);
    }

    /// <summary>The area between the equator and a latitude, for each radian of longitude.</summary>
    private static double FromEquator(double latitude)
    {
        double sine = Math.Sin(double.DegreesToRadians(latitude)), e = Math.Sqrt(EccentricitySquared);
        return EquatorialRadiusKm * EquatorialRadiusKm * (1 - EccentricitySquared) / 2 * (sine / (1 - EccentricitySquared * sine * sine) + Math.Atanh(e * sine) / e);
    }
}
