using System.Globalization;
using System.Text;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Rasters;

/// <summary>Reads an ESRI ASCII grid: lines of a key and its value, then the cells from the north-west.</summary>
internal static class AsciiGridReader
{
    private const string Remedy = "Export the grid again.";

    /// <summary>In any encoding.</summary>
    public static bool Holds(byte[] bytes) => Encoding.ASCII.GetString([.. bytes.Take(64).Where(letter => letter is > 0 and < 128)]).TrimStart() is { Length: > 5 } start && start[..5].ToLowerInvariant() is "ncols" or "nrows";

    public static RasterGrid Read(string text)
    {
        Dictionary<string, double> header = [];
        float[]? values = null;
        (int line, int count, string? key) = (0, 0, null);
        foreach (ReadOnlySpan<char> row in text.AsSpan().EnumerateLines())
        {
            line++;
            foreach (Range range in row.SplitAny(" \t"))
            {
                ReadOnlySpan<char> word = row[range];
                if (word.IsEmpty)
                    continue;
                if (key is not null)
                    (header[key], key) = (Number(word, line), null);
                else if (values is null && char.IsAsciiLetter(word[0]) && !word.Equals("nan", StringComparison.OrdinalIgnoreCase))
                    key = word.ToString().ToLowerInvariant();
                else if (count < (values ??= NewValues(header, text.Length)).Length)
                    values[count++] = (float)Number(word, line);
                else
                    throw new RasterException("The grid has more values than ncols times nrows.", Remedy, line);
            }
        }

        if (values is null || count < values.Length)
            throw new RasterException("The grid has fewer values than ncols times nrows.", Remedy, line);
        values.AsSpan().Replace((float)header.GetValueOrDefault("nodata_value", -9999), float.NaN);
        (int columns, int rows, double width, double height) = ((int)header["ncols"], (int)header["nrows"], Need(header, "dx", "cellsize"), Need(header, "dy", "cellsize"));
        double west = Need(header, "xllcenter", "xllcorner") + (header.ContainsKey("xllcenter") ? 0 : width / 2), south = Need(header, "yllcenter", "yllcorner") + (header.ContainsKey("yllcenter") ? 0 : height / 2);
        return new RasterGrid(RasterGrid.Axis(west, width, columns), RasterGrid.Axis(south + (rows - 1) * height, -height, rows), values, null);
    }

    private static float[] NewValues(Dictionary<string, double> header, int characters)
    {
        (long columns, long rows) = ((long)Need(header, "ncols"), (long)Need(header, "nrows"));
        RasterGrid.CheckSize(columns, rows);
        return columns * rows <= characters ? new float[columns * rows] : throw new RasterException("The grid has fewer values than ncols times nrows.", Remedy);
    }

    private static double Need(Dictionary<string, double> header, params string[] keys) =>
        keys.FirstOrDefault(header.ContainsKey) is { } key ? header[key] : throw new RasterException($"The grid's header lacks {keys[^1]}.", Remedy);

    /// <summary>ArcGIS writes a decimal comma where Windows does.</summary>
    private static double Number(ReadOnlySpan<char> word, int line) =>
        double.TryParse(word.Contains(',') ? word.ToString().Replace(',', '.') : word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : throw new RasterException($"{Words.Quote(word.ToString())} is not a number.", Remedy, line);
}
