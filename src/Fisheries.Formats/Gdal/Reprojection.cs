using System.Globalization;
using Fisheries.Formats.Files;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;

namespace Fisheries.Formats.Gdal;

/// <summary>Turns coordinates of any system into longitude and latitude: itself where it knows the system, and otherwise through GDAL.</summary>
internal static class Reprojection
{
    /// <summary>Null after an error. A point beyond the projection's edge is not <see cref="GeoPoint.IsOnGlobe"/>.</summary>
    /// <param name="system">An EPSG code, well-known text or a PROJ string.</param>
    public static GeoPoint[]? ToGeographic((double X, double Y)[] points, string system, Place place, InputFiles files)
    {
        if (KnownSystems.Find(system) is { } crs)
            return Array.ConvertAll(points, point => crs.ToGeographic(point.X, point.Y));
        if (Definition(system, place, files.Findings) is not { } definition
            || GdalPrograms.Run("gdaltransform", place, NotBuiltIn(system), "export the data from QGIS in EPSG:4326", ["-s_srs", definition, "-t_srs", "EPSG:4326", "-output_xy"],
                string.Concat(points.Select(point => FormattableString.Invariant($"{point.X:R} {point.Y:R}\n"))), files) is not { } printed)
        {
            return null;
        }

        GeoPoint[] positions = [.. printed.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(line => line.Split(' '))
            .Select(cells => new GeoPoint(Number(cells[0]), Number(cells[^1])))];
        if (positions.Length == points.Length)
            return positions;
        files.Findings.Error(place, "GDAL did not give a position for every point.", "Export the data from QGIS in EPSG:4326.");
        return null;

        static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
    }

    public static string NotBuiltIn(string system) => $"The coordinate system {Words.Quote(system.Split('"').ElementAtOrDefault(1) ?? system)} is not built in";

    /// <summary>The system as GDAL takes it. GDAL would also take a path or a web address here, and open it. Null after an error.</summary>
    public static string? Definition(string system, Place place, FindingList findings)
    {
        system = system.Trim();
        string[] parts = system.Split(':', StringSplitOptions.RemoveEmptyEntries);
        if (parts is [.., string code] && code.All(char.IsAsciiDigit) && (parts.Length == 1 || parts.Any(part => part.ToUpperInvariant() is "EPSG" or "ESRI")))
            return $"{(parts.Contains("ESRI", StringComparer.OrdinalIgnoreCase) ? "ESRI" : "EPSG")}:{code}";
        if (system.Length < 20_000 && !system.Contains("://", StringComparison.Ordinal)
            && (system.StartsWith("+proj=", StringComparison.Ordinal) || (system.EndsWith(']') && system.IndexOf('[') is > 0 and int bracket && system[..bracket].All(char.IsAsciiLetter))))
        {
            return system;
        }

        findings.Error(place, $"{Words.Quote(system)} is not the name of a coordinate system.", "Give its code, as in crs = \"EPSG:32734\".");
        return null;
    }
}
