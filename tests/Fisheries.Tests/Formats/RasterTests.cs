using Fisheries.Formats.Files;
using Fisheries.Formats.Rasters;
using Fisheries.Spatial.Covariates;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;

namespace Fisheries.Tests.Formats;

/// <summary>Rasters that GDAL wrote, of a plane whose value is known everywhere.</summary>
public sealed class RasterTests : IDisposable
{
    private readonly Scratch scratch = new();

    public RasterTests() => scratch.Write("plane.asc", Grid(Bank.West - 0.2, Height));

    public void Dispose() => scratch.Dispose();

    /// <summary>70 × 72 cells of 0.02°, with no value in the north-western corner.</summary>
    internal static string Grid(double west, Func<double, double, double> value) => FormattableString.Invariant($"ncols 70\nnrows 72\nxllcorner {west}\nyllcorner -40.2\ncellsize 0.02\nNODATA_value -9999\n")
        + Bank.Csv("", Enumerable.Range(0, 72).Select(row => Enumerable.Range(0, 70).Select(column => (object)(row < 5 && column < 5 ? -9999 : value(Bank.West - 0.19 + 0.02 * column, -38.77 - 0.02 * row))).ToArray())).Replace(',', ' ');

    private static double Height(double longitude, double latitude) => -Bank.DepthAt(latitude) - 50 * (longitude - Bank.West);

    private (Raster Raster, string Findings) Read(string file, double centre = Bank.West, int? band = null)
    {
        var files = new InputFiles(new FindingList(), CancellationToken.None);
        return (RasterReader.Read(new RasterSource(new InputFile(file, scratch[file], default), band), centre, files), string.Join('\n', files.Findings.ToList()));
    }

    private static void AssertIsThePlane(Raster raster, double tolerance, double shift = 0)
    {
        Assert.All(Bank.Tows(1, 30), tow => Assert.Equal(Height(tow.Longitude, tow.Latitude), raster.At(new GeoPoint(tow.Longitude + shift, tow.Latitude).Near(0)).Value, tolerance));
        Assert.Null(raster.At(new GeoPoint(-30.15 + shift, -38.81)));
        Assert.Null(raster.At(new GeoPoint(-25 + shift, -39.5)));
    }

    [Theory]
    [InlineData("a.tif", "", false), InlineData("a.tif", "-co COMPRESS=LZW -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32", false), InlineData("a.tif", "-co COMPRESS=DEFLATE -co PREDICTOR=3 -co BIGTIFF=YES", false)]
    [InlineData("a.tif", "-ot Float64 -co ENDIANNESS=BIG -co BLOCKYSIZE=5", false), InlineData("a.tif", "-mo AREA_OR_POINT=Point", false), InlineData("a.tif", "-co COMPRESS=ZSTD", true)]
    [InlineData("a.tif", "-ot Int16 -scale 0 1 200 220 -a_scale 0.05 -a_offset -10 -co COMPRESS=DEFLATE -co PREDICTOR=2", false), InlineData("a.asc", "-of AAIGrid", false)]
    [InlineData("a.nc", "-of netCDF -co FORMAT=NC4 -co COMPRESS=DEFLATE", false), InlineData("a.nc", "-of netCDF -co FORMAT=NC4C -co WRITE_BOTTOMUP=NO -ot Int16 -scale 0 1 200 220 -a_scale 0.05 -a_offset -10", false)]
    [InlineData("a.nc", "-of netCDF -co FORMAT=NC", true), InlineData("a.nc", "-of netCDF -co FORMAT=NC -ot Int16 -scale 0 1 200 220 -a_scale 0.05 -a_offset -10", true), InlineData("a.img", "-of HFA", true)]
    [InlineData("a.tif", "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=2", true), InlineData("a.asc", "-of AAIGrid -ot Int16 -scale 0 1 200 220 -a_scale 0.05 -a_offset -10", false)]
    [InlineData("a.tif", "-co PROFILE=GeoTIFF -ot Int16 -scale 0 1 200 220 -a_scale 0.05 -a_offset -10", false), InlineData("a.tif", "-co PROFILE=GeoTIFF -co COMPRESS=ZSTD -ot Int16 -scale 0 1 200 220 -a_scale 0.05 -a_offset -10", true)]
    public void Every_format_gives_the_plane(string file, string options, bool throughGdal)
    {
        Outside.Run("gdal_translate", ["-q", "-a_srs", "EPSG:4326", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), scratch["plane.asc"], scratch[file]]);
        (Raster raster, string findings) = Read(file);
        Assert.True(raster is not null && throughGdal == findings.Contains("gdalwarp was used", StringComparison.Ordinal), findings);
        AssertIsThePlane(raster, 0.06);
    }

    [Theory, InlineData("EPSG:32726", "GTiff", false), InlineData("EPSG:3857", "GTiff", false), InlineData("EPSG:32726", "AAIGrid", false), InlineData("EPSG:6933", "GTiff", true), InlineData("+proj=laea +lat_0=-40 +lon_0=-30", "GTiff", true)]
    public void A_projected_raster_gives_the_plane(string system, string format, bool throughGdal)
    {
        Outside.Run("gdalwarp", "-q", "-s_srs", "EPSG:4326", "-t_srs", system, "-r", "bilinear", "-et", "0", "-of", "GTiff", scratch["plane.asc"], scratch["warped.tif"]);
        Outside.Run("gdal_translate", "-q", "-of", format, scratch["warped.tif"], scratch["a.grid"]);
        (Raster raster, string findings) = Read("a.grid");
        Assert.True(raster is not null && throughGdal == findings.Contains("gdalwarp was used", StringComparison.Ordinal), findings);
        AssertIsThePlane(raster, 0.4);
    }

    [Theory, InlineData("PIXEL"), InlineData("BAND")]
    public void Several_bands_need_a_choice(string interleave)
    {
        Outside.Run("gdal_translate", "-q", "-b", "1", "-b", "1", "-scale_1", "0", "1", "0", "2", "-co", $"INTERLEAVE={interleave}", scratch["plane.asc"], scratch["a.tif"]);
        Assert.Contains("Choose one with band", Read("a.tif").Findings);
        AssertIsThePlane(Read("a.tif", band: 2).Raster, 1e-4);
    }

    [Fact]
    public void A_grid_across_180_degrees_with_decimal_commas_in_an_archive()
    {
        File.WriteAllBytes(scratch["a.zip"], Packed.Zip(("a.asc", System.Text.Encoding.UTF8.GetBytes(Grid(179.3, Height).Replace('.', ',')))));
        AssertIsThePlane(Read("a.zip", 180).Raster, 1e-4, 209.5);
    }

    [Theory, InlineData("ncols 70", "ncols 71", "fewer values"), InlineData("ncols 70", "ncols 2000000000", "over the limit"), InlineData("-40.2", "5500000", "crs = "), InlineData("cellsize", "size", "lacks cellsize")]
    public void A_wrong_grid_is_refused(string right, string wrong, string message)
    {
        scratch.Write("a.asc", File.ReadAllText(scratch["plane.asc"]).Replace(right, wrong));
        Assert.Contains(message, Read("a.asc").Findings);
    }

    [Fact]
    public void Heights_become_the_depths_of_cells_and_of_hauls_without_one_and_clip_the_domain()
    {
        using Scratch bank = Bank.With(Bank.Tows(2, 60).Where(tow => Math.Abs(tow.Longitude + 29.5) > 0.17));
        bank.Write("floor.asc", Grid(Bank.West - 0.2, (longitude, latitude) => Math.Abs(longitude + 29.5) < 0.1 ? -1500 : -Bank.DepthAt(latitude)));
        bank.Write("mud.asc", Grid(Bank.West - 0.2, (longitude, _) => longitude + 30));
        Outcome run = bank.RunWithLayers($"format = 1\n{Bank.Data.Replace("depth = \"depth\"", "")}[[rasters]]\nname = 'depth'\nfile = 'floor.asc'\n[[rasters]]\nname = 'mud'\nfile = 'mud.asc'\n[[models]]\nmethod = 'spatiotemporal'\nterms = ['depth', 'mud']");
        Assert.All(run.Features("density"), cell => Assert.True(cell.GetProperty("depth").GetDouble() is > 20 and < 200 && Math.Abs(cell.GetProperty("mud").GetDouble() - 0.5) > 0.1));
        Dictionary<string, Tow> tows = Bank.Tows(2, 60).ToDictionary(tow => $"{tow.Id}");
        Assert.All(run.Features("stations"), station => Assert.Equal(tows[station.GetProperty("haul").GetString()].DepthM, station.GetProperty("depth").GetDouble(), 1e-3));
    }

    [Theory]
    [InlineData("-mask mask --config GDAL_TIFF_INTERNAL_MASK YES"), InlineData("-mask mask --config GDAL_TIFF_INTERNAL_MASK NO"), InlineData("-mask mask -of COG -co BLOCKSIZE=16"), InlineData("-b 1 -b mask -co ALPHA=YES")]
    public void A_mask_hides_its_cells(string options)
    {
        Outside.Run("gdal_translate", ["-q", "-a_nodata", "none", .. options.Split(' '), scratch["plane.asc"], scratch["a.tif"]]);
        (Raster raster, string findings) = Read("a.tif");
        Assert.Empty(findings);
        AssertIsThePlane(raster, 1e-4);
    }

    [Fact]
    public void An_undeclared_code_is_named_and_is_no_value_but_a_depth_like_one_is_kept()
    {
        scratch.Write("a.asc", File.ReadAllText(scratch["plane.asc"]).Replace("NODATA_value -9999", "NODATA_value 1"));
        (Raster raster, string findings) = Read("a.asc");
        Assert.Contains("25 cells hold -9999", findings);
        AssertIsThePlane(raster, 1e-4);
        scratch.Write("a.asc", Grid(Bank.West - 0.2, (longitude, latitude) => Math.Max(5 * Height(longitude, latitude), -999)));
        Assert.Empty(Read("a.asc").Findings);
    }
}
