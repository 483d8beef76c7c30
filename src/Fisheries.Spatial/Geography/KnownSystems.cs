using System.Globalization;
using System.Text.RegularExpressions;
using ProjNet.CoordinateSystems;

namespace Fisheries.Spatial.Geography;

/// <summary>The coordinate systems that need no outside program: those that are tested against GDAL. Any doubt gives null.</summary>
/// <remarks>NAD83, ETRS89, GDA, NZGD2000 and Hartebeesthoek94 are taken as WGS 84: they differ by a metre or two.</remarks>
internal static partial class KnownSystems
{
    private const string Mercator = "Transverse_Mercator", Albers = "Albers_Conic_Equal_Area", Azimuthal = "Lambert_Azimuthal_Equal_Area";

    /// <param name="name">An EPSG code in any usual spelling, or well-known text of version 1.</param>
    public static Crs? Find(string name) =>
        Code().Match(name.Trim()) is { Success: true } code ? OfCode(int.Parse(code.Groups[1].Value, CultureInfo.InvariantCulture))
        : name.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? Crs.Geographic : OfText(name);

    private static Crs? OfCode(int code) => code switch
    {
        4326 or 4269 or 4258 or 4283 or 4167 or 4148 or 7844 => Crs.Geographic,
        (>= 32601 and <= 32660) or (>= 26901 and <= 26923) or (>= 25828 and <= 25837) => Utm(code % 100, 0),
        >= 32701 and <= 32760 => Utm(code % 100, 1e7),
        3005 => Crs.Projected(Albers, -126, [.. Origin(45, 1e6, 0), new("standard_parallel_1", 50), new("standard_parallel_2", 58.5)]),
        3338 => Crs.Projected(Albers, -154, [.. Origin(50, 0, 0), new("standard_parallel_1", 55), new("standard_parallel_2", 65)]),
        3035 => Crs.Projected(Azimuthal, 10, Origin(52, 4321000, 3210000)),
        3857 => Crs.WebMercator,
        _ => null,
    };

    private static Crs Utm(int zone, double falseNorthing) => Crs.Projected(Mercator, 6 * zone - 183, [.. Origin(0, 500000, falseNorthing), new("scale_factor", 0.9996)]);

    private static ProjectionParameter[] Origin(double latitude, double falseEasting, double falseNorthing) =>
        [new("latitude_of_origin", latitude), new("latitude_of_center", latitude), new("false_easting", falseEasting), new("false_northing", falseNorthing)];

    private static Crs? OfText(string text)
    {
        ILookup<string, (string Name, double? Value)> parts = Part().Matches(text).ToLookup(part => part.Groups[1].Value.ToUpperInvariant(),
            part => (part.Groups[2].Value.ToLowerInvariant(), double.TryParse(part.Groups[3].Value, CultureInfo.InvariantCulture, out double value) ? value : (double?)null));
        double?[] units = [.. parts["UNIT"].Select(unit => unit.Value)];
        if (parts["DATUM"].ToArray() is not [var datum] || !ModernDatum().IsMatch(datum.Name) || parts["PRIMEM"].Any(meridian => meridian.Value != 0) || !(Math.Abs(units.FirstOrDefault() - Math.PI / 180 ?? 1) < 1e-9))
            return null;
        if (text.TrimStart().StartsWith("GEOGCS", StringComparison.OrdinalIgnoreCase))
            return Crs.Geographic;
        if (units is not [_, 1] || parts["PROJECTION"].ToArray() is not [var projection])
            return null;
        if (parts["PROJCS"].Any(system => system.Name is "wgs_1984_web_mercator_auxiliary_sphere" or "wgs 84 / pseudo-mercator"))
            return Crs.WebMercator;
        if ((Value("central_meridian") ?? Value("longitude_of_center"), Value("latitude_of_origin") ?? Value("latitude_of_center")) is not ({ } centre, > -89 and < 89 and double latitude))
            return null;
        ProjectionParameter[] origin = Origin(latitude, Value("false_easting") ?? 0, Value("false_northing") ?? 0);
        return (projection.Name, Value("standard_parallel_1"), Value("standard_parallel_2"), Value("scale_factor")) switch
        {
            ("transverse_mercator", _, _, > 0.9 and < 1.1 and double scale) => Crs.Projected(Mercator, centre, [.. origin, new("scale_factor", scale)]),
            ("albers" or "albers_conic_equal_area", > 0 and double first, > 0 and double second, _) when first != second =>
                Crs.Projected(Albers, centre, [.. origin, new("standard_parallel_1", first), new("standard_parallel_2", second)]),
            ("lambert_azimuthal_equal_area", _, _, _) => Crs.Projected(Azimuthal, centre, origin),
            _ => null,
        };

        double? Value(string name) => parts["PARAMETER"].Where(parameter => parameter.Name == name).Select(parameter => parameter.Value).FirstOrDefault();
    }

    [GeneratedRegex("^(?:(?:urn:ogc:def:crs:)?EPSG:[0-9.]*:?|EPSG |)(?<![0-9.])([0-9]{4,6})$", RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    [GeneratedRegex("""\b([A-Za-z]{4,10})\s?\[\s?"([^"]{0,200})"(?:\s?,\s?([-+0-9.eE]{1,40}))?""")]
    private static partial Regex Part();

    [GeneratedRegex("wgs.?(19)?84|world.geodetic.system.1984|north.american.(datum.)?1983|etrs.?(19)?89|european.terrestrial.reference.system.1989|gda.?(1994|2020)|geocentric.datum.of.australia|nzgd.?2000|hartebeesthoek")]
    private static partial Regex ModernDatum();
}
