using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Geometries;

namespace Fisheries.Spatial.Covariates;

/// <summary>Values on a grid whose axes need not be evenly spaced. Immutable.</summary>
/// <param name="Xs">The centres of the columns, rising or falling; at least two. So too <paramref name="Ys"/>.</param>
/// <param name="Values">By rows; NaN where there is none.</param>
internal sealed record Raster(double[] Xs, double[] Ys, float[] Values, Crs Crs)
{
    /// <summary>What the values are multiplied by.</summary>
    public double Factor { get; init; } = 1;

    /// <summary>Bilinear between those of the four nearest centres that have a value. Null outside the grid, and in a cell without one.</summary>
    public double? At(GeoPoint position)
    {
        (double x, double y) = Crs.FromGeographic(Crs.IsGeographic ? position.Near((Xs[0] + Xs[^1]) / 2) : position);
        if ((Between(Xs, x), Between(Ys, y)) is not ((int column, double across), (int row, double down)) || float.IsNaN(Values[(row + (down < 0.5 ? 0 : 1)) * Xs.Length + column + (across < 0.5 ? 0 : 1)]))
            return null;
        double sum = 0, weights = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            (double value, double weight) = (Values[(row + corner / 2) * Xs.Length + column + corner % 2], (corner / 2 == 0 ? 1 - down : down) * (corner % 2 == 0 ? 1 - across : across));
            (sum, weights) = double.IsFinite(value) ? (sum + weight * value, weights + weight) : (sum, weights);
        }

        return weights > 0 ? Factor * sum / weights : null;
    }

    /// <summary>The centre before a coordinate, and how far on towards the next it lies. The outer cells reach half a step beyond their centres.</summary>
    private static (int Index, double Share)? Between(double[] centres, double at)
    {
        (int low, int high, int direction) = (0, centres.Length - 1, Math.Sign(centres[^1] - centres[0]));
        while (high - low > 1)
            (low, high) = direction * (at - centres[(low + high) / 2]) >= 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return (at - centres[low]) / (centres[high] - centres[low]) is >= -0.5 and <= 1.5 and double share ? (low, Math.Clamp(share, 0, 1)) : null;
    }
}

/// <summary>A basemap whose depths are the user's, wherever those reach.</summary>
internal sealed class RasterBasemap(IBasemap builtIn, Raster depthsM) : IBasemap
{
    public double DeepestM => builtIn.DeepestM;

    public Geometry Land(Envelope extent) => builtIn.Land(extent);

    public double DepthM(GeoPoint position) => depthsM.At(position) is { } depthM ? Math.Max(depthM, 0) : builtIn.DepthM(position);
}
