using Fisheries.Numerics.Interpolation;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Geography;
using NetTopologySuite.Geometries;

namespace Fisheries.Spatial.Domains;

/// <summary>The user's grid: points with areas.</summary>
/// <remarks>
/// Maps and region boundaries need outlines, so each point gets the ground that is nearer to it than to any other (its Voronoi
/// polygon), within a square a little larger than a whole cell. Sums use the stated areas, never those of the outlines.
/// </remarks>
internal sealed class PointGrid
{
    private const int Neighbours = 16;

    /// <summary>Half the square's side over a cell's: enough to close the gaps between cells up to twice as long as wide.</summary>
    private const double HalfSide = 0.72;

    private readonly PlanePoints points;
    private readonly double[] areasKm2;
    private readonly EqualAreaProjection projection;
    private readonly Lazy<NeighbourTree> tree;
    private readonly Lazy<double> wholeCellKm2;

    private PointGrid(PlanePoints points, double[] areasKm2, EqualAreaProjection projection)
    {
        (this.points, this.areasKm2, this.projection) = (points, areasKm2, projection);
        (tree, wholeCellKm2) = (new(points.Tree), new(() => Summaries.Quantile(areasKm2, 0.75)));
    }

    public static Domain Build(IReadOnlyList<GeoPoint> positions, double[] areasKm2, IReadOnlyDictionary<string, double?[]> covariates, EqualAreaProjection projection)
    {
        GeoPoint[] centres = [.. positions.Select(position => position.Near(projection.Centre.Longitude))];
        var grid = new PointGrid(projection.Project(centres), areasKm2, projection);
        return new Domain(centres, grid.points, areasKm2, grid.Outline, 1.5 * HalfSide * Math.Sqrt(areasKm2.Max()), covariates);
    }

    private Geometry Outline(int cell) => Outline(cell, Neighbours);

    private Geometry Outline(int cell, int neighbours)
    {
        double x = points.XKm[cell], y = points.YKm[cell];
        int[] near = new int[Math.Min(neighbours + 1, points.Count)];
        double[] squared = new double[near.Length];
        tree.Value.Nearest(x, y, near, squared);

        // The square is turned to face the nearest cell that touches it, so that it lies along the rows of a projected grid.
        double half = HalfSide * Math.Sqrt(Math.Max(areasKm2[cell], wholeCellKm2.Value));
        double angle = near.Length > 1 && squared[1] < 4 * half * half ? Math.Atan2(points.YKm[near[1]] - y, points.XKm[near[1]] - x) : 0;
        double u = half * Math.Cos(angle), v = half * Math.Sin(angle);
        List<Coordinate> corners = [new(u - v, v + u), new(-u - v, u - v), new(v - u, -u - v), new(u + v, v - u)];
        foreach (int other in near)
            corners = NearerHalf(corners, points.XKm[other] - x, points.YKm[other] - y);

        // At the grid's edge a cell ends as far out as it does on its inner side, so a polygon drawn round the grid holds all of it.
        (double X, double Y)[] around = [.. near.Skip(1).Select(other => (points.XKm[other] - x, points.YKm[other] - y))];
        foreach ((double dx, double dy) in around.Take(8).Where(at => double.Hypot(at.X, at.Y) is double km && km > half && km < 2 * half))
        {
            if (!around.Any(at => double.Hypot(at.X + dx, at.Y + dy) < 0.9 * double.Hypot(dx, dy)))
                corners = NearerHalf(corners, -dx, -dy);
        }

        // A point can cut the outline if it is less than twice as far away as a corner.
        if (near.Length < points.Count && corners.Exists(corner => 4 * (corner.X * corner.X + corner.Y * corner.Y) > squared[^1]))
            return Outline(cell, 2 * neighbours);
        return Shapes.Valid(Shapes.Factory.CreatePolygon([.. corners.Append(corners[0])
            .Select(corner => projection.Unproject(x + corner.X, y + corner.Y)).Select(position => new Coordinate(position.Longitude, position.Latitude))]));
    }

    /// <summary>The part of a convex polygon that is no nearer to (dx, dy) than to the origin.</summary>
    private static List<Coordinate> NearerHalf(List<Coordinate> corners, double dx, double dy)
    {
        List<Coordinate> kept = new(corners.Count + 1);
        for (int i = 0; i < corners.Count; i++)
        {
            Coordinate from = corners[i], to = corners[(i + 1) % corners.Count];
            double start = Beyond(from), end = Beyond(to);
            if (start <= 0)
                kept.Add(from);
            if (start * end < 0)
                kept.Add(new Coordinate(from.X + (to.X - from.X) * start / (start - end), from.Y + (to.Y - from.Y) * start / (start - end)));
        }

        return kept;

        double Beyond(Coordinate corner) => (corner.X - dx / 2) * dx + (corner.Y - dy / 2) * dy;
    }
}
