using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security;
using BitMiracle.LibTiff.Classic;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Geometries;

namespace Fisheries.Formats.Rasters;

/// <summary>The cells as pixels, and where those lie.</summary>
/// <param name="Extent">In degrees; or with a <paramref name="Centre"/>, in metres on Lambert's equal-area plane about it.</param>
internal sealed record PixelGrid(CellImage Image, Envelope Extent, GeoPoint? Centre);

/// <param name="Value">Of a cell; null where it has none.</param>
internal sealed record Band(string Name, Func<int, double?> Value);

/// <summary>Writes bands of 32-bit numbers as a GeoTIFF.</summary>
internal static class GeoTiffWriter
{
    /// <summary>Densities and CVs are never negative.</summary>
    private const float NoData = -9999;

    private const int StripRows = 256, InDoubles = 34736, UserDefined = 32767;

    public static void Write(PixelGrid grid, int cells, IReadOnlyList<Band> bands, string unit, string path)
    {
        (int columns, int rows, int[] cellAt) = grid.Image;
        using Tiff tiff = Tiff.Open(path, "w") ?? throw new IOException($"{path} cannot be written.");
        foreach ((TiffTag tag, int value) in new[]
        {
            (TiffTag.IMAGEWIDTH, columns), (TiffTag.IMAGELENGTH, rows), (TiffTag.SAMPLESPERPIXEL, bands.Count), (TiffTag.BITSPERSAMPLE, 32), (TiffTag.SAMPLEFORMAT, (int)SampleFormat.IEEEFP),
            (TiffTag.PLANARCONFIG, (int)PlanarConfig.SEPARATE), (TiffTag.PHOTOMETRIC, (int)Photometric.MINISBLACK), (TiffTag.COMPRESSION, (int)Compression.ADOBE_DEFLATE), (TiffTag.ROWSPERSTRIP, StripRows),
        })
        {
            tiff.SetField(tag, value);
        }

        if (bands.Count > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands.Count - 1, new short[bands.Count - 1]);
        Locate(tiff, grid);
        Custom(tiff, GeoTags.NoData, TiffType.ASCII, FormattableString.Invariant($"{NoData}"));
        Custom(tiff, GeoTags.Metadata, TiffType.ASCII, $"<GDALMetadata>{string.Concat(bands.Select((band, b) => Item(b, "description", band.Name) + Item(b, "unittype", unit)))}</GDALMetadata>");
        foreach ((int b, Band band) in bands.Index())
        {
            float[] values = [NoData, .. Enumerable.Range(0, cells).Select(cell => band.Value(cell) is { } value ? (float)Math.Min(value, float.MaxValue) : NoData)];
            for (int top = 0; top < rows; top += StripRows)
            {
                float[] strip = new float[Math.Min(StripRows, rows - top) * columns];
                for (int i = 0; i < strip.Length; i++)
                    strip[i] = values[cellAt[top * columns + i] + 1];

                // .NET's own deflate is many times as fast as the library's.
                using var packed = new MemoryStream();
                using (var deflate = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
                    deflate.Write(MemoryMarshal.AsBytes(strip.AsSpan()));
                if (tiff.WriteRawStrip(tiff.ComputeStrip(top, (short)b), packed.GetBuffer(), (int)packed.Length) < 0)
                    throw new IOException($"{path} cannot be written.");
            }
        }

        if (!tiff.WriteDirectory())
            throw new IOException($"{path} cannot be written.");
    }

    /// <summary>GDAL unescapes these twice, and the library writes one byte for each letter.</summary>
    private static string Item(int band, string role, string text) => $"<Item name=\"{role.ToUpperInvariant()}\" sample=\"{band}\" role=\"{role}\">"
        + string.Concat(SecurityElement.Escape(SecurityElement.Escape(Words.Printable(text))).EnumerateRunes().Select(letter => letter.IsAscii ? letter.ToString() : $"&#{letter.Value};")) + "</Item>";

    private static void Locate(Tiff tiff, PixelGrid grid)
    {
        Custom(tiff, GeoTags.PixelScale, TiffType.DOUBLE, new[] { grid.Extent.Width / grid.Image.Columns, grid.Extent.Height / grid.Image.Rows, 0 });
        Custom(tiff, GeoTags.TiePoints, TiffType.DOUBLE, new[] { 0, 0, 0, grid.Extent.MinX, grid.Extent.MaxY, 0 });

        // Each key is its number, the tag that holds its value or zero, a count, and the value or its place there.
        int[][] keys =
        [
            [1024, 0, 1, grid.Centre is null ? 2 : 1], [1025, 0, 1, 1], [2048, 0, 1, 4326], [2054, 0, 1, 9102],
            .. grid.Centre is null ? [] : new int[][]
            {
                [3072, 0, 1, UserDefined], [3074, 0, 1, UserDefined], [3075, 0, 1, 10], [3076, 0, 1, 9001], [3082, InDoubles, 1, 2], [3083, InDoubles, 1, 2], [3088, InDoubles, 1, 0], [3089, InDoubles, 1, 1],
            },
        ];
        Custom(tiff, GeoTags.Keys, TiffType.SHORT, keys.Prepend([1, 1, 0, keys.Length]).SelectMany(key => key).Select(number => (short)number).ToArray());
        if (grid.Centre is { } centre)
            Custom(tiff, (TiffTag)InDoubles, TiffType.DOUBLE, new[] { centre.Longitude, centre.Latitude, 0 });
    }

    private static void Custom(Tiff tiff, TiffTag tag, TiffType type, object value)
    {
        tiff.MergeFieldInfo([new TiffFieldInfo(tag, -1, -1, type, FieldBit.Custom, true, value is Array, $"{tag}")], 1);
        tiff.SetField(tag, value is Array array ? [array.Length, value] : [value]);
    }
}
