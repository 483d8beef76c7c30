using Fisheries.Numerics.Interpolation;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Fisheries.Spatial.Geography;

/// <summary>Points in a study's equal-area plane, in km east and north of its centre.</summary>
internal sealed record PlanePoints(double[] XKm, double[] YKm)
{
    public int Count => XKm.Length;

    public NeighbourTree Tree() => new(XKm, YKm);
}

/// <summary>Lambert's azimuthal equal-area projection on WGS 84, centred on the data, so that 180° and the equator are nothing special.</summary>
internal sealed class EqualAreaProjection
{
    private readonly MathTransform forward, inverse;

    public EqualAreaProjection(GeoPoint centre)
    {
        Centre = centre;

        // ProjNet goes wrong across 180°, so its central meridian stays at zero and it is given offsets from ours.
        ProjectedCoordinateSystem plane = ProjectedSystems.OnWgs84("Lambert_Azimuthal_Equal_Area",
            [new("latitude_of_center", centre.Latitude), new("longitude_of_center", 0), new("false_easting", 0), new("false_northing", 0)]);
        var factory = new CoordinateTransformationFactory();
        forward = factory.CreateFromCoordinateSystems(plane.GeographicCoordinateSystem, plane).MathTransform;
        inverse = factory.CreateFromCoordinateSystems(plane, plane.GeographicCoordinateSystem).MathTransform;
    }

    public GeoPoint Centre { get; }

    /// <summary>Centred on the middle of the positions' extent.</summary>
    public static EqualAreaProjection Around(IReadOnlyList<GeoPoint> positions) => new(new GeoPoint(
        Longitudes.Centre(positions.Select(p => p.Longitude)), (positions.Min(p => p.Latitude) + positions.Max(p => p.Latitude)) / 2));

    public (double XKm, double YKm) Project(GeoPoint position)
    {
        (double x, double y) = forward.Transform(position.Near(Centre.Longitude).Longitude - Centre.Longitude, position.Latitude);
        return (x / 1000, y / 1000);
    }

    public PlanePoints Project(IReadOnlyList<GeoPoint> positions)
    {
        var points = new PlanePoints(new double[positions.Count], new double[positions.Count]);
        for (int i = 0; i < positions.Count; i++)
            (points.XKm[i], points.YKm[i]) = Project(positions[i]);
        return points;
    }

    public GeoPoint Unproject(double xKm, double yKm)
    {
        // At the centre itself the bearing is undefined.
        if (Math.Abs(xKm) + Math.Abs(yKm) < 1e-6)
            return Centre;
        (double offset, double latitude) = inverse.Transform(1000 * xKm, 1000 * yKm);
        return new GeoPoint(Centre.Longitude + offset, latitude);
    }
}
