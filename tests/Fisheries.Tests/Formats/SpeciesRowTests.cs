namespace Fisheries.Tests.Formats;

/// <summary>The rows that are taken from tables of several species.</summary>
public sealed class SpeciesRowTests : IDisposable
{
    private const string Cod = TwoHauls.Project + TwoHauls.Stages + "catch = { file = 'c.csv', where = { species_code = 1 }, count = 'n', weight = 'kg' }\n";
    private const string Lengths = "[lengths]\nfile = 'l.csv'\nlength = { column = 'cm', unit = 'cm' }\n";

    private readonly Scratch scratch = TwoHauls.Write();

    public SpeciesRowTests()
    {
        scratch.Write("c.csv", "haul,species_code,common_name,n,kg\n1,1,cod,4,2\n1,2,hake,40,20\n2,1,cod,6,3\n");
        scratch.Write("l.csv", "haul,Species,cm\n1,cod,10\n1,hake,40\n2,cod,30\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Lengths_of_several_species_need_a_choice()
    {
        scratch.Run(Cod + Lengths).AssertRefused("l.csv, row 3, column \"Species\"", "2 species", "where = { Species = \"cod\" }");
        Assert.Equal(4000, scratch.Run(Cod + Lengths + "where = { species = 'cod' }").Index("stratified", "2020", "small").Number("numbers"));
        Assert.Equal(0, scratch.Run(Cod.Replace("= 1 }", "= [1, 2] }") + Lengths).Exit);
    }

    [Theory, InlineData("2,1,1", true), InlineData("1,1,1", false), InlineData("1,2,350", false)]
    public void A_column_of_species_under_an_unknown_name_is_told_by_its_values(string cells, bool isTold)
    {
        scratch.Write("l.csv", Bank.Csv("haul,cm,Fiskeart", cells.Split(',').Select((cell, row) => new object[] { 1 + row / 2, row == 0 ? 40 : 10, cell })));
        Outcome run = scratch.Run(Cod + Lengths);
        Assert.Equal((0, isTold), (run.Exit, run.Error.Contains("where = { Fiskeart = \"1\" }", StringComparison.Ordinal)));
        Assert.DoesNotContain("pooled", scratch.Run(Cod + Lengths + "where = { Fiskeart = 1 }").Error);
    }

    [Fact]
    public void Catches_of_several_species_are_not_summed_in_silence() =>
        Assert.Contains("2 species, which would all count as one", scratch.Run(TwoHauls.Project + "catch = { file = 'c.csv', weight = 'kg', sum = true }").Error);

    [Theory, InlineData("2,,,6,3", true), InlineData("2,NA,cod,6,3", true), InlineData("2,,,0,0", false), InlineData("2,,hake,6,3", false)]
    public void A_blank_species_is_told_if_the_row_may_hold_its_fish(string row, bool isTold)
    {
        scratch.Write("c.csv", $"haul,species_code,common_name,n,kg\n1,1,cod,4,2\n{row}\n");
        Assert.Equal(isTold, scratch.Run(Cod.Replace(TwoHauls.Stages, "")).Error.Contains("warning: c.csv, row 3, column \"species_code\": This cell is blank", StringComparison.Ordinal));
    }

    [Theory, InlineData("c.csv"), InlineData("own.csv")]
    public void A_species_filter_holds_in_its_own_file_if_that_has_the_column(string file)
    {
        scratch.Write("own.csv", "haul,kg\n1,2\n2,3\n");
        Outcome run = scratch.Run($"{TwoHauls.Project}catch = {{ file = 'other.csv', weight = 'kg', sum = true }}\n[[species]]\nname = 'cod'\nwhere = {{ common_name = 'cod' }}\ncatch = {{ file = '{file}' }}");
        Assert.Equal(5, Row.Read(run.File("cod/index.csv")).Single().Number("biomass_t"));
    }

    [Fact]
    public void An_own_file_that_names_several_species_in_another_column_is_refused() =>
        scratch.Run($"{TwoHauls.Project}[[species]]\nname = 'cod'\nwhere = {{ taxon = 'cod' }}\ncatch = {{ file = 'c.csv', weight = 'kg', sum = true }}").AssertRefused("c.csv, row 3", "2 species");

    [Fact]
    public void A_species_code_holds_in_its_own_exchange_file()
    {
        scratch.Write("own.csv", Exchange.Of([], [.. Enumerable.Range(1, 8).Select(haul => Exchange.Length(haul, "2,1,600,1,30,2", "164744"))]));
        Assert.Contains("50 % caught", scratch.Check(Exchange.Project + "[[species]]\nname = 'mine'\ncode = 126437\ndatras = { file = 'own.csv' }").Output);
    }
}
