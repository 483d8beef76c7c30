using System.Diagnostics;

namespace Fisheries.Tests.Formats;

/// <summary>The bank's two strata as polygons, in the formats and systems that GDAL writes.</summary>
public sealed class PolygonTests : IDisposable
{
    internal const string Halves = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"stratum":"S","label":"Süd"},"geometry":{"type":"Polygon","coordinates":[[[-30,-40],[-29,-40],[-29,-39.5],[-30,-39.5],[-30,-40]]]}},
        {"type":"Feature","properties":{"stratum":"N","label":"Nord"},"geometry":{"type":"Polygon","coordinates":[[[-30,-39.5],[-29,-39.5],[-29,-39],[-30,-39],[-30,-39.5]]]}}]}
        """;

    private readonly Scratch scratch = Bank.With(Bank.Tows(1, 60));

    public PolygonTests() => scratch.Write("halves.geojson", Halves);

    public void Dispose() => scratch.Dispose();

    private static string Project(string file, string more = "") => "format = 1\n" + Bank.Data[..Bank.Data.IndexOf("[strata]", StringComparison.Ordinal)].Replace("stratum = \"stratum\"", "")
        + $"[strata]\nfile = '{file}'\nid = 'stratum'\n{more}\n[[regions]]\nfile = '{file}'\nnames = 'label'\n{more}\n[[models]]\nmethod = 'spatiotemporal'\n";

    private void Convert(string file, string system, params string[] options) => Outside.Run("ogr2ogr", ["-t_srs", system, "-segmentize", "0.01", .. options, scratch[file], scratch["halves.geojson"]]);

    [Theory]
    [InlineData("a.shp", "EPSG:4326", false), InlineData("a.shp", "EPSG:32726", false), InlineData("a.shp.zip", "EPSG:3857", false), InlineData("a.gpkg", "EPSG:32726", false), InlineData("a.geojson", "EPSG:32726", false)]
    [InlineData("a.shp", "+proj=laea +lat_0=-38 +lon_0=-31 +datum=WGS84", false), InlineData("a.shp", "+proj=utm +zone=26 +south +datum=WGS84 +units=us-ft", true)]
    [InlineData("a.gpkg", "EPSG:6933", true), InlineData("a.gpkg", "+proj=aea +lat_1=-35 +lat_2=-45 +lon_0=-28 +datum=WGS84", true), InlineData("a.kml", "EPSG:4326", true), InlineData("a.fgb", "EPSG:32726", true)]
    public void Strata_regions_and_the_domain_come_from_any_map(string file, string system, bool throughGdal)
    {
        Convert(file, system);
        double[] km2 = [.. Outside.Query(scratch["halves.geojson"], "select ST_Area(ST_Segmentize(geometry, 0.01), 1) as m2 from halves").Select(row => row.Number("m2") / 1e6)];
        Outcome run = scratch.Run(Project(file));
        Assert.True(throughGdal == run.Error.Contains("so GDAL's", StringComparison.Ordinal), run.Error);
        Assert.All(["stratified", "spatiotemporal"], model =>
        {
            Near.Relative(km2.Sum(), run.Index(model, "2001").Number("area_km2"), 1e-5);
            Near.Relative(km2[0], run.Index(model, "2001", region: "Süd").Number("area_km2"), 1e-5);
            Assert.Equal(30, run.Index(model, "2001", region: "Nord").Number("hauls"));
        });
    }

    [Fact]
    public void Several_layers_need_a_choice_and_a_lost_system_needs_its_name()
    {
        Convert("a.gpkg", "EPSG:4326", "-nln", "new \"design\"");
        Convert("a.gpkg", "EPSG:4326", "-update", "-nln", "old", "-where", "stratum = 'S'");
        scratch.Run(Project("a.gpkg")).AssertRefused("a.gpkg", "set layer to");
        scratch.Run(Project("a.gpkg", "layer = 'old'")).AssertRefused("hauls.csv, row ", "lies in no stratum");
        Convert("a.shp", "EPSG:32726");
        File.Delete(scratch["a.prj"]);
        scratch.Run(Project("a.shp")).AssertRefused("a.shp", "not longitude and latitude", "crs = ");
        scratch.Run(Project("a.shp", "crs = 'strata.csv'")).AssertRefused("is not the name of a coordinate system");
        Near.Relative(scratch.Run(Project("a.gpkg", "layer = 'new \"design\"'")).Index("stratified", "2001").Number("biomass_t"), scratch.Run(Project("a.shp", "crs = 32726")).Index("stratified", "2001").Number("biomass_t"), 1e-5);
    }

    [Fact]
    public void A_stray_height_is_dropped_and_a_shapefile_that_miscounts_its_points_is_refused()
    {
        Convert("a.shp", "EPSG:4326");
        byte[] shp = File.ReadAllBytes(scratch["a.shp"]);
        shp[151] = 127;
        File.WriteAllBytes(scratch["a.shp"], shp);
        scratch.Run(Project("a.shp")).AssertRefused("a.shp", "damaged");
        scratch.Write("a.geojson", Halves.Replace("[-29,-40]", "[-29,-40,5]"));
        Assert.Equal(30, scratch.Run(Project("a.geojson")).Index("stratified", "2001", region: "Süd").Number("hauls"));
    }

    [Fact]
    public void A_closed_area_gets_its_share_of_the_stock_and_no_index()
    {
        Outcome run = scratch.Run(Bank.Project("spatiotemporal", "[[regions]]\nname = 'south'\nnorth = -39.5\n[[closed_areas]]\nname = 'reserve'\nfile = 'halves.geojson'\nwhere = { stratum = 'S' }"));
        Row reserve = run.Table("area_shares").Single(row => row["kind"] == "closed_area");
        Near.Relative(run.Index("spatiotemporal", "2001", region: "south").Number("biomass_t") / run.Index("spatiotemporal", "2001").Number("biomass_t"), reserve.Number("share"), 0.01);
        Assert.Equal(2 * 1.96 * reserve.Number("se"), reserve.Number("upper") - reserve.Number("lower"), 0.005);
        Assert.DoesNotContain(run.Table("index"), row => row["region"] == "reserve");
    }

    [Fact]
    public void Polygons_bound_the_domain_and_a_grid_may_be_in_any_system()
    {
        string data = $"format = 1\nmodels = [{{ method = 'spatiotemporal' }}]\n{Bank.Data}";
        Near.Relative(4757, scratch.Run(data + "[grid]\nfile = 'halves.geojson'\nwhere = { label = 'süd' }").Index("spatiotemporal", "2001").Number("area_km2"), 0.001);
        Outside.Run("ogr2ogr", "-f", "CSV", "-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-s_srs", "EPSG:4326", "-t_srs", "EPSG:6933", "-lco", "GEOMETRY=AS_XY", scratch["equal.csv"], scratch["grid.csv"]);
        Near.Relative(scratch.Run(data + Bank.Grid).Index("spatiotemporal", "2001").Number("biomass_t"),
            scratch.Run(data + "[grid]\nfile = 'equal.csv'\nx = 'X'\ny = 'Y'\ncrs = 'EPSG:6933'\narea = 'km2'\ndepth = 'depth'").Index("spatiotemporal", "2001").Number("biomass_t"), 1e-6);
    }

    [Fact]
    public void Without_GDAL_the_message_says_what_to_install_or_how_to_convert()
    {
        scratch.Write("a.kml", "<kml/>");
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "fishgis"), ["check", scratch.Write("project.toml", Project("a.kml"))]) { RedirectStandardError = true };
        (start.Environment["PATH"], start.Environment["DOTNET_ROOT"]) = (scratch.Folder, Path.GetFullPath(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory() + "../../.."));
        using var process = Process.Start(start);
        Assert.Matches("a.kml: .*ogr2ogr is not on the PATH. Install GDAL .* or export its polygons from QGIS", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(2, process.ExitCode);
    }

    [Fact]
    public void Land_in_a_stratum_is_taken_off_its_area()
    {
        scratch.Write("hauls.csv", Bank.Csv("haul,year,lon,lat,depth,swept,count,kg,temp,vessel", Enumerable.Range(1, 8).Select(i => new object[] { i, 2001, 21 + i / 10.0, -34.9 + i % 2 * 0.2, 80, 0.03, i, i, 9, "A" })));
        scratch.Write("coast.geojson", """{"type":"Feature","properties":{"stratum":"S","label":"S"},"geometry":{"type":"Polygon","coordinates":[[[21,-35],[22,-35],[22,-33],[21,-33],[21,-35]]]}}""");
        Outcome run = scratch.Run(Project("coast.geojson"));
        Assert.Matches("warning: coast.geojson.* km2 are land and were taken off", run.Error);

        // The coast runs along 34.38° S, and a degree square here is 10,170 km².
        Near.Relative(0.62 * 10_170, run.Index("stratified", "2001").Number("area_km2"), 0.05);
        Near.Relative(run.Index("spatiotemporal", "2001").Number("area_km2"), run.Index("stratified", "2001").Number("area_km2"), 1e-4);
    }
}
