using System.Text.RegularExpressions;
using System.Xml.Linq;
using Fisheries.Tests.Pipeline;
using SkiaSharp;

namespace Fisheries.Tests.Reports;

public class MapProductTests(ExampleRun example) : IClassFixture<ExampleRun>
{
    private Outcome Run => example.Outcome;

    [Fact]
    public void QGIS_shows_density_and_CV_from_one_table_and_each_survey_at_its_time()
    {
        Row[] layers = [.. Viewers.Qgis(Run, "1988-02-01", "1995-08-01", "1970-01-01").Where(layer => layer["source"] == "project")];
        Assert.All(layers.Where(layer => layer["day"] == ""), layer => Assert.Equal("0", layer["unstyled"]));
        Assert.Contains("1,000 to 2,000 kg/km²", layers.Last(layer => layer["name"] == "Density, kg/km²")["legend"]);
        Assert.StartsWith("up to 0.2|0.2 to 0.4", layers.Single(layer => layer["name"] == "CV of the density")["legend"]);
        Assert.All(["Density, kg/km²", "temperature, °C", "Nursery areas", "Stations by catch, kg/km²"], name =>
        {
            Row[] days = Array.FindAll(layers, layer => layer["name"] == name && layer["day"] != "");
            Assert.Equal([true, true, false], days.Select(day => day.Number("drawn") > 0));
            Assert.NotEqual(days[0]["picture"], days[1]["picture"]);
        });
    }

    [Fact]
    public void The_GeoPackage_is_valid_and_holds_every_layer_with_an_index_and_one_style()
    {
        string package = Run.File("layers/layers.gpkg");
        Viewers.Validate(package);
        string[] files = Directory.GetFiles(Run.File("layers"), "*.geojson", SearchOption.AllDirectories);
        Assert.Equal(files.Length, Outside.Query(package, "select f_table_name, useAsDefault from layer_styles").Length);
        Assert.All(files.Select(file => Path.GetRelativePath(Run.File("layers"), file)[..^8].Replace('\\', '/')), layer =>
        {
            (string table, double count) = (layer.Replace('/', '_'), Run.Features(layer).Length);
            Row read = Outside.Query(package, $"select sum(ST_IsValid(geom)) as valid, sum(minx <= ST_MinX(geom) and maxy >= ST_MaxY(geom) and minx > 15 and maxy < -25) as boxed from {table} t join rtree_{table}_geom r on r.id = t.fid").Single();
            Assert.Equal((count, count), (read.Number("valid"), read.Number("boxed")));
        });
    }

    [Fact]
    public void The_rasters_hold_each_survey_s_cells_and_no_data_elsewhere()
    {
        Viewers.AssertRasterHoldsTheCells(Run);
        Assert.Equal(Enumerable.Repeat(-9999.0, 16), Viewers.Raster(Run.File("layers/rasters/cv.tif"), "26", "-36"));
        Assert.All(Viewers.Raster(Run.File("layers/rasters/cv.tif"), "22", "-34.9"), cv => Assert.InRange(cv, 0.05, 0.6));
        Assert.Matches(@"(?s)ID\[""EPSG"",4326\].*Description = 1995 spring\s+NoData Value=-9999\s+Unit Type: kg/km", Outside.Run("gdalinfo", Run.File("layers/rasters/density.tif")));
    }

    [Fact]
    public void The_report_prints_its_findings_first_and_needs_no_other_file()
    {
        Assert.Matches($"Findings Biomass in 1995 autumn was {Math.Round(Run.Index("spatiotemporal", "1995 autumn").Number("biomass_t") / 1000)},000 t.*Before you use these.*Maps.*Diagnostics.*Methods.*Provenance", Viewers.Printed(Run));
        Assert.Empty(Regex.Matches(File.ReadAllText(Run.File("report.html")), @"(src=""|href=""|url\()(?!data:|#)"));
    }

    [Fact]
    public void All_text_is_in_the_built_in_font_and_lies_inside_its_figure() => Assert.All(Directory.GetFiles(Run.File("figures"), "*.svg"), file =>
    {
        XElement[] texts = [.. XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == "text")];
        Assert.True(texts.Length > 5);
        Assert.All(texts, text => Assert.StartsWith("Open Sans,", (string)text.Attribute("font-family")));

        // The title has ink, and the edges have none.
        using var picture = SKBitmap.Decode(Path.ChangeExtension(file, ".png"));
        Assert.Contains(Enumerable.Range(20, 100), x => picture.GetPixel(x, 38).Red < 80);
        Assert.All(Enumerable.Range(0, picture.Height), y => Assert.Equal((SKColors.White, SKColors.White), (picture.GetPixel(0, y), picture.GetPixel(picture.Width - 1, y))));
    });
}
