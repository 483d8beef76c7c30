using Fisheries.Numerics.Interpolation;

namespace Fisheries.Spatial.Geography;

/// <summary>Points in a study's equal-area plane, in km east and north of its centre.</summary>
internal sealed record PlanePoints(double[] XKm, double[] YKm)
{
    public int Count => XKm.Length;

    public NeighbourTree Tree() => new(XKm, YKm);

    public static PlanePoints Join(IReadOnlyList<PlanePoints> parts) => new([.. parts.SelectMany(part => part.XKm)], [.. parts.SelectMany(part => part.YKm)]);
}

/// <summary>Lambert's azimuthal equal-area projection on WGS 84, centred on the data, so that 180° and the equator are nothing special.</summary>
internal sealed class EqualAreaProjection
{
    private readonly Crs plane;

    public EqualAreaProjection(GeoPoint centre) =>
        (Centre, plane) = (centre, Crs.Projected("Lambert_Azimuthal_Equal_Area", centre.Longitude, [new("latitude_of_center", centre.Latitude), new("false_easting", 0), new("false_northing", 0)]));

    public GeoPoint Centre { get; }

    /// <summary>Centred on the middle of the positions' extent.</summary>
    public static EqualAreaProjection Around(IReadOnlyList<GeoPoint> positions) => new(new GeoPoint(
        Longitudes.Centre(positions.Select(p => p.Longitude)), (positions.Min(p => p.Latitude) + positions.Max(p => p.Latitude)) / 2));

    public (double XKm, double YKm) Project(GeoPoint position)
    {
        (double x, double y) = plane.FromGeographic(position);
        return (x / 1000, y / 1000);
    }

    public PlanePoints Project(IReadOnlyList<GeoPoint> positions)
    {
        var points = new PlanePoints(new double[positions.Count], new double[positions.Count]);
        for (int i = 0; i < positions.Count; i++)
            (points.XKm[i], points.YKm[i]) = Project(positions[i]);
        return points;
    }

    /// <remarks>At the centre itself the bearing is undefined.</remarks>
    public GeoPoint Unproject(double xKm, double yKm) => Math.Abs(xKm) + Math.Abs(yKm) < 1e-6 ? Centre : plane.ToGeographic(1000 * xKm, 1000 * yKm);
}
