using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Compression;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Fisheries.Formats.Basemap;

/// <summary>The Natural Earth coast and the ETOPO5 sea floor that are built in; data/README.md gives their origin and layout.</summary>
/// <remarks>Both are cut into tiles, and only those that a survey touches are unpacked. Safe from any thread.</remarks>
internal sealed class EmbeddedBasemap : IBasemap
{
    public const int TileDegrees = 10, NodesPerDegree = 12, TileNodes = TileDegrees * NodesPerDegree, DepthLimitM = 2000;

    private readonly ConcurrentDictionary<string, short[]?> depthTiles = new();

    public double DeepestM => DepthLimitM;

    /// <summary>The name of the tile with this south-west corner.</summary>
    public static string TileName(int west, int south) => string.Create(CultureInfo.InvariantCulture, $"{((west + 180) % 360 + 360) % 360 - 180}_{south}");

    public Geometry Land(Envelope extent)
    {
        List<Geometry> tiles = [];
        for (int west = Corner(extent.MinX); west <= extent.MaxX; west += TileDegrees)
        {
            for (int south = Corner(extent.MinY); south <= extent.MaxY; south += TileDegrees)
            {
                if (Unpack("coast.zip", TileName(west, south)) is { } wkb)
                    tiles.Add(Shapes.ShiftEast(Shapes.Factory.CreateGeometry(new WKBReader().Read(wkb)), 360 * Math.Floor((west + 180) / 360.0)));
            }
        }

        return Shapes.Union(tiles.SelectMany(Shapes.Polygons).Where(polygon => polygon.EnvelopeInternal.Intersects(extent)));
    }

    /// <summary>Bilinear between the four nodes round the place.</summary>
    public double DepthM(GeoPoint position)
    {
        double x = position.Longitude * NodesPerDegree, y = position.Latitude * NodesPerDegree;
        int column = (int)Math.Floor(x), row = (int)Math.Floor(y);
        return double.Lerp(
            double.Lerp(Node(column, row), Node(column + 1, row), x - column),
            double.Lerp(Node(column, row + 1), Node(column + 1, row + 1), x - column), y - row);
    }

    private static int Corner(double degrees) => TileDegrees * (int)Math.Floor(degrees / TileDegrees);

    private double Node(int column, int row)
    {
        int west = Corner((double)column / NodesPerDegree), south = Corner((double)row / NodesPerDegree);
        short[]? tile = depthTiles.GetOrAdd(TileName(west, south), name => Unpack("bathymetry.zip", name) is { } bytes ? Depths(bytes) : null);
        return tile?[(row - south * NodesPerDegree) * TileNodes + column - west * NodesPerDegree] ?? DepthLimitM;
    }

    /// <summary>A tile holds the change from each node to the next, low bytes first and then high bytes, which packs best.</summary>
    private static short[] Depths(byte[] bytes)
    {
        short[] depths = new short[TileNodes * TileNodes];
        for (int i = 0; i < depths.Length; i++)
            depths[i] = (short)((i > 0 ? depths[i - 1] : 0) + (short)(bytes[i] | bytes[depths.Length + i] << 8));
        return depths;
    }

    private static byte[]? Unpack(string resource, string tile)
    {
        using var archive = new ZipArchive(typeof(EmbeddedBasemap).Assembly.GetManifestResourceStream(resource) ?? throw new InvalidOperationException($"{resource} was not built in."));
        if (archive.GetEntry(tile) is not { } entry)
            return null;
        using Stream stream = entry.Open();
        byte[] bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
