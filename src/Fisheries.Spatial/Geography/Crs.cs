using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Fisheries.Spatial.Geography;

/// <summary>A coordinate system that users' files may come in. Beyond a projection's edge, both functions give NaN.</summary>
internal sealed record Crs(Func<double, double, GeoPoint> ToGeographic, Func<GeoPoint, (double X, double Y)> FromGeographic)
{
    private const double EquatorM = 6378137;

    /// <summary>Longitude and latitude.</summary>
    public static Crs Geographic { get; } = new((x, y) => new GeoPoint(x, y), position => (position.Longitude, position.Latitude));

    /// <summary>The projection of web maps, which takes the ellipsoid for a sphere.</summary>
    public static Crs WebMercator { get; } = new(
        (x, y) => new GeoPoint(double.RadiansToDegrees(x / EquatorM), double.RadiansToDegrees(Math.Atan(Math.Sinh(y / EquatorM)))),
        position => (EquatorM * double.DegreesToRadians(position.Near(0).Longitude), EquatorM * Math.Asinh(Math.Tan(double.DegreesToRadians(position.Latitude)))));

    public bool IsGeographic => ReferenceEquals(this, Geographic);

    /// <summary>A projection of WGS 84, in metres. ProjNet goes wrong across 180°, so its central meridian stays at zero and it is given offsets from the true one.</summary>
    /// <param name="parameters">All but the central meridian.</param>
    public static Crs Projected(string method, double meridian, IEnumerable<ProjectionParameter> parameters)
    {
        var factory = new CoordinateSystemFactory();
        ProjectedCoordinateSystem plane = factory.CreateProjectedCoordinateSystem(method, GeographicCoordinateSystem.WGS84,
            factory.CreateProjection(method, method, [.. parameters, new("central_meridian", 0), new("longitude_of_center", 0)]),
            LinearUnit.Metre, new AxisInfo("East", AxisOrientationEnum.East), new AxisInfo("North", AxisOrientationEnum.North));
        var transforms = new CoordinateTransformationFactory();
        MathTransform forward = transforms.CreateFromCoordinateSystems(plane.GeographicCoordinateSystem, plane).MathTransform;
        MathTransform inverse = transforms.CreateFromCoordinateSystems(plane, plane.GeographicCoordinateSystem).MathTransform;
        return new Crs(
            (x, y) => (Math.Abs(x) < 4e7 && Math.Abs(y) < 4e7 ? Apply(inverse, x, y) : (double.NaN, double.NaN)) is (double offset, double latitude) ? new GeoPoint(meridian + offset, latitude) : default,
            position => Apply(forward, position.Near(meridian).Longitude - meridian, position.Latitude));
    }

    private static (double, double) Apply(MathTransform transform, double x, double y)
    {
        try
        {
            return transform.Transform(x, y);
        }
        catch (ArgumentException)
        {
            // ProjNet's way to say that the point lies off the globe.
            return (double.NaN, double.NaN);
        }
    }
}
