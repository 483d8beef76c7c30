using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;

namespace Fisheries.Formats.Rasters;

/// <summary>Reads one band of a GeoTIFF, in strips or tiles, without the cells that its mask or alpha band hides.</summary>
internal static partial class GeoTiffReader
{
    private const int ModelKey = 1024, RasterTypeKey = 1025, GeographicKey = 2048, ProjectedKey = 3072, UnitKey = 3076, Metre = 9001, PixelIsPoint = 2;

    /// <summary>A mask is sought among this many of the file's images; the rest are overviews.</summary>
    private const int MostImages = 100;

    /// <summary>The library would print a warning for each tag that it does not know, and the geographic ones are among those.</summary>
    static GeoTiffReader() => Tiff.SetErrorHandler(new Silence());

    public static bool Holds(byte[] bytes) => bytes is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..];

    public static RasterGrid Read(byte[] bytes, int? wantedBand)
    {
        using Tiff tiff = Open(bytes);
        (int columns, int rows) = (Whole(tiff, TiffTag.IMAGEWIDTH), Whole(tiff, TiffTag.IMAGELENGTH));
        RasterGrid.CheckSize(columns, rows);
        int bands = Whole(tiff, TiffTag.SAMPLESPERPIXEL);
        bool hasAlpha = bands > 1 && tiff.GetField(TiffTag.EXTRASAMPLES) is [_, var extra] && extra.ToShortArray() is [.., (short)ExtraSample.ASSOCALPHA or (short)ExtraSample.UNASSALPHA];
        int band = RasterGrid.ChooseBand(wantedBand, hasAlpha ? bands - 1 : bands);
        if ((Tag<double>(tiff, GeoTags.PixelScale), Tag<double>(tiff, GeoTags.TiePoints)) is not ([double width, double height, ..], [double atColumn, double atRow, _, double x, double y, _]))
            throw new NotSupportedException("This TIFF is rotated, or does not say where it lies");

        Dictionary<int, int> keys = Tag<ushort>(tiff, GeoTags.Keys).Chunk(4).Skip(1).Where(key => key is [_, 0, _, _]).DistinctBy(key => key[0]).ToDictionary(key => (int)key[0], key => (int)key[3]);
        int code = keys.GetValueOrDefault(keys.GetValueOrDefault(ModelKey) == 2 ? GeographicKey : ProjectedKey);
        string? system = !keys.ContainsKey(ModelKey) ? null : code is 0 or 32767 || keys.GetValueOrDefault(UnitKey, Metre) != Metre ? "of this GeoTIFF" : $"EPSG:{code}";
        double half = keys.GetValueOrDefault(RasterTypeKey) == PixelIsPoint ? 0 : 0.5;
        var grid = new RasterGrid(RasterGrid.Axis(x + (half - atColumn) * width, width, columns), RasterGrid.Axis(y - (half - atRow) * height, -height, rows), Values(tiff, columns, rows, band), system)
        {
            Scale = Role(tiff, "scale", band) ?? 1,
            Offset = Role(tiff, "offset", band) ?? 0,
        };
        if (hasAlpha)
            Mask(tiff, grid, bands - 1);
        for (int image = 1; image < MostImages && tiff.ReadDirectory(); image++)
        {
            if (tiff.GetField(TiffTag.SUBFILETYPE)?[0].ToInt() == (int)FileType.MASK)
                Mask(tiff, grid, 0);
        }

        return grid;
    }

    /// <summary>Takes the values out of the cells that a mask in a file of its own hides. It has one band for all, or one for each.</summary>
    /// <param name="band">Counted from 1.</param>
    public static void ApplyMask(byte[] bytes, RasterGrid grid, int band)
    {
        using Tiff tiff = Open(bytes);
        Mask(tiff, grid, Math.Min(band, Whole(tiff, TiffTag.SAMPLESPERPIXEL)) - 1);
    }

    private static Tiff Open(byte[] bytes) => Tiff.ClientOpen("raster", "r", new MemoryStream(bytes), new TiffStream()) ?? throw new InvalidDataException("it is damaged");

    private static void Mask(Tiff tiff, RasterGrid grid, int band)
    {
        if ((Whole(tiff, TiffTag.IMAGEWIDTH), Whole(tiff, TiffTag.IMAGELENGTH)) != (grid.Xs.Length, grid.Ys.Length))
            throw new InvalidDataException("its mask is of another size");
        float[] shown = Values(tiff, grid.Xs.Length, grid.Ys.Length, band);
        for (int i = 0; i < shown.Length; i++)
            grid.Values[i] = shown[i] > 0 ? grid.Values[i] : float.NaN;
    }

    private static float[] Values(Tiff tiff, int columns, int rows, int band)
    {
        (var compression, int bits) = ((Compression)Whole(tiff, TiffTag.COMPRESSION), Whole(tiff, TiffTag.BITSPERSAMPLE));
        if (compression is not (Compression.NONE or Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Compression.PACKBITS)
            || (bits > 32 && compression is not (Compression.NONE or Compression.PACKBITS) && tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == (int)Predictor.HORIZONTAL))
        {
            throw new NotSupportedException("The compression of this GeoTIFF is not built in");
        }

        (int blockColumns, int blockRows) = tiff.IsTiled() ? (Whole(tiff, TiffTag.TILEWIDTH), Whole(tiff, TiffTag.TILELENGTH)) : (columns, (int)Math.Min((uint)Whole(tiff, TiffTag.ROWSPERSTRIP), rows));
        RasterGrid.CheckSize(Math.Max(blockColumns, 2), Math.Max(blockRows, 2));
        bool apart = (PlanarConfig)Whole(tiff, TiffTag.PLANARCONFIG) == PlanarConfig.SEPARATE;
        (int stride, int first, short plane) = apart ? (1, 0, (short)band) : (Whole(tiff, TiffTag.SAMPLESPERPIXEL), band, (short)0);
        (Func<byte[], int, double> sample, float noData) = (Sampler(tiff), (float)(Number(Text(tiff, GeoTags.NoData)) ?? double.NaN));

        // Each row begins on a whole byte.
        int rowSamples = bits == 1 ? (blockColumns * stride + 7) / 8 * 8 : blockColumns * stride;
        byte[] block = new byte[tiff.IsTiled() ? tiff.TileSize() : tiff.StripSize()];
        float[] values = new float[columns * rows];
        for (int top = 0; top < rows; top += Math.Max(blockRows, 1))
        {
            for (int left = 0; left < columns; left += Math.Max(blockColumns, 1))
            {
                // A sparse file leaves out the blocks that hold nothing.
                int index = tiff.IsTiled() ? tiff.ComputeTile(left, top, 0, plane) : tiff.ComputeStrip(top, plane);
                bool absent = tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray()[index] == 0;
                if (!absent && (tiff.IsTiled() ? tiff.ReadEncodedTile(index, block, 0, -1) : tiff.ReadEncodedStrip(index, block, 0, -1)) < 0)
                    throw new InvalidDataException("it is damaged or cut short");
                for (int row = top; row < Math.Min(top + blockRows, rows); row++)
                {
                    for (int column = left; column < Math.Min(left + blockColumns, columns); column++)
                    {
                        double stored = absent ? double.NaN : sample(block, (row - top) * rowSamples + (column - left) * stride + first);
                        values[row * columns + column] = (float)stored == noData || Math.Abs(stored) > 1e30 ? float.NaN : (float)stored;
                    }
                }
            }
        }

        return values;
    }

    private static Func<byte[], int, double> Sampler(Tiff tiff) => ((SampleFormat)Whole(tiff, TiffTag.SAMPLEFORMAT), Whole(tiff, TiffTag.BITSPERSAMPLE)) switch
    {
        (SampleFormat.UINT, 1) => (block, i) => (block[i / 8] >> (7 - i % 8)) & 1,
        (SampleFormat.UINT, 8) => (block, i) => block[i],
        (SampleFormat.INT, 8) => (block, i) => (sbyte)block[i],
        (SampleFormat.UINT, 16) => (block, i) => BitConverter.ToUInt16(block, 2 * i),
        (SampleFormat.INT, 16) => (block, i) => BitConverter.ToInt16(block, 2 * i),
        (SampleFormat.UINT, 32) => (block, i) => BitConverter.ToUInt32(block, 4 * i),
        (SampleFormat.INT, 32) => (block, i) => BitConverter.ToInt32(block, 4 * i),
        (SampleFormat.IEEEFP, 32) => (block, i) => BitConverter.ToSingle(block, 4 * i),
        (SampleFormat.IEEEFP, 64) => (block, i) => BitConverter.ToDouble(block, 8 * i),
        _ => throw new NotSupportedException("The kind of number in this GeoTIFF is not built in"),
    };

    private static int Whole(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? throw new InvalidDataException($"it lacks {tag}");

    private static T[] Tag<T>(Tiff tiff, TiffTag tag)
        where T : struct => tiff.GetField(tag) is [_, var value] ? MemoryMarshal.Cast<byte, T>(value.GetBytes()).ToArray() : [];

    private static string Text(Tiff tiff, TiffTag tag) => tiff.GetField(tag) is [.., var value] ? Encoding.UTF8.GetString(value.GetBytes()).TrimEnd('\0') : "";

    private static double? Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>GDAL notes how a band's whole numbers are to be scaled.</summary>
    private static double? Role(Tiff tiff, string role, int band) =>
        Item().Matches(Text(tiff, GeoTags.Metadata)).Where(item => item.Groups[1].Value == $"{band}" && item.Groups[2].Value == role).Select(item => Number(item.Groups[3].Value)).FirstOrDefault();

    [GeneratedRegex("sample=\"([0-9]+)\" role=\"([a-z]+)\">([^<]*)<")]
    private static partial Regex Item();

    private sealed class Silence : TiffErrorHandler
    {
        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) => _ = format;

        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) => _ = format;
    }
}
