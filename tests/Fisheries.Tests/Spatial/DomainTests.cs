using Fisheries.Spatial.Geography;

namespace Fisheries.Tests.Spatial;

/// <summary>The default domain, through whole runs at a density of 1 kg/km².</summary>
public class DomainTests
{
    private const string Project = """
        format = 1
        [hauls]
        file = "hauls.csv"
        survey = "year"
        longitude = "lon"
        latitude = "lat"
        depth = "depth"
        [catch]
        density = "kg_km2"
        [[models]]
        method = "additive"
        """;

    private static Scratch Square(double west, double south, Func<double, double, double> depthM, double degrees = 1)
    {
        var scratch = new Scratch();
        scratch.Write("hauls.csv", Bank.Csv("year,lon,lat,depth,kg_km2", Enumerable.Range(0, 49).Select(i => (X: west + degrees * (i % 7) / 6, Y: south + degrees * (i / 7) / 6))
            .Select(at => new object[] { 2020, Longitudes.Near(at.X, 0), at.Y, depthM(at.X, at.Y), 1 })));
        return scratch;
    }

    [Theory, InlineData(-30, -0.5), InlineData(-30, 59.5), InlineData(179.5, -30)]
    public void A_constant_density_times_the_true_area_is_the_index_and_the_area_is_printed(double west, double south)
    {
        using Scratch scratch = Square(west, south, (_, _) => 3000);
        Outcome run = scratch.Run(Project);
        Row total = run.Index("additive", "2020");
        Near.Relative(Wgs84.AreaKm2(Shapes.Box(west, west + 1, south, south + 1)), total.Number("area_km2"), 0.003);
        Near.Relative(total.Number("area_km2") / 1000, total.Number("biomass_t"), 1e-9);
        Assert.Contains(FormattableString.Invariant($"Domain: {total.Number("area_km2"):N0} km2"), run.Output);
    }

    [Fact]
    public void A_hull_across_180_degrees_is_one_degree_wide_and_is_split_only_in_the_file()
    {
        using Scratch scratch = Square(179.5, -30, (_, _) => 3000);
        Row hull = Outside.Query(scratch.RunWithLayers(Project).File("layers/hull.geojson"),
            "select ST_Area(geometry) as area, ST_NumGeometries(geometry) as parts, ST_MinX(geometry) as west, ST_MaxX(geometry) as east from hull").Single();
        Near.Relative(1, hull.Number("area"), 0.003);
        Assert.Equal((2, -180, 180), (hull.Number("parts"), hull.Number("west"), hull.Number("east")));
    }

    [Fact]
    public void A_lake_is_not_clipped_away_but_is_warned_of()
    {
        using Scratch scratch = Square(32.5, -1.5, (_, _) => 50);
        Outcome run = scratch.Run(Project);
        Assert.Contains("lie on land by the built-in coastline", run.Error);
        Assert.InRange(run.Index("additive", "2020").Number("area_km2"), 12_200, 12_400);
    }

    [Fact]
    public void A_shoal_that_the_hauls_disprove_stays_in_the_domain()
    {
        // ETOPO5 has the outer Agulhas Bank at the surface. Some of these hauls lie on that shoal.
        using Scratch scratch = Square(20.2, -35.8, (_, _) => 120);
        Outcome run = scratch.Run(Project);
        Assert.DoesNotContain("contradicts", run.Error);
        Assert.True(run.Index("additive", "2020").Number("area_km2") > 0.95 * Wgs84.AreaKm2(Shapes.Box(20.2, 21.2, -35.8, -34.8)));
    }

    [Fact]
    public void Hauls_on_one_line_are_refused()
    {
        using var scratch = new Scratch();
        scratch.Write("hauls.csv", Bank.Csv("year,lon,lat,depth,kg_km2", Enumerable.Range(0, 20).Select(i => new object[] { 2020, -30, -40 + i / 20.0, 3000, i })));
        scratch.Run(Project).AssertRefused("one line", "Give [grid] a file");
    }
}
