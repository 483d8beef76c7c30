using System.Text.RegularExpressions;

namespace Fisheries.Tests.Support;

/// <summary>Opens a run's results in the programs that users open them in.</summary>
internal static class Viewers
{
    /// <summary>Asserts that every layer is valid, styled and drawn in QGIS after the folder has moved. open_in_qgis.py describes the rows.</summary>
    public static Row[] Qgis(Outcome run, params string[] days)
    {
        using var elsewhere = new Scratch();
        Directory.Move(Path.GetDirectoryName(run.File("maps.qgs")), elsewhere["moved é"]);
        try
        {
            Row[] layers = Row.Parse(Outside.Python("qgis.core", [Path.Combine(Outside.Repository, "tests/Fisheries.Tests/Support/open_in_qgis.py"), elsewhere["moved é"], elsewhere["map.png"], .. days]));
            Assert.Equal(["project", "shapefile", "geopackage"], layers.Select(layer => layer["source"]).Distinct());
            Assert.All(layers.Where(layer => layer["day"] == "" && layer["features"] != "0"), layer => Assert.True(
                (layer["valid"], layer["crs"]) == ("True", "EPSG:4326") && layer.Number("drawn") is > 0 and < 0.95, string.Join(',', layer.Cells)));

            // Without its style a layer would get a colour at random.
            Assert.All(layers.Where(layer => layer["source"] != "project").GroupBy(layer => layer["name"]), same => Assert.Single(same.DistinctBy(layer => (layer["legend"], layer["colour"], layer["unstyled"]))));
            return layers;
        }
        finally
        {
            Directory.Move(elsewhere["moved é"], run.Folder);
        }
    }

    /// <summary>Asserts that GDAL's validator passes a GeoPackage.</summary>
    public static void Validate(string package) => Assert.Empty(Outside.Python("osgeo_utils", "-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", package));

    /// <summary>Asserts that at each cell's centre, the bands of the density raster hold that cell's density in each survey.</summary>
    public static void AssertRasterHoldsTheCells(Outcome run, double leastShareExact = 1)
    {
        Row[] cells = Outside.Query(run.File("layers/layers.gpkg"), "select ST_X(ST_Centroid(geom)) as x, ST_Y(ST_Centroid(geom)) as y, * from by_survey_kg_km2 where cell % 97 = 0");
        double exact = cells.Take(20).Average(cell => Raster(run.File("layers/rasters/density.tif"), cell["x"], cell["y"]).Zip(cell.Cells.TakeLast(run.Totals("stratified").Length))
            .Select(band => Math.Abs(band.First / double.Parse(band.Second, System.Globalization.CultureInfo.InvariantCulture) - 1)).DefaultIfEmpty(1).Max() < 1e-6 ? 1.0 : 0);
        Assert.InRange(exact, leastShareExact, 1);
    }

    /// <summary>Each band's value at a position.</summary>
    public static double[] Raster(string file, string longitude, string latitude) =>
        [.. Outside.Run("gdallocationinfo", "-valonly", "-wgs84", file, longitude, latitude).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(text => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture))];

    /// <summary>The text of the report as Chromium prints it, after asserting that each figure was printed.</summary>
    public static string Printed(Outcome run)
    {
        using var scratch = new Scratch();
        Outside.Run("chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--disable-background-networking", "--no-first-run", $"--user-data-dir={scratch["profile"]}",
            "--no-pdf-header-footer", $"--print-to-pdf={scratch["report.pdf"]}", new Uri(run.File("report.html")).AbsoluteUri);
        Assert.Equal(Directory.GetFiles(run.File("figures"), "*.png").Length, Regex.Count(Outside.Run("pdfimages", "-list", scratch["report.pdf"]), @"\d+ image "));
        return Regex.Replace(Outside.Run("pdftotext", "-raw", scratch["report.pdf"], "-"), @"\s+", " ");
    }
}
