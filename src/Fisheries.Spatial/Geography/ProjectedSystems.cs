using System.Globalization;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Fisheries.Spatial.Geography;

/// <summary>The projected coordinate systems that a user's grid may come in.</summary>
/// <remarks>NAD83, ETRS89 and GDA are taken as WGS 84: they differ by a metre or two.</remarks>
internal static class ProjectedSystems
{
    public const string Known = "the UTM zones on WGS 84 (EPSG:326xx, 327xx), NAD83 (269xx) and ETRS89 (258xx), and EPSG:3005, 3035 and 3338";

    /// <summary>The function from metres east and north to a position; null for a code that is not <see cref="Known"/>.</summary>
    public static Func<double, double, GeoPoint>? ToGeographic(string name)
    {
        if (!name.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) || !int.TryParse(name.AsSpan(5), CultureInfo.InvariantCulture, out int code))
            return null;
        return code switch
        {
            (>= 32601 and <= 32660) or (>= 26901 and <= 26923) or (>= 25828 and <= 25837) => Utm(code % 100, 0),
            >= 32701 and <= 32760 => Utm(code % 100, 1e7),
            3005 => Albers(-126, 45, 50, 58.5, 1e6),
            3338 => Albers(-154, 50, 55, 65, 0),
            3035 => Inverse(10, "Lambert_Azimuthal_Equal_Area", [new("latitude_of_center", 52), new("longitude_of_center", 0), new("false_easting", 4321000), new("false_northing", 3210000)]),
            _ => null,
        };
    }

    public static ProjectedCoordinateSystem OnWgs84(string method, List<ProjectionParameter> parameters)
    {
        var factory = new CoordinateSystemFactory();
        return factory.CreateProjectedCoordinateSystem(method, GeographicCoordinateSystem.WGS84, factory.CreateProjection(method, method, parameters),
            LinearUnit.Metre, new AxisInfo("East", AxisOrientationEnum.East), new AxisInfo("North", AxisOrientationEnum.North));
    }

    private static Func<double, double, GeoPoint> Utm(int zone, double falseNorthing) => Inverse(6 * zone - 183, "Transverse_Mercator",
        [new("latitude_of_origin", 0), new("central_meridian", 0), new("scale_factor", 0.9996), new("false_easting", 500000), new("false_northing", falseNorthing)]);

    private static Func<double, double, GeoPoint> Albers(double meridian, double origin, double lower, double upper, double falseEasting) => Inverse(meridian, "Albers_Conic_Equal_Area",
        [new("latitude_of_center", origin), new("longitude_of_center", 0), new("standard_parallel_1", lower), new("standard_parallel_2", upper), new("false_easting", falseEasting), new("false_northing", 0)]);

    /// <summary>ProjNet goes wrong across 180°, so its central meridian stays at zero and the true one is added afterwards.</summary>
    private static Func<double, double, GeoPoint> Inverse(double meridian, string method, List<ProjectionParameter> parameters)
    {
        ProjectedCoordinateSystem system = OnWgs84(method, parameters);
        MathTransform transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(system, system.GeographicCoordinateSystem).MathTransform;
        return (x, y) =>
        {
            try
            {
                (double offset, double latitude) = transform.Transform(x, y);
                return new GeoPoint(meridian + offset, latitude);
            }
            catch (ArgumentException)
            {
                // ProjNet's way to say that the point lies off the globe; the caller refuses a position that is not a number.
                return new GeoPoint(double.NaN, double.NaN);
            }
        };
    }
}
