using System.Text.Json;
using Fisheries.Formats.Text;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Fisheries.Formats.GeoJson;

/// <summary>Reads all the polygons of a GeoJSON file as one shape.</summary>
internal static class GeoJsonReader
{
    private const string Remedy = "Export the polygons from QGIS as GeoJSON in EPSG:4326.";

    private static readonly JsonSerializerOptions Options = new() { Converters = { new GeoJsonConverterFactory(Shapes.Factory) } };

    /// <returns>Null after an error.</returns>
    public static Geometry? ReadPolygons(InputFile file, InputFiles files)
    {
        if (Path.GetExtension(file.Name).ToLowerInvariant() is ".shp" or ".gpkg" or ".kml")
            return Refuse(null, "Polygons are read from GeoJSON only.");
        if (files.ReadText(file) is not { } text)
            return null;

        Polygon[] polygons;
        try
        {
            using var document = JsonDocument.Parse(text, new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            polygons = [.. Geometries(document.RootElement).SelectMany(Shapes.Polygons)];
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return Refuse((int?)(error as JsonException)?.LineNumber + 1, $"This is not valid GeoJSON: {error.Message.Split(" LineNumber:")[0]}");
        }

        if (polygons.Length == 0)
            return Refuse(null, "The file holds no polygon.");
        if (polygons.Select(polygon => polygon.EnvelopeInternal).Any(extent => !new Envelope(-360, 360, -90, 90).Covers(extent)))
            return Refuse(null, "The coordinates are not longitude and latitude.");
        if (polygons.Any(polygon => !polygon.IsValid))
            files.Findings.Warn("A polygon crosses itself, and was repaired.", "Check it on the map.", new Place(file.Name));
        return Shapes.Union(polygons.Select(polygon => Shapes.Valid(AcrossAntimeridian(polygon))));

        Geometry? Refuse(int? line, string cause)
        {
            files.Findings.Error(new Place(file.Name, line), cause, Remedy);
            return null;
        }
    }

    private static IEnumerable<Geometry> Geometries(JsonElement element) => element.ValueKind == JsonValueKind.Null ? [] : element.GetProperty("type").GetString() switch
    {
        "FeatureCollection" => element.GetProperty("features").EnumerateArray().SelectMany(Geometries),
        "Feature" => Geometries(element.GetProperty("geometry")),
        _ => JsonSerializer.Deserialize<Geometry>(JsonSerializer.Serialize(element), Options) is { } shape ? [shape] : [],
    };

    /// <summary>An edge from 179° to -179° goes the short way, as whoever drew it meant. One from -180° to 180° spans the globe.</summary>
    private static Polygon AcrossAntimeridian(Polygon polygon)
    {
        Coordinate[] shell = polygon.Shell.Coordinates;
        if (!shell.Skip(1).Where((vertex, i) => Math.Abs(vertex.X - shell[i].X) is > 180 and < 360).Any())
            return polygon;
        return Shapes.Factory.CreatePolygon(Eastward(polygon.Shell), [.. polygon.Holes.Select(Eastward)]);

        static LinearRing Eastward(LinearRing ring) => Shapes.Factory.CreateLinearRing([.. ring.Coordinates.Select(vertex => new Coordinate(Longitudes.Near(vertex.X, 180), vertex.Y))]);
    }
}
