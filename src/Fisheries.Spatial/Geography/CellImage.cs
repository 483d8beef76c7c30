using NetTopologySuite.Geometries;

namespace Fisheries.Spatial.Geography;

/// <summary>Which cell lies under each pixel of an image. Worked out once, it serves every map and band of that size.</summary>
/// <param name="Cells">By rows from the top; -1 where there is none.</param>
internal sealed record CellImage(int Columns, int Rows, int[] Cells)
{
    /// <summary>Each cell's rings in the study's plane, in km.</summary>
    public static Coordinate[][][] Project(IEnumerable<Geometry> outlines, EqualAreaProjection projection) =>
        [.. outlines.Select(outline => Shapes.Polygons(outline).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)).Select(ring => Array.ConvertAll(ring.Coordinates, vertex =>
            projection.Project(new GeoPoint(vertex.X, vertex.Y)) is (double x, double y) ? new Coordinate(x, y) : vertex)).ToArray())];

    /// <summary>A pixel takes the cell that its centre lies in.</summary>
    public static CellImage Of(Coordinate[][][] cells, Envelope extent, int columns, int rows)
    {
        var image = new CellImage(columns, rows, new int[columns * rows]);
        Array.Fill(image.Cells, -1);
        (double width, double height, List<double> crossings) = (extent.Width / columns, extent.Height / rows, []);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            (double top, double bottom) = (double.MinValue, double.MaxValue);
            foreach (Coordinate[] ring in cells[cell])
            {
                foreach (Coordinate vertex in ring)
                    (top, bottom) = (Math.Max(top, vertex.Y), Math.Min(bottom, vertex.Y));
            }

            for (int row = First((extent.MaxY - top) / height, rows), end = First((extent.MaxY - bottom) / height, rows); row < end; row++)
            {
                Cross(cells[cell], extent.MaxY - (row + 0.5) * height, crossings);
                for (int i = 0; i + 1 < crossings.Count; i += 2)
                    image.Cells.AsSpan(row * columns)[First((crossings[i] - extent.MinX) / width, columns)..First((crossings[i + 1] - extent.MinX) / width, columns)].Fill(cell);
            }
        }

        return image;
    }

    /// <summary>The first pixel whose centre is at or beyond a position.</summary>
    private static int First(double pixels, int count) => (int)Math.Clamp(Math.Ceiling(pixels - 0.5), 0, count);

    private static void Cross(Coordinate[][] rings, double y, List<double> crossings)
    {
        crossings.Clear();
        foreach (Coordinate[] ring in rings)
        {
            for (int i = 1; i < ring.Length; i++)
            {
                if (ring[i].Y > y != ring[i - 1].Y > y)
                    crossings.Add(double.Lerp(ring[i - 1].X, ring[i].X, (y - ring[i - 1].Y) / (ring[i].Y - ring[i - 1].Y)));
            }
        }

        crossings.Sort();
    }
}
