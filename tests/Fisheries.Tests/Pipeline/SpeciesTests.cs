using Fisheries.Pipeline;

namespace Fisheries.Tests.Pipeline;

public sealed class SpeciesTests : IDisposable
{
    private static readonly string Data = "format = 1\nmodels = []\n" + Bank.Data.Replace("[catch]", "[catch]\nfile = 'catch.csv'");

    private readonly Scratch scratch = Bank.With(Bank.Tows(2, 30));

    public SpeciesTests() => scratch.Write("catch.csv", Bank.Csv("haul,species,count,kg", Bank.Tows(2, 30).Where(tow => tow.Id % 7 > 0)
        .SelectMany(tow => new object[][] { [tow.Id, "cod", tow.Count, tow.Count], [tow.Id, "hake", tow.Count, 3 * tow.Count], [tow.Id, "ling", tow.Id == 2 ? "lots" : 1, 1] })));

    public void Dispose() => scratch.Dispose();

    private static string Species(string name, string code, string more = "") => $"[[species]]\nname = '{name}'\nwhere = {{ species = '{code}' }}\n{more}\n";

    [Fact]
    public void Each_has_the_results_that_it_has_alone_and_one_that_fails_stops_no_other()
    {
        string alone = File.ReadAllText(scratch.Run(Data.Replace("[catch]", "[catch]\nwhere = { species = 'hake' }")).File("index.csv"));
        Outcome run = scratch.Run(Data + Species("Ling", "ling") + Species("../Hake", "hake") + Species("=cod", "cod", "models = [{ method = 'spatiotemporal' }]\ngrid.cell_minutes = 10"));
        Assert.Equal(2, run.Exit);
        Assert.Contains("error: Ling: catch.csv, row 7, column \"count\"", run.Error);
        Assert.Equal(alone, File.ReadAllText(scratch["out/___hake/index.csv"]));
        Assert.Equal([("Ling", "failed"), ("../Hake", "done"), ("'=cod", "done")], Row.Read(scratch["out/species.csv"]).Select(row => (row["species"], row["status"])));
        Assert.Equal([("../Hake", "stratified"), ("'=cod", "stratified"), ("'=cod", "spatiotemporal")], Row.Read(scratch["out/species_index.csv"]).Select(row => (row["species"], row["model"])).Distinct());
        Assert.False(Path.Exists(scratch["out/index.csv"]) || Path.Exists(scratch["out/ling"]));
    }

    [Fact]
    public void The_library_gives_each_result_by_name()
    {
        RunResult result = ProjectRunner.Run(scratch.Write("p.toml", Data + Species("cod", "cod") + Species("hake", "hake")), new RunOptions { TablesOnly = true }, TestContext.Current.CancellationToken);
        Near.Relative(3 * result.Species["cod"].Index[0].BiomassTonnes.Value, result.Species["hake"].Index[0].BiomassTonnes, 1e-12);
        Assert.Single(result.Findings, finding => finding.Cause.Contains("no row for the species", StringComparison.Ordinal));
    }

    [Fact]
    public void A_fault_that_all_share_is_told_once_and_a_name_is_needed()
    {
        Outcome run = scratch.Run(Data.Replace("\"swept\"", "\"swep\"") + Species("cod", "cod") + Species("hake", "hake"));
        Assert.Single(run.Error.Split('\n'), line => line.StartsWith("error: hauls.csv", StringComparison.Ordinal));
        scratch.Run(Data + Species("cod", "cod") + Species("COD", "hake")).AssertRefused("is taken");
        scratch.Run(Data + Species("cod", "cod", "wehre = 1")).AssertRefused("wehre", "no such key");
    }
}
