namespace Fisheries.Tests.RealData;

public sealed class Arrowtooth() : SharedProject("goa-additive", "--tables-only", "--threads", "2");

public class ArrowtoothTests(Arrowtooth project) : IClassFixture<Arrowtooth>
{
    internal static Dictionary<string, Row> Published(string species) =>
        Row.Read(Outside.Shared("data/goa/published_biomass.csv")).Where(row => row["species_code"] == species).ToDictionary(row => row["year"]);

    internal static void AssertAgreesWithNoaa(Row[] totals, string species, int surveys)
    {
        Dictionary<string, Row> published = Published(species);
        Assert.Equal(surveys, totals.Length);
        Assert.All(totals, row =>
        {
            Near.Relative(published[row["year"]].Number("biomass_mt"), row.Number("biomass_t"), 1e-4);
            Near.Relative(Math.Sqrt(published[row["year"]].Number("biomass_var")), row.Number("se_t"), 1e-4);
            Near.Relative(published[row["year"]].Number("population_count"), row.Number("numbers"), 1e-4);
        });
    }

    [Fact]
    public void The_stratified_index_is_NOAA_s() => AssertAgreesWithNoaa(project.Run.Totals("stratified"), "10110", 15);

    [Fact]
    public void The_additive_model_is_R_s() => Assert.All(Row.Read(Outside.Shared("peers/results/additive-gam.csv")), r =>
    {
        Near.Relative(r.Number("deviance"), project.Run.Table("fits").Single(fit => fit["survey"] == r["year"]).Number("deviance"), 0.01);
        Near.Relative(r.Number("numbers"), project.Run.Index("additive", r["year"]).Number("numbers"), 0.03);
        Near.Relative(r.Number("sd_log"), project.Run.Index("additive", r["year"]).Number("cv"), 0.25);
    });

    [Fact]
    public void Only_the_year_that_missed_the_east_is_flagged() => Assert.All(project.Run.Table("index"), row => Assert.Equal(row["year"] == "2001", row.Flags.Length > 0));

    [Fact]
    public void One_thread_writes_the_same_bytes()
    {
        using var scratch = new Scratch();
        Outcome single = scratch.RunFile(Outside.Shared("projects/goa-additive.toml"), "--tables-only", "--threads", "1");
        Assert.All(Directory.GetFiles(project.Run.File(""), "*.csv"), file => Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(single.File(Path.GetFileName(file)))));
    }

    [Fact]
    public void Zero_catches_that_lost_their_species_code_still_count()
    {
        using var scratch = new Scratch();
        Outcome run = scratch.Run($$"""
            format = 1
            models = []
            [hauls]
            file = '{{Outside.Shared("data/foss/goa_2021_2023_catch_and_haul.csv")}}'
            id = "hauljoin"
            survey = "year"
            longitude = "longitude_dd_start"
            latitude = "latitude_dd_start"
            stratum = "stratum"
            swept_area = "area_swept_km2"
            [catch]
            where = { species_code = 30420 }
            count = "count"
            weight = "weight_kg"
            [strata]
            file = '{{Outside.Shared("data/goa/strata.csv")}}'
            area = "AREA"
            """);
        AssertAgreesWithNoaa(run.Totals("stratified"), "30420", 2);
    }
}
