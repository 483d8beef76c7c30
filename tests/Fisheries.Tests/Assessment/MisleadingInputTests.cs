namespace Fisheries.Tests.Assessment;

/// <summary>Inputs that would give a plausible wrong number if they were taken at their face.</summary>
public sealed class MisleadingInputTests : IDisposable
{
    private const string Stock = """
        [stock]
        growth = { l_infinity = "60 cm", k = 0.2, t0 = -0.5 }
        length_weight = { a = 1e-5, b = 3, length = "mm", weight = "g" }
        maturity = { age50 = 3, width = 0.5 }
        """;

    private const string Ages = "[total_mortality]\nfile = 'ages.csv'\nfrequency = 'n'\nfrom = 3";

    private readonly Scratch scratch = new();

    public MisleadingInputTests()
    {
        Table("ages", "age,n", Enumerable.Range(3, 12).Select(age => (FormattableString)$"{age},{1e6 * Math.Exp(-0.6 * age)}"));
        Table("catches", "year,early,late", Enumerable.Range(2000, 20).Select(year => (FormattableString)$"{year},500,{(year < 2010 ? 0 : 200)}"));
        Table("index", "year,series,index,cv", from year in Enumerable.Range(2000, 20) from level in new[] { 1, 3 } select (FormattableString)$"{year},s{level},{level * Math.Exp(-0.04 * (year - 2000) + 0.05 * Math.Sin(year))},0.2");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(5, false), InlineData(6, true)]
    public void Years_that_share_no_vessel_are_not_compared(int oldFleetYears, bool isLinked)
    {
        Table("outings", "year,vessel,catch,effort", from y in Enumerable.Range(0, 10) from v in Enumerable.Range(0, 4) where v < 2 ? y < oldFleetYears : y >= 5 select (FormattableString)$"{2010 + y},v{v},{10.5 * (v + 1)},1");
        Outcome run = scratch.Analyse($"[catch_rate]\nfile = 'outings.csv'\nterms = ['vessel']");
        if (isLinked)
            Near.Relative(run["catch_rate[2010]"].Value, run["catch_rate[2019]"], 1e-6);
        else
            run.AssertRefused("2015", "2019 with 2010");
    }

    [Fact]
    public void A_species_filter_holds_in_the_files_of_analyses()
    {
        Table("fish", "species,a,b", [$"cod,4,4", $"cod,5,5", $"perch,4,6", $"perch,4,6"]);
        Outcome run = scratch.Analyse($"age_readings = {{ file = 'fish.csv', readings = ['a', 'b'] }}\nspecies = [{{ name = 'cod', where.species = 'cod' }}, {{ name = 'perch', where.species = 'perch' }}]");
        Assert.Equal((100, 0), ((run with { Folder = run.File("cod") })["agreement_pct"], (run with { Folder = run.File("perch") })["agreement_pct"]));
    }

    [Fact]
    public void An_index_of_numbers_means_a_more_depleted_stock_and_suits_no_biomass_model()
    {
        Assert.True(Production("measures = 'numbers'")["depletion"] < 0.8 * Production("measures = 'weight'")["depletion"]);
        Production("measures = 'numbers'", "model = 'fox'").AssertRefused("of numbers");
    }

    [Theory]
    [InlineData("{ m = 0.2 }"), InlineData("{ m = 0.4, at_length = '30 cm' }")]
    public void With_M_by_size_F_takes_the_mean_M_of_the_fish_however_it_is_written(string m)
    {
        int[] ages = [.. Enumerable.Range(3, 12)];
        Outcome run = scratch.Analyse($"{Stock}\nnatural_mortality = {m}\n{Ages}");
        Near.Relative(ages.Sum(age => Math.Exp(-0.6 * age) * 0.2 / (1 - Math.Exp(-0.2 * (age + 1)))) / ages.Sum(age => Math.Exp(-0.6 * age)), run["z"] - run["f"], 1e-6);
        scratch.Analyse($"{Stock}\nnatural_mortality = {m}\n[total_mortality]\nz = 0.6").AssertRefused("goes by size");
    }

    [Fact]
    public void A_fitted_F_and_the_M_beside_it_add_up_to_Z()
    {
        const string PerRecruit = "[total_mortality]\nz = 0.6\n[per_recruit]\nselectivity = { age50 = 2 }\nreplicates = 100";
        Outcome run = scratch.Analyse($"{Stock}\nnatural_mortality = {{ from = 0.15, to = 0.45 }}\n{PerRecruit}\nf = 'fitted'\nsensitivity = [{{ name = 'low', natural_mortality = 0.15 }}]");
        Assert.Equal(0.45, run.Table("per_recruit_sensitivity").Single(row => row["run"] == "low" && row["quantity"] == "f_current").Number("estimate"), 1e-9);
        double f = run.Result("f_current").Number("upper");
        Near.Relative(scratch.Analyse($"{Stock}\nnatural_mortality = {0.6 - f}\n{PerRecruit}\nf = {f}")["spawning_current_pct"].Value, run.Result("spawning_current_pct").Number("lower"), 1e-6);
    }

    [Fact]
    public void A_selectivity_fitted_to_whole_ages_is_read_at_exact_ones()
    {
        double alive = 1e5;
        Table("caught", "age,n", Enumerable.Range(0, 2000).Select(i => i / 100.0).GroupBy(Math.Floor, age => 0.006 / (1 + Math.Exp(-(age - 3) / 0.4))).Select(year => (FormattableString)$"{year.Key},{year.Sum(f => f * (alive *= Math.Exp(-0.003 - f)))}"));
        Near.Relative(Spawning("{ age50 = 3, width = 0.4 }"), Spawning("'fitted'"), 0.04);

        double Spawning(string selectivity) =>
            scratch.Analyse($"{Stock}\nnatural_mortality = 0.3\n[selectivity]\nfile = 'caught.csv'\nfrequency = 'n'\nreplicates = 0\n[per_recruit]\nselectivity = {selectivity}\nf = 0.6\nreplicates = 0")["spawning_current_pct"].Value;
    }

    [Fact]
    public void Odd_ages_and_unnamed_counts_are_told()
    {
        scratch.Analyse($"[total_mortality]\nfile = 'ages.csv'").AssertRefused("frequency = \"n\"");
        File.AppendAllText(scratch["ages.csv"], "\n99,2");
        Assert.Contains("Age 99 is far beyond", scratch.Analyse($"{Ages}").Error);
        File.AppendAllText(scratch["ages.csv"], "\n4.1,1");
        scratch.Analyse($"{Ages}\nreplicates = 60").AssertRefused("row 15", "between the others' classes");
    }

    [Fact]
    public void Lengths_to_the_nearest_class_give_Z_once_that_is_said()
    {
        Table("lengths", "mm,n", Enumerable.Range(5, 6).Select(i => (FormattableString)$"{50 * i},{1e5 * (Math.Pow(1 - (50 * i - 25) / 600.0, 3) - Math.Pow(1 - (50 * i + 25) / 600.0, 3))}"));
        const string Lengths = "[total_mortality]\nfile = 'lengths.csv'\nlength = { column = 'mm', unit = 'mm' }\nfrequency = 'n'\n";
        Assert.Contains("taken as their lower limits", scratch.Analyse($"{Stock}\n{Lengths}class_width = '5 cm'").Error);
        Near.Relative(0.6, scratch.Analyse($"{Stock}\n{Lengths}class_width = '5 cm'\nrounded = 'nearest'")["z"], 0.03);
        scratch.Analyse($"{Stock}\n{Lengths}class_width = '7 cm'").AssertRefused("steps of 50 mm");
    }

    [Fact]
    public void The_order_of_fleets_changes_nothing() =>
        Near.Relative(Production("", "initial_depletion = 0.5")["depletion"].Value, Production("", "initial_depletion = 0.5", isReversed: true)["depletion"], 1e-5);

    [Fact]
    public void Maturity_that_the_data_do_not_give_is_told()
    {
        Table("mature", "age,stage", Enumerable.Range(1, 8).Select(age => (FormattableString)$"{age},{(age > 4 ? "old" : "young")}"));
        Assert.Contains("do not determine this curve", scratch.Analyse($"[maturity]\nfile = 'mature.csv'\nage = 'age'\nmature = 'old'").Error);
        scratch.Analyse($"[maturity]\nfile = 'mature.csv'\nage = 'age'\nmature = 'young'").AssertRefused("no older");
        scratch.Analyse($"[maturity]\nfile = 'mature.csv'\nage = 'age'\nmature = 'old'\nmethod = 'least_squares'").AssertRefused("five fish");
    }

    [Fact]
    public void Series_on_different_scales_are_combined_only_on_demand_and_with_a_warning()
    {
        const string Series = "[index_series]\nfile = 'index.csv'\nindex = 'index'\ncv = 'cv'\nseries = 'series'";
        Assert.DoesNotContain("Series combined", scratch.Analyse($"{Series}").Output);
        Assert.Contains("warning: index_series: Series s3 runs at 3 times series s1", scratch.Analyse($"{Series}\ncombine = true").Error);
    }

    [Fact]
    public void What_did_nothing_is_told()
    {
        string told = Production("", "model = 'fox'\nr = 0.3\nretrospective = 19\nsensitivity = [{ name = 'M', natural_mortality = 0.1 }]").Error;
        Assert.Contains("\"M\" changes no result", told);
        Assert.Contains("goes back 17 years, not 19", told);
    }

    [Fact]
    public void A_key_counts_its_frequencies_and_a_plus_group_does_not_cut_the_mean_age()
    {
        scratch.Write("aged.csv", "mm,age,frequency\n205,2,90\n205,9,10\n215,2,20\n215,9,80");
        scratch.Write("measured.csv", "mm,n\n205,1000\n215,100");
        const string Key = "[age_length_key]\nfile = 'aged.csv'\nlength = { column = 'mm', unit = 'mm' }\nplus_group = 3\nlengths = { file = 'measured.csv', length = { column = 'mm', unit = 'mm' }, frequency = 'n' }\n";
        scratch.Analyse($"{Key}").AssertRefused("frequency", "may hold numbers of fish");
        Outcome run = scratch.Analyse($"{Key}frequency = 'frequency'");
        Assert.Equal([0, 0, 920, 180], run.Table("age_length_key_numbers").Select(row => Math.Round(row.Number("numbers"), 6)));
        Near.Relative((920 * 2 + 180 * 9) / 1100.0, run["mean_age[lengths]"], 1e-9);
    }

    [Theory, InlineData(0.4, 1), InlineData(2, 0.4)]
    public void The_fish_planned_for_Z_give_the_margin_in_simulation(double z, double selected)
    {
        (int fish, var random) = ((int)scratch.Analyse($"sample_size = {{ z = {z}, selected_share = {selected}, z_within = [0.1] }}")["fish[0.1]"].Value, new Random(1));
        double[] estimates = [.. Enumerable.Range(0, 600).Select(_ =>
        {
            double[] ages = [.. Enumerable.Range(0, fish).Where(_ => random.NextDouble() < selected).Select(_ => Math.Floor(-Math.Log(random.NextDouble()) / z))];
            return Math.Log((ages.Sum() + ages.Length - 1) / ages.Sum());
        })];
        Near.Relative(0.1, 2 * Math.Sqrt(Fisheries.Numerics.Statistics.Summaries.Variance(estimates)), 0.08);
    }

    [Fact]
    public void Catches_after_the_last_index_do_not_hide_a_retrospective_pattern()
    {
        double late = Production("leave_out = [2015, 2016, 2017, 2018, 2019]")["mohn_rho_biomass"].Value;
        File.WriteAllLines(scratch["catches.csv"], File.ReadAllLines(scratch["catches.csv"])[..^5]);
        Assert.Equal(Production("leave_out = [2019, 2018, 2017, 2016, 2015]")["mohn_rho_biomass"].Value, late, 1e-4);
        Assert.True(Math.Abs(late) > 1e-3);
    }

    [Fact]
    public void A_rejected_fit_lends_the_exports_no_errors()
    {
        Assert.Contains("\n3 1 0 0 # s1", File.ReadAllText(Production("").File("assessment/stock_synthesis.dat")));
        Outcome run = Production("", "unfished_biomass = '100 t'");
        Assert.Contains("leaves out series", run.Error);
        Assert.False(Path.Exists(run.File("assessment")));
    }

    [Theory, InlineData("growth = 'fitted'", 0), InlineData("", 0.5 - 1.0 / 24)]
    public void A_selectivity_of_whole_ages_moves_to_true_ages_only_if_growth_is_in_those(string growth, double shift)
    {
        Fisheries.Pipeline.Example.Write(scratch.Folder);
        const string File = "file = 'analyses/simulated_fish.csv'", Fits = $"{Stock}\nnatural_mortality = 0.35\n[bootstrap]\nreplicates = 0\n[growth]\n{File}\nlength = {{ column = 'fork_mm', unit = 'mm' }}\n[selectivity]\n{File}\n[per_recruit]\n";
        Outcome fitted = scratch.Analyse($"{Fits}{growth}\nselectivity = 'fitted'");
        Near.Relative(scratch.Analyse($"{Fits}{growth}\nselectivity = {{ age50 = {fitted["age50"] + shift}, width = {fitted["width"]} }}")["f_sb40"].Value, fitted["f_sb40"], 1e-6);
    }

    [Fact]
    public void A_Z_below_M_is_not_taken_for_an_unfished_stock() =>
        scratch.Analyse($"{Stock}\n{Ages}\n[per_recruit]\nnatural_mortality = 0.8\nf = 'fitted'\nselectivity = {{ age50 = 2 }}").AssertRefused("is below its M");

    [Fact]
    public void A_given_M_leaves_the_equations_their_error() =>
        Assert.True(scratch.Analyse($"natural_mortality = {{ m = 0.3, oldest_age = 20, methods = ['then_age', 'given'] }}").Result("m").Number("se") > 0.05);

    [Fact]
    public void An_uncertain_selectivity_of_an_index_is_drawn()
    {
        double Error(string age) => Production($"selectivity = {{ age50 = {age} }}", replicates: 50).Result("depletion").Number("se");
        Assert.NotEqual(Error("4"), Error("{ from = 1, to = 7 }"));
    }

    private void Table(string name, string header, IEnumerable<FormattableString> rows) => scratch.Write($"{name}.csv", string.Join('\n', rows.Select(FormattableString.Invariant).Prepend(header)));

    private Outcome Production(string index, string more = "", bool isReversed = false, int replicates = 0)
    {
        string[] fleets = [.. new[] { ("early", 2), ("late", 6) }.Select(fleet => $"{{ catch = {{ column = '{fleet.Item1}', unit = 't' }}, selectivity = {{ age50 = {fleet.Item2} }} }}")];
        return scratch.Analyse($$"""
            {{Stock}}
            natural_mortality = 0.2
            [production]
            steepness = 0.7
            replicates = {{replicates}}
            {{more}}
            catches = { file = 'catches.csv', fleets = [{{string.Join(", ", isReversed ? fleets.Reverse() : fleets)}}] }
            [production.indices]
            file = 'index.csv'
            index = 'index'
            series = 'series'
            {{index}}
            """);
    }
}
