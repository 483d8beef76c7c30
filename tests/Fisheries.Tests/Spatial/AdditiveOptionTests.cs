namespace Fisheries.Tests.Spatial;

public class AdditiveOptionTests
{
    [Fact]
    public void The_Poisson_redraw_gives_a_narrow_interval_and_says_so()
    {
        using Scratch scratch = Bank.With(Bank.Tows(1, 120, clumping: 1));
        double resampled = scratch.Run(Bank.Project("additive")).Index("additive", "2001").Number("cv");
        Outcome run = scratch.Run(Bank.Project("additive", "[bootstrap]\nscheme = 'poisson'"));
        Assert.True(run.Index("additive", "2001").Number("cv") < resampled / 3);
        Assert.Contains("narrow_interval", run.Index("additive", "2001").Flags);
        Assert.Contains("median dispersion", run.Error);
    }

    [Fact]
    public void The_rotation_finds_a_ridge_that_runs_across_the_axes()
    {
        // The ridge runs 30° east of north.
        using Scratch scratch = Bank.With(Bank.Tows(1, 200, tow =>
            3000 * Math.Exp(-Math.Pow(((tow.Longitude + 29.5) * Math.Cos(0.689) * Math.Cos(Math.PI / 6) - (tow.Latitude + 39.5) * 0.5) / 0.15, 2)), clumping: 20));
        Outcome run = scratch.Run(Bank.Project("additive", "terms = ['longitude', 'latitude']\nrotate = true"));
        Assert.InRange(run.Table("fits").Single().Number("rotation_degrees"), 26, 34);
        Assert.Equal(90, run.Table("comparison_fits").Count(row => row["fit"] == "rotation"));
    }

    [Fact]
    public void Stepwise_removal_the_glm_and_the_pooled_fit_are_reported()
    {
        using Scratch scratch = Bank.With(Bank.Tows(2, 150));
        Outcome run = scratch.Run(Bank.Project("additive", "terms = ['longitude', 'depth']\nstepwise = 0.001"));
        Assert.All(run.Table("terms").Concat(run.Table("pooled_terms")), row => Assert.Equal(row["term"] == "depth" ? "true" : "false", row["in_model"]));
        Assert.All(run.Table("comparison_fits").Where(row => row["fit"] == "glm"), row => Assert.True(row.Number("p_value") < 1e-6));
        Row peak = run.Table("partial_effects").Where(row => row["survey"] == "all").MaxBy(row => row.Number("effect"));
        Assert.Equal(100, peak.Number("value"), 12.0);
    }

    [Fact]
    public void Local_polynomials_give_nearly_the_direct_index()
    {
        using Scratch scratch = Bank.With(Bank.Tows(1, 150));
        Outcome run = scratch.Run(Bank.Project("additive", "[[models]]\nmethod = 'additive'\nname = 'thesis'\nprediction = 'local_polynomial'"));
        Assert.NotEqual(run.Index("additive", "2001")["biomass_t"], run.Index("thesis", "2001")["biomass_t"]);
        Near.Relative(run.Index("additive", "2001").Number("biomass_t"), run.Index("thesis", "2001").Number("biomass_t"), 0.02);
        Near.Relative(run.Index("additive", "2001").Number("se_t"), run.Index("thesis", "2001").Number("se_t"), 0.05);
    }

    [Fact]
    public void A_survey_too_small_to_fit_has_a_flag_and_no_number()
    {
        using Scratch scratch = Bank.With(Bank.Tows(2, 60).Take(64));
        Row small = scratch.Run(Bank.Project("additive")).Index("additive", "2002");
        Assert.Equal(("", "too_few_hauls"), (small["biomass_t"], small["flags"]));
    }

    [Fact]
    public void Another_seed_changes_the_error_but_not_the_estimate()
    {
        using Scratch scratch = Bank.With(Bank.Tows(1, 60));
        Row first = scratch.Run(Bank.Project("additive")).Index("additive", "2001"), second = scratch.Run(Bank.Project("additive"), "--seed", "2").Index("additive", "2001");
        Assert.Equal(first["biomass_t"], second["biomass_t"]);
        Assert.NotEqual(first["se_t"], second["se_t"]);
    }
}
