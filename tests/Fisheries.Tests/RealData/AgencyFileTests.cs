using System.Text.Json;

namespace Fisheries.Tests.RealData;

/// <summary>The agencies' own files, from init to maps.</summary>
public sealed class AgencyFileTests : IDisposable
{
    /// <summary>Coarse cells, to keep the layers small.</summary>
    private const string Coarse = "\n[grid]\ncell_minutes = 20\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData("NS-IBTS_1991_cod_haddock", 4, true), InlineData("NS-IBTS_2005_cod_haddock", 2, false), InlineData("NS-IBTS_2009_Q1", 1, false)]
    public void Raised_DATRAS_numbers_are_the_totals_of_the_file(string name, int surveys, bool perHour)
    {
        string path = Outside.Shared($"data/datras/{name}.csv");
        Outcome run = scratch.RunWithLayers(scratch.Init(path, "--species", "haddock") + Coarse);
        Assert.Equal(Enumerable.Repeat(perHour, surveys), run.Totals("spatiotemporal").Where(row => row.Number("upper_t") > row.Number("biomass_t")).Select(row => row.Flags.Contains("per_hour")));
        Assert.NotEmpty(run.Features("density"));

        Row[][] tables = [.. File.ReadAllText(path).Split("RecordType", StringSplitOptions.RemoveEmptyEntries).Select(table => Row.Parse("RecordType" + table))];
        Dictionary<string, Row> hauls = tables.Single(table => table[0]["RecordType"] == "HH").ToDictionary(Key);
        ILookup<string, double> totals = tables.Single(table => table[0]["RecordType"] == "HL").Where(row => row["SpecCode"] is "164744" or "126437").DistinctBy(row => (Key(row), row["Sex"], row["CatIdentifier"]))
            .ToLookup(Key, row => row.Number("TotalNo") * (hauls[Key(row)]["DataType"] == "C" ? hauls[Key(row)].Number("HaulDur") / 60 : 1));
        (double Own, double Total)[] pairs = [.. run.Features("stations").Select(station => (station.GetProperty("count").GetDouble(), totals[station.GetProperty("haul").GetString()].Sum()))];
        Assert.InRange(pairs.Where(pair => pair.Total > 0).Average(pair => Math.Abs(pair.Own / pair.Total - 1) <= 0.02 ? 1 : 0), 0.95, 1);
        Near.Relative(pairs.Sum(pair => pair.Total), pairs.Sum(pair => pair.Own), 0.002);

        static string Key(Row row) => string.Join('/', new[] { "Year", "Quarter", "Country", "Ship", "Gear", "StNo", "HaulNo" }.Select(column => row[column].Trim()));
    }

    [Theory, InlineData("goa_2021_2023_catch_and_haul", "30060", "hauljoin", 1055), InlineData("ebs_yellowfin_older_layout", "10210", "cruise/vessel_id/haul", 1497)]
    public void FOSS_densities_are_the_agency_s_and_a_table_without_zeros_is_flagged(string name, string species, string key, int hauls)
    {
        string path = Outside.Shared($"data/foss/{name}.csv");
        Outcome run = scratch.RunWithLayers(scratch.Init(path, "--species", species) + Coarse);
        Dictionary<string, double> agency = Row.Read(path).Where(row => row["species_code"] == species).ToDictionary(row => string.Join('/', key.Split('/').Select(column => row[column])), row => row.Number("cpue_kgkm2"));
        JsonElement[] stations = run.Features("stations");
        Assert.Equal(hauls, stations.Length);
        Assert.All(stations, station => Near.Relative(agency.GetValueOrDefault(station.GetProperty("haul").GetString()), station.GetProperty("kg_km2").GetDouble(), 1e-5));
        Assert.All(run.Table("index"), row => Assert.Equal(agency.Count == hauls, row.Flags.Contains("positive_only")));
    }

    [Fact]
    public void A_table_of_hauls_gives_the_positive_catches_their_zeros()
    {
        string project = scratch.Init(Outside.Shared("data/foss/ebs_yellowfin_older_layout.csv"), Outside.Shared("data/bering-ctd/hauls.csv"), Outside.Shared("data/bering-ctd/strata.csv"));
        Outcome run = scratch.Run(Published(project).Replace("[hauls]", "[hauls]\nwhere = { year = 2021, stratum = { not = [82, 90] } }").Replace("species_code = 10210", "species_code = 10210, year = 2021").Replace("format = 1", "format = 1\nmodels = []"));
        Assert.Empty(run.Index("stratified", "2021").Flags);
        Near.Relative(1_632_805, run.Index("stratified", "2021").Number("biomass_t"), 1e-4);
    }

    [Fact]
    public void The_Bering_Sea_takes_its_covariates_from_the_profiles_and_matches_the_published_biomass()
    {
        Row[] estimates = Row.Read(Outside.Shared("data/bering-ctd/published_biomass.csv"));
        Outcome run = scratch.RunFile(Path.Combine(Outside.Repository, "tests", "projects", "bering-ctd.toml"));
        Assert.All(estimates, published => Near.Relative(published.Number("biomass_mt"),
            Row.Read(run.File($"{(published["species_code"] == "10210" ? "yellowfin_sole" : "walleye_pollock")}/index.csv")).Single(row => row["model"] == "stratified" && row["year"] == published["year"]).Number("biomass_t"), 1e-4));

        Outcome sole = run with { Folder = run.File("yellowfin_sole") };
        Assert.Equal(["depth", "temperature"], sole.Table("terms").Select(row => row["term"]).Where(term => !term.EndsWith("field", StringComparison.Ordinal)));
        Assert.All(sole.Features("by_survey/temperature"), cell => Assert.All(["y2021", "y2022", "y2023"], year => Assert.InRange(cell.GetProperty(year).GetDouble(), -2, 12)));
        Assert.Equal(["2023"], sole.Table("covariates").Where(row => row["covariate"] == "oxygen" && row["hauls_measured"] != "0").Select(row => row["survey"]));

        // The hauls' own thermometer is an outside answer for the casts.
        Dictionary<string, string> thermometer = Row.Read(Outside.Shared("data/bering-ctd/hauls.csv")).ToDictionary(haul => haul["hauljoin"], haul => haul["bottom_temperature_c"]);
        Row[] matched = [.. sole.Table("casts").Where(cast => cast["status"] == "matched" && cast["temperature"].Length > 0 && thermometer[cast["haul"]].Length > 0)];
        Assert.InRange(matched.Length, 900, 1047);
        Assert.InRange(matched.Average(cast => Math.Abs(cast.Number("temperature") - double.Parse(thermometer[cast["haul"]], System.Globalization.CultureInfo.InvariantCulture))), 0, 0.15);
    }

    private static string Published(string project) => project.Replace("[strata]", "[strata]\nwhere = { STRATUM = { not = [82, 90] } }");
}
