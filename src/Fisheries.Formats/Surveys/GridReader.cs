using Fisheries.Formats.Files;
using Fisheries.Formats.Gdal;
using Fisheries.Formats.Tables;
using Fisheries.Spatial.Geography;

namespace Fisheries.Formats.Surveys;

/// <summary>The cells of a user's grid, as the file gives them.</summary>
internal sealed record GridPoints(GeoPoint[] Positions, double[] AreasKm2, IReadOnlyDictionary<string, double?[]> Covariates);

/// <summary>Reads a grid of points with areas.</summary>
internal static class GridReader
{
    public static GridPoints? Read(GridSource source, InputFiles files)
    {
        string?[] columns =
            [.. source.Angles?.Longitude.Columns ?? [], .. source.Angles?.Latitude.Columns ?? [], source.Plane?.X.Column, source.Plane?.Y.Column, source.AreaKm2.Column, .. source.Covariates.Select(c => c.Values.Column)];
        if (TableReader.Read(source.Table, columns, files) is not { } table)
            return null;
        bool[] kept = table.Filter();
        int[] rows = [.. Enumerable.Range(0, table.Count).Where(row => kept[row])];
        var grid = new GridPoints(new GeoPoint[rows.Length], new double[rows.Length], source.Covariates.ToDictionary(c => c.Name, c => SiteColumns.Covariate(table, rows, c)));
        GeoPoint?[] positions = source.Plane is { } plane ? Unproject(table, rows, plane, files)
            : [.. rows.Select(row => source.Angles is ({ } longitude, { } latitude) ? SiteColumns.Position(table, row, longitude, latitude) : null)];
        Dictionary<GeoPoint, int> firstRows = new(rows.Length);
        for (int cell = 0; cell < rows.Length; cell++)
        {
            grid.AreasKm2[cell] = table.RequiredNumber(rows[cell], source.AreaKm2, "area", km2 => km2 >= 0, "zero or more") ?? 0;
            if (positions[cell] is not { } position)
                continue;
            grid.Positions[cell] = position;
            if (!firstRows.TryAdd(position, rows[cell]))
            {
                files.Findings.Error(table.At(rows[cell], source.FirstColumn), $"This cell is in row {table.RowName(firstRows[position])} too, so its area would count twice.",
                    "Give each cell once. If the grid is repeated for each year, choose one with where in [grid].");
            }
        }

        if (grid.AreasKm2.Sum() == 0 && !files.Findings.HasErrors)
            files.Findings.Error(table.At(source.AreaKm2.Column), "Every cell has an area of zero.", "Name the column of areas as area in [grid].");
        return grid;
    }

    private static GeoPoint?[] Unproject(Table table, int[] rows, PlaneSource source, InputFiles files)
    {
        (double? X, double? Y)[] points = [.. rows.Select(row => (table.RequiredNumber(row, source.X, "x"), table.RequiredNumber(row, source.Y, "y")))];
        if (Reprojection.ToGeographic([.. points.Select(point => (point.X ?? 0, point.Y ?? 0))], source.Crs, table.At(source.X.Column), files) is not { } positions)
            return new GeoPoint?[rows.Length];
        return [.. positions.Select((position, cell) =>
        {
            if (points[cell] is not ({ }, { }))
                return null;
            if (position.IsOnGlobe)
                return position;
            table.Findings.Error(table.At(rows[cell], source.X.Column), "The point lies off the globe.", "Check crs in [grid], and the unit of x and y.");
            return (GeoPoint?)null;
        })];
    }
}
