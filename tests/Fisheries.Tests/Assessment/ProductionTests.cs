using Fisheries.Assessment.Production;
using Fisheries.Benchmarks;
using Fisheries.Numerics.Resampling;

namespace Fisheries.Tests.Assessment;

public sealed class ProductionTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_shared_project_runs_as_it_stands_and_says_that_the_stock_has_no_upper_limit()
    {
        Outcome run = scratch.RunFile(Outside.Shared("projects/panga-assessment.toml"));
        Assert.Equal(("no upper limit", "fixed"), (run.Result("unfished_spawning_biomass_t")["note"], run.Result("steepness")["note"]));
        Assert.InRange(run["depletion"].Value, run.Result("depletion").Number("lower"), run.Result("depletion").Number("upper"));
        Assert.Matches("Findings.*63.7 %.*Before you use these.*do not determine the unfished spawning biomass.*Stock assessment.*Risk.*Methods", Viewers.Printed(run));
        Assert.Equal(98, run.Table("assessment/jabba_se").Length);
    }

    [Fact]
    public void Panga_on_the_constructed_catches() => Papers.AssertCase("panga-aspm-constructed-catches", row => row.Quantity switch
    {
        "ks_kt" => Panga(row)["unfished_spawning_biomass_t"] / 1000,
        "sb95_kt" => Panga(row)["spawning_biomass_t"] / 1000,
        _ => Panga(row)[row.Quantity switch { "sb95_over_ks" => "depletion", "sb95_over_sb77" => "b_over_b_reference", _ => row.Quantity }],
    });

    [Fact]
    public void Panga_in_equilibrium() => Papers.AssertCase("panga-equilibrium", row =>
    {
        Outcome run = Panga(row, "unfished_biomass = '200 kt'");
        return row.Quantity.Split('_') is ["c", string point, "over", "ks"] ? run[point == "msy" ? "msy_t" : $"yield_{point}_t"] / 200_000 : run[row.Quantity];
    });

    [Fact]
    public void Panga_s_trends() => Papers.AssertCase("panga-trend", row => row.First switch
    {
        "autumn" or "spring" or "weighted mean" => Surveys()[$"{row.Quantity}[{row.First.Replace("weighted mean", "combined")}]"],
        _ => scratch.Analyse($"[index_series]\n{Papers.File(row.Label.EndsWith("_kt", StringComparison.Ordinal) ? "panga-gam-indices" : row.Label.EndsWith("_t", StringComparison.Ordinal) ? "panga-catches" : "panga-inshore-catch-rate")}\nindex = '{row.Label}'")[$"{row.Quantity}[{row.Label}]"],
    });

    [Fact]
    public void Panga_s_weighted_index() => Papers.AssertCase("panga-weighted-index", row =>
        Surveys().Table("index_series_values").Single(own => own["series"] == "combined" && own["year"] == row.Label) is var year && row.Quantity == "mean_kt" ? year.Number("value") / 1000 : 100 * year.Number("cv"));

    [Theory, InlineData("age_structured", ""), InlineData("age_structured", "variance = 'cv_plus'"), InlineData("schaefer", ""), InlineData("fox", "variance = 'cv'"), InlineData("pella_tomlinson", "")]
    public void With_nearly_exact_indices_each_model_recovers_a_simulated_stock(string model, string more)
    {
        (SimulatedStock stock, Outcome run) = Simulated(model, 0.002, more + "\nreplicates = 0");
        Near.Relative(SimulatedStock.UnfishedT, run[stock.BiomassName], 0.02);
        Near.Relative(stock.Depletion, run["depletion"], 0.02);
        Near.Relative(0.3, run["catchability[index]"], 0.02);
        Near.Relative(model == "age_structured" ? 0.7 : 0.4, run[model == "age_structured" ? "steepness" : "r"], 0.02);
        if (model != "age_structured")
            Near.Relative(run["r"].Value * run[stock.BiomassName].Value * model switch { "schaefer" => 0.25, "fox" => 1 / Math.E, _ => Math.Pow(run["shape"].Value, -1 / (1 - 1 / run["shape"].Value)) }, run["msy_t"], 1e-6);
    }

    [Theory, InlineData("age_structured", "steepness = 0.7"), InlineData("schaefer", "")]
    public void A_projection_at_a_reference_F_settles_at_its_equilibrium_and_too_large_a_catch_cannot_be_met(string model, string more)
    {
        Outcome first = Simulated(model, 0.1, more + "\nreplicates = 0").Run;
        (string f, double msy, double biomass) = (first.Result("f_msy")["estimate"], first["msy_t"].Value, first["b_msy_t"].Value);
        Outcome run = Simulated(model, 0.1, $"{more}\nreplicates = 50\nrecruitment_sd = 0\nprocess_sd = 0\nprojections = {{ f = {f}, catches = ['0 t', '30 kt'], years = [150] }}").Run;
        Near.Relative(msy, run.Table("production_projections")[^1].Number("catch_t"), 1e-5);
        Near.Relative(biomass, run.Table("production_projections")[^1].Number("biomass_t"), 1e-5);
        Assert.Equal([(0, 1, 0), (1, 0, 1)], run.Table("production_risk").Take(2).Select(row => (row.Number("p_below_current"), row.Number("p_above_b_msy"), row.Number("p_catch_not_met"))));
    }

    [Fact]
    public void Mohn_s_rho_is_that_of_runs_on_shorter_files_and_a_profile_s_limit_is_where_the_likelihood_has_risen()
    {
        Simulated("schaefer", 0.2, "replicates = 0");
        (string project, string[] lines) = (File.ReadAllText(scratch["stock.toml"]), File.ReadAllLines(scratch["stock.csv"]));
        Outcome whole = scratch.Analyse($"{project[10..].Replace("retrospective = 0", "retrospective = 2")}");
        Outcome held = scratch.Analyse($"{project[10..]}\nunfished_biomass = '{whole.Result("unfished_biomass_t_profile")["lower"]} t'");
        Assert.Equal(1.9207, held["neg_log_likelihood"].Value - whole["neg_log_likelihood"].Value, 1e-3);
        Assert.Equal(Enumerable.Range(1, 2).Average(peel =>
        {
            File.WriteAllLines(scratch["stock.csv"], lines[..^peel]);
            return scratch.Run(project)["biomass_t"].Value / whole.Table("production_stock")[^(peel + 1)].Number("biomass_t") - 1;
        }), whole["mohn_rho_biomass"].Value, 1e-5);
    }

    [Fact]
    public void A_stock_that_starts_depleted_stays_so_under_its_sustainable_catch()
    {
        const string Keys = "steepness = 0.7\nreplicates = 0\nunfished_biomass = '50 kt'\ninitial_depletion = 0.5";
        Assert.Equal(0.5, Steady(1).Table("production_stock")[0].Number("depletion"), 1e-7);
        Assert.Equal(0.5, Steady(Steady(1)["yield_sb50_t"].Value)["depletion"].Value, 1e-6);

        Outcome Steady(double tonnes) => Flat($"'{FormattableString.Invariant($"{tonnes}")} t'", Keys);
    }

    [Fact]
    public void Coupled_fleets_take_exactly_their_catches()
    {
        var random = new SeededRandom(1, "fleets", 0);
        for (int i = 0; i < 200; i++)
        {
            (double[] tonnes, double[] m, double[][] selectivities, double[] f) = (Some(8), [.. Some(8).Select(rate => rate + 0.05)], [Some(8), Some(8), Some(8)], Some(3));
            double[] z = [.. m.Select((rate, age) => rate + f.Select((own, fleet) => own * selectivities[fleet][age]).Sum())], solved = new double[3];
            Baranov.Solve(tonnes, m, selectivities, [.. f.Select((own, fleet) => z.Select((total, age) => tonnes[age] * own * selectivities[fleet][age] / total * (1 - Math.Exp(-total))).Sum())], solved, new double[8]);
            Assert.All(f.Zip(solved), pair => Near.Relative(pair.First, pair.Second, 1e-7));
        }

        double[] Some(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
    }

    [Theory, InlineData("", "do not determine the size of the stock"), InlineData("unfished_biomass = '300 t'", "could not have yielded the catches of 200")]
    public void A_fit_that_cannot_be_used_gives_no_status(string keys, string message)
    {
        Outcome run = Flat("'500 t'", $"steepness = 0.7\n{keys}");
        Assert.Contains(message, run.Error);
        Assert.Equal((null, null), (run["depletion"], run["msy_t"]));
    }

    [Theory]
    [InlineData("steepness = 0.2", "", "", "steepness above 0.2")]
    [InlineData("", "2003,100", "2003,-100", "row 4, column \"t\": \"-100\" is an impossible catch")]
    [InlineData("", "2003,100,103\n", "", "jump from 2002 to 2004. Add a row")]
    [InlineData("", "2003,", "2002,", "year 2002 is in row 3 too")]
    [InlineData("", "2003,100,103", "2003,100,0", "leave the cell empty")]
    [InlineData("catches.where = { year = { not = [2010] } }", "", "", "catches run from 2001 to 2009. Add the catches up to that year, or add leave_out = [2010]")]
    [InlineData("variance = 'cv'", "", "", "have no CV")]
    public void Impossible_inputs_get_a_remedy(string keys, string old, string wrong, string message) => Flat("{ column = 't', unit = 't' }", keys, old, wrong).AssertRefused(message);

    /// <summary>Ten years of one catch, and an index that rises.</summary>
    private Outcome Flat(string @catch, string keys, string old = "", string wrong = "")
    {
        string table = Bank.Csv("year,t,index", Enumerable.Range(1, 10).Select(y => new object[] { 2000 + y, 100, 100 + y }));
        scratch.Write("flat.csv", old.Length > 0 ? table.Replace(old, wrong) : table);
        return scratch.Analyse($"{PerRecruitTests.Panga}\n[production]\ncatches.file = 'flat.csv'\ncatches.catch = {@catch}\ncatches.selectivity = {{ age50 = 4 }}\nindices = {{ file = 'flat.csv', index = 'index' }}\n{keys}");
    }

    private (SimulatedStock Stock, Outcome Run) Simulated(string model, double indexSd, string more)
    {
        var random = new SeededRandom(1, model, 0);
        var stock = new SimulatedStock(model, random);
        return (stock, scratch.RunFile(stock.Write(scratch.Folder, random, indexSd, more), "--tables-only"));
    }

    private Outcome Surveys() => scratch.Analyse($"[index_series]\n{Papers.File("panga-survey-indices")}\nseries = 'series'\nbiomass = {{ column = 'biomass_kt', unit = 'kt' }}\ncv = {{ column = 'cv_pct', unit = '%' }}");

    private Outcome Panga(Published row, string more = "")
    {
        string[] parts = File.ReadAllText(Outside.Shared("projects/panga-assessment.toml")).Split("[production]")[1].Replace("../reference", Outside.Shared("reference").Replace('\\', '/')).Split("steepness = 0.59");
        return scratch.Analyse($"{PerRecruitTests.Panga.Replace("379.35", "379.4")}\n[production]{parts[0]}steepness = {row["h"]}\nnatural_mortality = {row["M"]}\nreference_year = 1977\nreplicates = 0\nretrospective = 0\n{more}\n{parts[1]}");
    }
}
