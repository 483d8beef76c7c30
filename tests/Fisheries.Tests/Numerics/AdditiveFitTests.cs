using Fisheries.Numerics.Additive;
using Fisheries.Numerics.Splines;

namespace Fisheries.Tests.Numerics;

public class AdditiveFitTests
{
    private static readonly Tow[] Tows = Bank.Tows(1, 200);
    private static readonly double[] Counts = [.. Tows.Select(tow => tow.Count)], Swept = [.. Tows.Select(tow => tow.SweptKm2)];
    private static readonly AdditiveDesign Design = new([[.. Tows.Select(tow => tow.Longitude)], [.. Tows.Select(tow => tow.DepthM)]], 4);

    private static AdditiveFit Fit(params double[] df) => new LocalScoring(Design, df).Fit(Counts, Swept);

    private static Row InR(string package, string script)
    {
        using Scratch scratch = Bank.With(Tows);
        return Row.Parse(Outside.R(package, $"h <- read.csv('{scratch["hauls.csv"].Replace('\\', '/')}')\nwrite.csv(t({{{script}}}), row.names = FALSE)")).Single();
    }

    [Fact]
    public void Splines_sum_to_one_and_hold_a_straight_line()
    {
        var basis = new SplineBasis(KernelTests.Draw(100, 1), 17);
        foreach (double x in KernelTests.Draw(50, 2, 0.9))
        {
            Assert.Equal(1, basis.ValueAt(x, [.. basis.Line.Select(_ => 1.0)]), 1e-12);
            Assert.Equal((x - basis.Lowest) / (basis.Highest - basis.Lowest) - 0.5, basis.ValueAt(x, basis.Line), 1e-12);
        }
    }

    [Fact]
    public void A_fit_has_the_degrees_of_freedom_asked_for_and_returns_the_total_catch()
    {
        AdditiveFit fit = Fit(4, 2.5);
        Assert.True(fit.Converged);
        Assert.Equal([4, 2.5], fit.TermDf, (a, b) => Math.Abs(a - b) < 1e-3);
        Near.Relative(Counts.Sum(), fit.Means(Swept).Sum(), 1e-8);
    }

    [Fact]
    public void Straight_terms_give_the_glm_of_R_with_its_test_and_standard_error()
    {
        Row r = InR("stats", """
            f <- glm(count ~ lon + depth + offset(log(swept)), quasipoisson, h)
            a <- anova(update(f, . ~ . - depth), f, test = "F")
            c(deviance = f$deviance, null = f$null.deviance, dispersion = summary(f)$dispersion, p = a[2, "Pr(>F)"],
              se = sqrt(vcov(f)["depth", "depth"]) * (max(h$depth) - mean(h$depth)))
            """);
        AdditiveFit fit = Fit(1, 1);
        Near.Relative(r.Number("deviance"), fit.Deviance, 1e-7);
        Near.Relative(r.Number("null"), fit.NullDeviance, 1e-7);
        Near.Relative(r.Number("dispersion"), fit.Dispersion, 1e-4);
        Near.Relative(r.Number("p"), TermTests.Of(fit, Counts, Swept)[1].Whole.PValue, 1e-3);
        Near.Relative(r.Number("se"), PartialEffects.Of(fit, Swept, 5)[1][^1].StandardError, 1e-4);
    }

    [Fact]
    public void Smooth_terms_give_the_deviance_and_curve_of_R_gam()
    {
        Row r = InR("gam", """
            f <- gam(count ~ s(lon) + s(depth) + offset(log(swept)), poisson, h)
            c(deviance = f$deviance, df = f$df.residual, rise = unname(diff(predict(f, type = "terms")[c(which.min(h$depth), which.max(h$depth)), "s(depth)"])))
            """);
        AdditiveFit fit = Fit(4, 4);
        Near.Relative(r.Number("deviance"), fit.Deviance, 0.002);
        Assert.Equal(r.Number("df"), fit.ResidualDf, 0.01);
        EffectPoint[] curve = PartialEffects.Of(fit, Swept, 5)[1];
        Assert.Equal(r.Number("rise"), curve[^1].Effect - curve[0].Effect, 0.02);
    }

    [Fact]
    public void Stepwise_removal_drops_the_idle_term_and_keeps_the_curved_one()
    {
        AdditiveFit fit = TermTests.RemoveStepwise(Fit(4, 4), Counts, Swept, 0.01);
        Assert.Equal([0, 4], fit.RequestedDf);
        Assert.True(TermTests.Of(fit, Counts, Swept)[1].Nonlinear.PValue < 1e-6);
    }

    [Fact]
    public void A_refit_with_weights_equals_a_fit_to_repeated_rows()
    {
        int[] rows = [.. Enumerable.Range(0, 200).SelectMany(i => Enumerable.Repeat(i, i % 3))];
        AdditiveFit refit = new LocalScoring(Design, [1, 1]).Refit(Fit(1, 1), Counts, Swept, [.. Enumerable.Range(0, 200).Select(i => (double)(i % 3))]);
        var repeated = new AdditiveDesign([.. Design.Covariates.Select(Pick)], 4);
        Near.Relative(new LocalScoring(repeated, [1, 1]).Fit(Pick(Counts), Pick(Swept)).Deviance, refit.Deviance, 1e-6);

        double[] Pick(double[] values) => [.. rows.Select(i => values[i])];
    }

    [Fact]
    public void Terms_that_repeat_each_other_still_converge()
    {
        var design = new AdditiveDesign([Design.Covariates[1], [.. Design.Covariates[1].Select(depth => 3 - 2 * depth)]], 4);
        AdditiveFit fit = new LocalScoring(design, [4, 4]).Fit(Counts, Swept);
        Assert.True(fit.Converged);
        Near.Relative(Fit(0, 4).Deviance, fit.Deviance, 0.02);
    }
}
