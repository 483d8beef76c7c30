using System.Text;
using Fisheries.Formats.Layers;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Dbf.Fields;
using NetTopologySuite.IO.Esri.Shapefiles.Writers;

namespace Fisheries.Formats.Shapefiles;

/// <summary>Writes a layer as .shp, .shx, .dbf, .prj and .cpg: shells clockwise, text in UTF-8, and field names cut to ten unique characters.</summary>
internal static class ShapefileWriter
{
    private const int LongestName = 10, LongestTextBytes = 254;

    private const string Wgs84 = """GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]""";

    /// <summary>The names that the layer's fields have in its shapefile.</summary>
    public static string[] FieldNames(Layer layer) => SafeNames.Of(layer.Fields.Select(field => field.Name), LongestName);

    public static void Write(Layer layer, string path)
    {
        int count = layer.Geometries.Length;
        DbfField[] columns = [.. layer.Fields.Zip(FieldNames(layer), DbfField (field, name) => field switch
        {
            TextField text => new DbfCharacterField(name, Enumerable.Range(0, count).Select(i => Encoding.UTF8.GetByteCount(Fit(text.Value(i)) ?? "")).Append(1).Max()),
            NumberField { IsInteger: true } => new DbfNumericInt32Field(name, 9),

            // This type is written with an exponent, so it holds any size of number.
            _ => new DbfFloatField(name),
        })];

        var options = new ShapefileWriterOptions(layer.IsPoints ? ShapeType.Point : ShapeType.Polygon, columns) { Encoding = new UTF8Encoding(false), Projection = Wgs84 };
        using (var writer = Shapefile.OpenWrite(path, options))
        {
            for (int feature = 0; feature < count; feature++)
            {
                Geometry shape = layer.Geometries[feature];
                writer.Geometry = layer.IsPoints ? shape : Shapes.Factory.CreateMultiPolygon([.. Shapes.Polygons(shape).Select(polygon => Shapes.Turned(polygon, anticlockwise: false))]);
                for (int c = 0; c < columns.Length; c++)
                {
                    columns[c].Value = layer.Fields[c] switch
                    {
                        TextField text => Fit(text.Value(feature)),
                        NumberField { IsInteger: true } number => (int?)number.At(feature),
                        NumberField number => number.At(feature),
                        _ => null,
                    };
                }

                writer.Write();
            }
        }

        File.WriteAllText(Path.ChangeExtension(path, ".cpg"), "UTF-8");
    }

    /// <summary>Text too long for the format is cut between characters and ends in "..."; the GeoJSON beside it has the whole.</summary>
    private static string? Fit(string? text)
    {
        if (text is null || Encoding.UTF8.GetByteCount(text) <= LongestTextBytes)
            return text;
        int bytes = 3;
        return string.Concat(text.EnumerateRunes().TakeWhile(letter => (bytes += letter.Utf8SequenceLength) <= LongestTextBytes)) + "...";
    }
}
