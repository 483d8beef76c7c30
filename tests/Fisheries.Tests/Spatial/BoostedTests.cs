namespace Fisheries.Tests.Spatial;

public class BoostedTests
{
    private const string Few = "[bootstrap]\nreplicates = 50";

    [Fact]
    public void Long_tows_in_the_west_do_not_look_like_more_fish()
    {
        using Scratch scratch = Bank.With(Bank.Tows(2, 150).Select(tow => tow.Longitude < Bank.West + 0.5 ? tow with { SweptKm2 = 0.1, Count = 100 } : tow with { SweptKm2 = 0.01, Count = 10 }));
        Outcome run = scratch.Run(Bank.Project("boosted", Few + "\n[[regions]]\nname = 'west'\neast = -29.5"));
        Near.Relative(100 * Bank.CellKm2 / 2, run.Index("boosted", "2001").Number("biomass_t"), 1e-4);
        Near.Relative(50 * Bank.CellKm2 / 2, run.Index("boosted", "2001", region: "west").Number("biomass_t"), 1e-3);
    }

    [Fact]
    public void A_long_tow_weighs_more_than_a_short_one_at_the_same_place()
    {
        // In the west, short tows find 3,000 fish per km² and tows nine times as long find 1,000: together, 1,200. The east has 600.
        using Scratch scratch = Bank.With(Bank.Tows(1, 400).Select(tow => tow.Longitude > Bank.West + 0.5 ? tow with { SweptKm2 = 0.05, Count = 30 } : tow.Id % 4 < 2 ? tow with { SweptKm2 = 0.01, Count = 30 } : tow with { SweptKm2 = 0.09, Count = 90 }));
        Outcome run = scratch.Run(Bank.Project("boosted", $"terms = ['longitude']\ntrees = 60\nleaves = 2\n{Few}\n[[regions]]\nname = 'west'\neast = -29.5"));
        Near.Relative(2.0 / 3, run.Index("boosted", "2001", region: "west").Number("biomass_t") / run.Index("boosted", "2001").Number("biomass_t"), 0.04);
    }

    [Fact]
    public void The_covariate_that_matters_has_the_importance_and_a_tenfold_rise_is_not_flattened()
    {
        using Scratch scratch = Bank.With(Bank.Tows(2, 200, tow => (tow.Year == 2001 ? 300 : 3000) * Math.Exp(2 * Math.Cos(6 * (tow.Longitude - Bank.West)))));
        Outcome run = scratch.Run(Bank.Project("boosted", Few));
        Assert.InRange(run.Table("importance").Single(row => row["term"] == "longitude").Number("share_of_gain"), 0.8, 1);
        Assert.Equal(1, run.Table("importance").Sum(row => row.Number("share_of_gain")), 1e-9);
        Near.Relative(10, run.Index("boosted", "2002").Number("biomass_t") / run.Index("boosted", "2001").Number("biomass_t"), 0.2);
    }
}
