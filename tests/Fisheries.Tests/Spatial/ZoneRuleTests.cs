using Fisheries.Spatial.Zones;

namespace Fisheries.Tests.Spatial;

public class ZoneRuleTests
{
    [Fact]
    public void The_nursery_takes_the_densest_cells_until_it_holds_its_share() =>
        Assert.Equal(5, new ZoneRules(0.5, [], 0.8, 0.05).NurseryThreshold([1, 10, 5, 2], [20, 1, 6, 5]));

    [Theory, InlineData(80, 100, true), InlineData(79, 100, false), InlineData(0.9, 0.9, false)]
    public void A_fishing_area_is_mostly_mature_and_not_nearly_empty(double mature, double total, bool expected) =>
        Assert.Equal(expected, ZoneRules.IsFishing(mature, total, 0.8, sparseThreshold: 1));
}
