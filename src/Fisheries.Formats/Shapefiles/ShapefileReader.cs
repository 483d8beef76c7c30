using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Fisheries.Formats.Files;
using Fisheries.Formats.Polygons;
using Fisheries.Spatial.Geography;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;

namespace Fisheries.Formats.Shapefiles;

/// <summary>Reads a shapefile's features.</summary>
internal static class ShapefileReader
{
    /// <param name="beside">Gives the bytes of the file with another ending, or null if there is none.</param>
    public static Features Read(byte[] shp, Func<string, byte[]?> beside)
    {
        var options = new ShapefileReaderOptions { Factory = Shapes.Factory, GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes };
        string? system = beside(".prj") is { } prj ? Encoding.UTF8.GetString(prj).Trim('\uFEFF', '\0').Trim() : null;
        if (beside(".dbf") is not { } dbf)
            return new Features([.. Shp.OpenRead(new MemoryStream(shp), options).Select(shape => new Feature(shape, new Dictionary<string, string>()))], system);

        string? codePage = beside(".cpg") is { } cpg ? Encoding.ASCII.GetString(cpg).Trim() : null;
        options.Encoding = (codePage is null ? null : TextDecoder.Find(codePage) ?? TextDecoder.Find($"windows-{codePage.Split(' ')[^1]}"))
            ?? (Utf8.IsValid(dbf.AsSpan(Math.Min(BitConverter.ToUInt16(dbf, 8), dbf.Length))) ? Encoding.UTF8 : TextDecoder.Find("windows-1252"));
        using var reader = Shapefile.OpenRead(new MemoryStream(shp), new MemoryStream(dbf), options);
        return new Features([.. reader.Select(feature => new Feature(feature.Geometry,
            feature.Attributes.GetNames().ToDictionary(name => name, name => Convert.ToString(feature.Attributes[name], CultureInfo.InvariantCulture) ?? "")))], system);
    }
}
