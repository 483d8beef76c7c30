namespace Fisheries.Tests.Formats;

/// <summary>Surveys whose index could go wrong without a word.</summary>
public sealed class SilentMisreadTests : IDisposable
{
    private readonly Scratch scratch = TwoHauls.Write();

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData("999.90"), InlineData("\"999,9\"")]
    public void A_missing_code_is_missing_however_it_is_spelt(string cell)
    {
        scratch.Write("c.csv", $"haul,kg\n1,6\n2,{cell}");
        Assert.Equal(6, Tonnes(TwoHauls.Project + "catch = { file = 'c.csv', weight = 'kg', missing = ['999.9'], blank = 'zero' }"), 1e-9);
    }

    [Fact]
    public void Two_files_of_one_name_in_a_zip_are_two_tables()
    {
        File.WriteAllBytes(scratch["all.zip"], Served.Zip(null, ("hauls/data.csv", "haul,year,lon,lat,s,km2,ok\n9,2020,3,54,A,0.5,no\n1,2020,3,55,A,0.5,yes\n2,2020,4,55,A,0.5,yes"), ("catch/data.csv", "haul,kg\n1,100\n2,2")));
        Assert.Equal(102, Tonnes(TwoHauls.Project.Replace("file = \"h.csv\"", "file = 'all.zip', where = { ok = 'yes' }") + "catch = { file = 'all.zip', weight = 'kg' }"), 1e-9);
    }

    [Fact]
    public void A_filter_on_many_vessels_does_not_vouch_for_positive_catches()
    {
        scratch.Write("h.csv", Bank.Csv("haul,year,lon,lat,s,km2,vessel,species,kg", Enumerable.Range(0, 24).Select(i => new object[] { i, 2020, 3 + i / 50.0, 55, "A", 0.5, $"v{i % 12}", i % 5 == 1 ? "dab" : "cod", 1 })));
        Outcome run = scratch.Run(TwoHauls.Project.Replace("id = ", "where = { vessel = { not = 'v0' } }, id = ") + "catch = { weight = 'kg', where = { species = 'cod' } }");
        Assert.Contains("positive_only", run.Index("stratified", "2020")["flags"]);
    }

    [Fact]
    public void A_written_hemisphere_may_not_contradict_the_project_s()
    {
        scratch.Write("h.csv", "haul,year,lon,lat,s,km2,kg\n1,2020,3,55 12 S,A,0.5,1");
        scratch.Run(TwoHauls.Project.Replace("\"lat\"", "{ column = 'lat', hemisphere = 'N' }") + "catch = { weight = 'kg' }").AssertRefused("row 2", "another hemisphere");
    }

    [Fact]
    public void Lengths_without_a_relation_do_not_vouch_for_a_weight_from_other_years()
    {
        scratch.Write("h.csv", "haul,year,lon,lat,s,km2,n,kg\n1,2020,3,55,A,0.5,4,2\n2,2020,4,55,A,0.5,0,0\n3,2021,3,55,A,0.5,10,\n4,2021,4,55,A,0.5,0,0");
        scratch.Write("l.csv", "haul,cm\n1,30\n3,10");
        Outcome run = scratch.Run(TwoHauls.Project + "catch = { count = 'n', weight = 'kg' }\nlengths = { file = 'l.csv', length = { column = 'cm', unit = 'cm' } }");
        Assert.Contains("filled_catch", run.Index("stratified", "2021")["flags"]);
        Assert.Contains("In 2021 no catch gives the weight of a fish", run.Error);
    }

    [Fact]
    public void Equal_catches_per_hour_have_no_error_where_a_region_cuts_a_stratum()
    {
        scratch.Write("h.csv", Bank.Csv("haul,year,lon,lat,s,min,kg", Enumerable.Range(0, 8).Select(i => new object[] { i, 2020, 3 + i / 4.0, 55, "A", 30, i < 4 ? 500 : 100 * i })));
        Row west = scratch.Run(TwoHauls.Project.Replace("swept_area = \"km2\"", "duration = { column = 'min', unit = 'min' }") + "catch = { weight = 'kg' }\nregions = [{ name = 'west', east = 3.9 }]").Index("stratified", "2020", region: "west");
        Assert.Equal(1, west.Number("biomass_t"), 1e-9);
        Assert.Equal(0, west.Number("se_t"), 1e-9);
    }

    private double Tonnes(string project) => scratch.Run(project).Index("stratified", "2020").Number("biomass_t");
}
