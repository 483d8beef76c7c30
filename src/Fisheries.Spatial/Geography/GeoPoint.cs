namespace Fisheries.Spatial.Geography;

/// <summary>
/// A position on WGS 84, in degrees. Within a study, longitudes run on without a jump (179.5, 180.5); they are wrapped only on export.
/// </summary>
internal readonly record struct GeoPoint(double Longitude, double Latitude)
{
    /// <summary>False for what a projection gives beyond its edge.</summary>
    public bool IsOnGlobe => Longitude is > -540 and < 540 && Latitude is >= -90 and <= 90;

    /// <summary>The same place, with its longitude within 180° of <paramref name="centre"/>.</summary>
    public GeoPoint Near(double centre) => this with { Longitude = Longitudes.Near(Longitude, centre) };
}

/// <summary>Arithmetic on the circle of longitudes.</summary>
internal static class Longitudes
{
    /// <summary>Rounds what it moves to 1e-10°, so that 200.1 and -159.9 become the same number.</summary>
    public static double Near(double longitude, double centre)
    {
        double turns = Math.Round((longitude - centre) / 360);
        return turns == 0 ? longitude : Math.Round(longitude - 360 * turns, 10);
    }

    /// <summary>The middle of the shortest arc that holds every longitude, within ±180°.</summary>
    public static double Centre(IEnumerable<double> longitudes)
    {
        double[] sorted = [.. longitudes.Select(longitude => Near(longitude, 0))];
        Array.Sort(sorted);
        double widestGap = sorted[0] + 360 - sorted[^1], centre = (sorted[0] + sorted[^1]) / 2;
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] - sorted[i - 1] > widestGap)
                (widestGap, centre) = (sorted[i] - sorted[i - 1], (sorted[i] + sorted[i - 1]) / 2 + 180);
        }

        return Near(centre, 0);
    }
}
