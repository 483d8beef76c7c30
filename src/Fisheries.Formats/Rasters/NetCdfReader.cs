using System.Numerics;
using Fisheries.Spatial.Findings;
using PureHDF;
using PureHDF.Selections;

namespace Fisheries.Formats.Rasters;

/// <summary>Reads one variable of a NetCDF-4 file that lies on longitude and latitude, by the CF conventions.</summary>
internal static class NetCdfReader
{
    public static bool Holds(byte[] bytes) => bytes is [0x89, (byte)'H', (byte)'D', (byte)'F', ..];

    public static RasterGrid Read(byte[] bytes, string? variable, int? band)
    {
        using var file = H5File.Open(new MemoryStream(bytes));
        IH5Dataset[] all = [.. file.Children().OfType<IH5Dataset>().Where(data => data.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint)];
        string[] grids = [.. all.Where(data => data.Space.Dimensions is [.., > 2, > 1] or [.., > 1, > 2] && !data.Name.EndsWith("bnds", StringComparison.Ordinal) && !data.Name.EndsWith("_bounds", StringComparison.Ordinal)).Select(data => data.Name).Order(StringComparer.Ordinal)];
        if (grids.Where(name => variable is null || name.Equals(variable, StringComparison.OrdinalIgnoreCase)).ToArray() is not [string chosen])
            throw new RasterException(variable is null ? $"The file holds {Words.Count(grids.Length, "grid")}." : $"There is no grid {Words.Quote(variable)}.", $"Set variable to {Words.List(grids.Select(Words.Quote).DefaultIfEmpty("its name"), 20, "or")}.");
        IH5Dataset grid = file.Dataset(chosen);
        ulong[] sizes = grid.Space.Dimensions;
        RasterGrid.CheckSize((long)sizes[^1], (long)sizes[^2]);
        if (Coordinate(all, "east", "lon", "longitude") is not { } east || Coordinate(all, "north", "lat", "latitude") is not { } north || !EndsIn(grid, north, east))
            throw new NotSupportedException("This NetCDF does not lie on latitude and longitude, in that order");

        int[] stacked = [.. Enumerable.Range(0, sizes.Length - 2).Where(axis => sizes[axis] > 1)];
        if (stacked.Length > 1)
            throw new RasterException($"{Words.Quote(chosen)} varies along two dimensions besides position, such as time and depth.", "Cut out the one map that you need.");
        ulong step = (ulong)RasterGrid.ChooseBand(band, stacked.Length == 0 ? 1 : (long)sizes[stacked[0]]);
        double[] stored = Numbers(grid.Type, new Slab(grid, new HyperslabSelection(sizes.Length,
            [.. sizes.Select((_, axis) => stacked.Contains(axis) ? step : 0)], [.. sizes.Select((size, axis) => axis < sizes.Length - 2 ? 1 : size)]), sizes[^1] * sizes[^2]));
        double[] none = [.. Attribute(grid, "_FillValue"), .. Attribute(grid, "missing_value")];
        (double scale, double offset) = (Attribute(grid, "scale_factor").FirstOrDefault(1), Attribute(grid, "add_offset").FirstOrDefault());
        double[] xs = Unpacked(east);

        // A grid across 180° may jump from 179.9 to -180.
        for (int i = 1; i < xs.Length; i++)
            xs[i] = Spatial.Geography.Longitudes.Near(xs[i], xs[i - 1]);
        return new RasterGrid(xs, Unpacked(north), Array.ConvertAll(stored, value => none.Contains(value) || Math.Abs(value) > 1e30 ? float.NaN : (float)(scale * value + offset)), "EPSG:4326");
    }

    private static IH5Dataset? Coordinate(IH5Dataset[] all, string direction, params string[] names) => all.FirstOrDefault(data => data.Space.Rank == 1
        && (names.Contains(data.Name, StringComparer.OrdinalIgnoreCase) || (Text(data, "units") is { } units && units.StartsWith("degree", StringComparison.Ordinal) && units.EndsWith(direction, StringComparison.Ordinal))));

    /// <summary>Where both axes are equally long, only the numbers of the dimensions show their order.</summary>
    private static bool EndsIn(IH5Dataset grid, IH5Dataset north, IH5Dataset east) => grid.Space.Dimensions[^2] == north.Space.Dimensions[0] && grid.Space.Dimensions[^1] == east.Space.Dimensions[0]
        && (north.Space.Dimensions[0] != east.Space.Dimensions[0] || (Attribute(grid, "_Netcdf4Coordinates") is [.., double last] && Attribute(east, "_Netcdf4Dimid") is [double own] && last == own));

    private static string? Text(IH5Dataset data, string name) => data.AttributeExists(name) && data.Attribute(name) is { Type.Class: H5DataTypeClass.String or H5DataTypeClass.VariableLength } text ? text.Read<string[]>().FirstOrDefault() : null;

    private static double[] Attribute(IH5Dataset data, string name) =>
        data.AttributeExists(name) && data.Attribute(name) is { Type.Class: H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint } numbers ? Numbers(numbers.Type, new Slab(numbers, null, 0)) : [];

    private static double[] Unpacked(IH5Dataset axis)
    {
        (double scale, double offset) = (Attribute(axis, "scale_factor").FirstOrDefault(1), Attribute(axis, "add_offset").FirstOrDefault());
        return Array.ConvertAll(Numbers(axis.Type, new Slab(axis, null, axis.Space.Dimensions[0])), value => scale * value + offset);
    }

    private static double[] Numbers(IH5DataType type, Slab slab) => (type.Class == H5DataTypeClass.FloatingPoint, type.Size, type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned) switch
    {
        (true, 4, _) => slab.Read<float>(),
        (true, 8, _) => slab.Read<double>(),
        (false, 1, bool signed) => signed ? slab.Read<sbyte>() : slab.Read<byte>(),
        (false, 2, bool signed) => signed ? slab.Read<short>() : slab.Read<ushort>(),
        (false, 4, bool signed) => signed ? slab.Read<int>() : slab.Read<uint>(),
        (false, 8, _) => slab.Read<long>(),
        _ => throw new NotSupportedException("The kind of number in this NetCDF is not built in"),
    };

    /// <summary>An attribute, or part of a dataset. The library reads each only as the type that it is stored in.</summary>
    private sealed record Slab(object Source, Selection? Part, ulong Count)
    {
        public double[] Read<T>()
            where T : INumberBase<T> =>
            Array.ConvertAll(Source is IH5Dataset data ? data.Read<T[]>(fileSelection: Part, memoryDims: [Count]) : ((IH5Attribute)Source).Read<T[]>(), double.CreateChecked);
    }
}
