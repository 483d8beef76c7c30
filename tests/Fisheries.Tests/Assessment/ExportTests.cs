using System.Globalization;

namespace Fisheries.Tests.Assessment;

/// <summary>Six surveys, of which 2002 rests on one haul, 2003 caught nothing and 2004 sampled only the shallows.</summary>
public sealed class ExportTests : IDisposable
{
    private const string Production = "[production]\nmodel = 'schaefer'\nr = 0.3\nreplicates = 0\ncatches = { file = 'catches.csv', catch = { column = 't', unit = 't' } }\n[production.indices]\nmodel = 'additive'\nname = '=x \"y\"'\nmonth = 4.5\ncatchability = 1\n";

    private readonly Scratch scratch = Bank.With(Bank.Tows(6, 60).Where(tow => tow.Year != 2004 || tow.DepthM < 70).Select(tow => tow.Year == 2003 ? tow with { Count = 0 } : tow.Id == 61 ? tow with { Count = 3000 } : tow));

    public ExportTests() => scratch.Write("catches.csv", Bank.Csv("year,t", Enumerable.Range(1995, 12).Select(year => new object[] { year, year == 1995 ? 0 : 100 })));

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData("", "2001 2002 2005 2006", "is left out"), InlineData("keep_flagged = true", "2001 2002 2004 2005 2006", "keep_flagged insists")]
    public void Years_that_do_not_measure_the_stock_stay_out_of_the_fit_and_the_exports_and_the_report_says_so(string more, string years, string said)
    {
        Outcome run = scratch.RunWithLayers(Bank.Project("additive", Production + more));
        Assert.Equal(years, string.Join(' ', run.Table("production_fit").Select(row => row["year"])));
        Assert.Equal(years, string.Join(' ', Observations(run).Select(cells => cells[0])));
        Assert.Matches($@"production: Of index additive, 2004 \([^)]*extrapolated[^<]*{said}", File.ReadAllText(run.File("report.html")));
        Assert.Matches(@"warning: production: Of index additive, 2002 \(dominant_hauls.*used all the same", run.Error);
    }

    [Fact]
    public void Each_program_gets_the_error_that_it_means()
    {
        Outcome run = scratch.Run(Bank.Project("additive", Production));
        Row[] used = [.. run.Totals("additive").Where(row => row["year"] is not ("2003" or "2004"))];
        double[] errors = [.. used.Select(row => Math.Sqrt(Math.Log(1 + Math.Pow(row.Number("cv"), 2))))];
        Assert.Equal([used[0]["year"], "4.5", "2", used[0]["biomass_t"]], Observations(run)[0][..4]);
        Near.Relative(errors[0], double.Parse(Observations(run)[0][4], CultureInfo.InvariantCulture), 1e-9);
        Assert.EndsWith("-9999 0 0 0 0", File.ReadAllText(run.File("assessment/stock_synthesis.dat")).TrimEnd());

        (Row[] cpue, Row[] se) = (run.Table("assessment/jabba_cpue"), run.Table("assessment/jabba_se"));
        Assert.Equal(run.Table("assessment/jabba_catch").Select(row => row["year"]), cpue.Select(row => row["year"]));
        Assert.Equal(cpue.Select(row => row.Cells.Last() == ""), se.Select(row => row.Cells.Last() == ""));
        Near.Relative(errors[^1], double.Parse(se[^1].Cells.Last(), CultureInfo.InvariantCulture), 1e-9);

        double[] built = [.. Outside.R("base", $"source('{run.File("assessment/spict.R").Replace('\\', '/')}', chdir = TRUE); cat(inp$stdevfacI[[1]][1], inp$timeI[[1]][1], inp$obsI[[1]][1], length(inp$obsC), inp$timeC[1])")
            .Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Assert.All(new[] { errors[0] / errors.Average(), 2001 + 3.5 / 12, used[0].Number("biomass_t"), 11, 1996 }.Zip(built), pair => Near.Relative(pair.First, pair.Second, 1e-9));
    }

    [Fact]
    public void A_survey_alone_is_exported_too()
    {
        Assert.Equal(4, Observations(scratch.Run(Bank.Project("additive"))).Length);
        Assert.Equal("5", Observations(scratch.Run(Bank.Project("additive", "[assessment]\nmodel = 'stratified'\nfleet = 5")))[0][2]);
        scratch.Analyse($"{Bank.Project("additive", Production.Replace("'additive'", "'aditive'"))[10..]}").AssertRefused("no model \"aditive\"", "Choose from");
    }

    [Fact]
    public void Leaving_a_year_out_keeps_the_production_model_s_index_and_month()
    {
        string project = Bank.Project("additive", Production.Replace("'additive'", "'stratified'") + "[assessment]\n");
        string[][] all = Observations(scratch.Run(project));
        Outcome run = scratch.Run(project + "leave_out = [2001]");
        Assert.Equal(all[1..], Observations(run));
        Assert.Contains("# From index stratified, stage all, region all.", File.ReadAllText(run.File("assessment/stock_synthesis.dat")));
        scratch.Analyse($"{project[10..]}region = 'east'").AssertRefused("region", "does not say which");
    }

    [Fact]
    public void Each_season_may_have_its_own_month()
    {
        string example = File.ReadAllText(Fisheries.Pipeline.Example.Write(scratch.Folder)).Split("[per_recruit]")[0].Replace("format = 1", "format = 1\nmodels = []");
        string[] lines = File.ReadAllLines(scratch.Run(example + "[assessment]\nseries = ['spring', 'Autumn']\nmonth = [9.5, 4.5]").File("assessment/stock_synthesis.dat"));
        Assert.Contains(lines, line => line.StartsWith("1995 4.5 2 203736", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith("1995 9.5 3 1325", StringComparison.Ordinal));
    }

    [Fact]
    public void Numbers_at_age_take_a_model_s_error_and_flags_where_there_are_no_strata()
    {
        scratch.Write("lengths.csv", Bank.Csv("haul,mm", Row.Read(scratch["hauls.csv"]).Where(haul => haul.Number("count") > 0).Select(haul => new object[] { haul["haul"], 205 })));
        scratch.Write("aged.csv", "mm,age\n205,2");
        const string Length = "length = { column = 'mm', unit = 'mm' }";
        Outcome run = scratch.Run(Bank.Project("additive", $"[lengths]\nfile = 'lengths.csv'\n{Length}\n[age_length_key]\nfile = 'aged.csv'\nreplicates = 2000\n{Length}").Replace(Bank.Data, Bank.Data.Split("[strata]")[0]));
        Row[] rows = [.. run.Table("age_length_key_numbers").Where(row => row["age"] == "2")];
        Assert.Equal(["2001", "2002", "2005", "2006"], rows.Select(row => row["sample"]));
        Near.Relative(run.Index("additive", "2001").Number("cv"), rows[0].Number("se") / rows[0].Number("numbers"), 0.06);
        Assert.Matches("extrapolated.* in 2004, so no numbers at age", run.Error);
        Assert.Matches("dominant_hauls.* in 2002, so the numbers at age are as doubtful", run.Error);
    }

    private static string[][] Observations(Outcome run) => [.. File.ReadAllLines(run.File("assessment/stock_synthesis.dat")).Where(line => line.StartsWith("200", StringComparison.Ordinal)).Select(line => line.Split(' '))];
}
