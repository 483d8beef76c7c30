using Fisheries.Formats.Tables;
using Fisheries.Formats.Text;
using Fisheries.Spatial.Geography;

namespace Fisheries.Formats.Surveys;

/// <summary>The cells of a user's grid, as the file gives them.</summary>
internal sealed record GridPoints(GeoPoint[] Positions, double[] AreasKm2, IReadOnlyDictionary<string, double?[]> Covariates);

/// <summary>Reads a grid of points with areas.</summary>
internal static class GridReader
{
    public static GridPoints? Read(GridSource source, InputFiles files)
    {
        if (TableReader.Read(source.Table, [source.X.Column, source.Y.Column, source.AreaKm2.Column, .. source.Covariates.Select(c => c.Values.Column)], files) is not { } table)
            return null;
        bool[] kept = table.Filter();
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(row => kept[row])];
        var grid = new GridPoints(new GeoPoint[rows.Length], new double[rows.Length], source.Covariates.ToDictionary(c => c.Name, c => SiteColumns.Covariate(table, rows, c)));
        Dictionary<GeoPoint, int> firstRows = new(rows.Length);
        for (int cell = 0; cell < rows.Length; cell++)
        {
            grid.AreasKm2[cell] = table.RequiredNumber(rows[cell], source.AreaKm2, "area", km2 => km2 >= 0, "zero or more") ?? 0;
            if (Position(table, rows[cell], source) is not { } position)
                continue;
            grid.Positions[cell] = position;
            if (!firstRows.TryAdd(position, rows[cell]))
            {
                files.Findings.Error(table.At(rows[cell], source.X.Column), $"This cell is in row {table.RowNumber(firstRows[position])} too, so its area would count twice.",
                    "Give each cell once. If the grid is repeated for each year, choose one with where in [grid].");
            }
        }

        if (grid.AreasKm2.Sum() == 0 && !files.Findings.HasErrors)
            files.Findings.Error(table.At(source.AreaKm2.Column), "Every cell has an area of zero.", "Name the column of areas as area in [grid].");
        return grid;
    }

    private static GeoPoint? Position(Table table, int row, GridSource source)
    {
        if (source.ToGeographic is null)
            return SiteColumns.Position(table, row, source.X, source.Y);
        if ((table.RequiredNumber(row, source.X, "x"), table.RequiredNumber(row, source.Y, "y")) is not ({ } x, { } y))
            return null;
        if (Math.Abs(x) < 2e7 && Math.Abs(y) < 2e7 && source.ToGeographic(x, y) is { Longitude: > -540 and < 540, Latitude: >= -90 and <= 90 } position)
            return position;
        table.Findings.Error(table.At(row, source.X.Column), "The point lies off the globe.", "Check crs in [grid], and the unit of x and y.");
        return null;
    }
}
