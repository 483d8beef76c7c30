namespace Fisheries.Tests.RealData;

public sealed class Aleutians() : SharedProject("aleutians");

public class AleutianTests(Aleutians project) : IClassFixture<Aleutians>
{
    [Theory, InlineData("shp"), InlineData("geojson")]
    public void The_hull_spans_the_island_chain_and_not_the_globe(string format)
    {
        Row hull = Outside.Query(project.Run.File($"layers/hull.{format}"),
            "select ST_Area(geometry) as degrees2, ST_Intersects(geometry, MakePoint(179, 52)) as amchitka, ST_Intersects(geometry, MakePoint(0, 53)) as greenwich from hull").Single();
        Assert.InRange(hull.Number("degrees2"), 30, 70);
        Assert.Equal((1, 0), (hull.Number("amchitka"), hull.Number("greenwich")));
    }

    [Fact]
    public void The_deep_water_in_the_hull_is_dropped_and_the_hauls_without_a_row_are_kept()
    {
        Near.Relative(64_415, project.Run.Index("additive", "2024").Number("area_km2"), 0.15, "the strata's area");
        Assert.Equal(Row.Read(Outside.Shared("data/aleutians/hauls.csv")).Length, project.Run.Totals("additive").Sum(row => row.Number("hauls")));
    }
}
