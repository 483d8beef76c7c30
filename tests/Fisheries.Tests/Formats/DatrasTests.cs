using System.Text.Json;
using static Fisheries.Tests.Support.Exchange;

namespace Fisheries.Tests.Formats;

public sealed class DatrasTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private (Outcome Run, Func<int, string, double?> Station) Read(string exchange, string more = "")
    {
        scratch.Write("exchange.csv", exchange);
        Outcome run = scratch.RunWithLayers(Project + more);
        JsonElement[] stations = run.Features("stations");
        return (run, (haul, field) => stations.Where(station => station.GetProperty("haul").GetString().EndsWith($"/{haul}", StringComparison.Ordinal)).Select(station => (double?)station.GetProperty(field).GetDouble()).SingleOrDefault());
    }

    [Fact]
    public void One_catch_coded_as_caught_and_by_the_hour_is_one_density_and_each_factor_applies_once()
    {
        // 40 fish of 300 g in half an hour, of which a quarter were measured. The last has its factor in its numbers already.
        var (_, station) = Read(Of([Haul(1), Haul(2, "C"), Haul(3, "S"), Haul(4, "C")],
            Length(1, "40,4,12000,1,30,6"), Length(1, "40,4,12000,1,31,4"), Length(2, "80,4,24000,1,30,12"), Length(2, "80,4,24000,1,31,8"), Length(3, "40,4,12000,0,300,10"), Length(4, "80,4,24000,.,304,80")));
        Assert.All([1, 2, 3, 4], haul => Assert.Equal((40, 12, 166.67), (station(haul, "count"), station(haul, "weight_kg"), Math.Round(station(haul, "kg_km2").Value, 2))));
    }

    [Fact]
    public void Minus_nine_is_missing_and_never_a_number_or_a_zero()
    {
        var (run, station) = Read(Of([], Length(1, "-9.00,-9.0000,-9,1,30,5"), Length(2, "7,-9,-9,-9,-9,-9.0", category: "4,-9,1"), Length(3, "-9,1,600,-9,-9,-9", category: "6,-9,1"), Length(4, "-9,-9,-9,-9,-9,-9", category: "5,-9,1")));
        Assert.Equal((5, 1.5, 7, 0.6, null, 0), (station(1, "count"), Math.Round(station(1, "weight_kg").Value, 6), Number(run, 2, "count"), Number(run, 3, "weight_kg"), station(4, "count"), station(5, "count")));
        Assert.Contains("1 haul was left out", run.Error);

        static double Number(Outcome run, int haul, string field) => run.Features("stations").Single(one => one.GetProperty("haul").GetString().EndsWith($"/{haul}", StringComparison.Ordinal)).GetProperty(field).GetDouble();
    }

    [Fact]
    public void Invalid_hauls_and_those_that_did_not_record_the_species_are_no_zeros()
    {
        var (run, station) = Read(Of([Haul(1, valid: "I"), Haul(2, valid: "N"), Haul(3, standard: 0)], Length(1, "9,1,2700,1,30,9"), Length(4, "2,1,600,1,30,2", "126436"), Length(5, "2,1,600,1,30,2", "164744")));
        Assert.Equal([null, 0, null, 2, 0], Enumerable.Range(1, 5).Select(haul => station(haul, "count")));
        Assert.Contains("1 with HaulVal I; 1 with StdSpecRecCode 0", run.Error);
    }

    [Fact]
    public void Weights_in_another_unit_or_repeated_for_each_sex_are_put_right()
    {
        var (run, station) = Read(Of([], Length(1, "10,1,30,1,30,10"), Length(2, "8,1,3000,1,30,8", category: "1,F,1"), Length(2, "2,1,3000,1,30,2", category: "1,M,1"),
            Length(3, "5,1,1500,1,30,5", category: "1,F,1"), Length(3, "5,1,1500,1,30,5", category: "1,M,1")));
        Assert.All([1, 2, 3], haul => Assert.Equal(3, station(haul, "weight_kg").Value, 1e-6));
        Assert.Contains("1 of 9 categories have a weight that contradicts their lengths", run.Error);
    }

    [Fact]
    public void Length_codes_put_fish_in_the_right_stage()
    {
        var (_, station) = Read(Of([], Length(1, "1,1,-9,1,24,1"), Length(2, "1,1,-9,1,25,1"), Length(3, "1,1,-9,0,245,1"), Length(4, "1,1,-9,.,250,1"), Length(5, "1,1,-9,5,20,1")),
            "[[stages]]\nname = 'small'\nbelow = '25 cm'\n[[stages]]\nname = 'large'");
        Assert.Equal([true, false, true, false, true], Enumerable.Range(1, 5).Select(haul => station(haul, "d_small") > 0));
    }

    [Fact]
    public void Distance_and_spread_are_filled_in_by_rule_and_counted()
    {
        var (run, station) = Read(Of([Haul(1, effort: "-9,4,80,20"), Haul(2, effort: "-9,-9,80,20"), Haul(3, effort: "3600,-9,100,-9"), Haul(4, effort: "36,-9,-9,-9")]));
        Assert.Equal([2 * 1.852 * 0.02, 0.072, 0.09, 0.072], Enumerable.Range(1, 4).Select(haul => station(haul, "swept_km2").Value), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Contains("1 took their distance from their speed, 2 took their distance from the usual speed, 1 took their spread from that of the doors and 1 took their gear's usual spread", run.Error);
    }

    [Fact]
    public void Without_a_spread_an_index_per_hour_is_offered_and_labelled()
    {
        string exchange = Of([], [.. Enumerable.Range(1, 12).Select(haul => Length(haul, "1,1,300,1,30,1"))]).Replace(",80,20", ",-9,-9");
        scratch.Write("exchange.csv", exchange);
        scratch.Run(Project).AssertRefused("column \"WingSpread\"", "effort = \"hour\"", "spread = ");
        Assert.Equal(0.054, Read(exchange, "spread = '15 m'").Station(1, "swept_km2"));
        Outcome run = Read(exchange, "effort = 'hour'").Run;
        Row total = run.Index("spatiotemporal", "2009 Q1");
        Near.Relative(2, total.Number("numbers"), 0.01);
        Near.Relative(0.0006, total.Number("biomass_t"), 0.01);
        Assert.Contains("per_hour", total.Flags);
        Assert.Contains("per hour (not a biomass)", run.Output);
        Assert.All(run.Features("density"), cell => Assert.Equal((JsonValueKind.Null, 0.6), (cell.GetProperty("biomass_t").ValueKind, Math.Round(cell.GetProperty("kg_hour").GetDouble(), 2))));
    }

    [Fact]
    public void An_absent_species_is_refused_with_those_that_are_there()
    {
        scratch.Write("exchange.csv", Of([]));
        scratch.Run(Project.Replace("'cod'", "999")).AssertRefused("No record is of species \"999\"", "164712 (cod)");
    }

    [Fact]
    public void A_haul_without_any_record_in_a_file_of_many_species_is_left_out()
    {
        var (run, station) = Read(Of([], [.. from haul in Enumerable.Range(3, 14) from other in Enumerable.Range(0, 8) select Length(haul, "1,1,300,1,30,1", $"{900 + 2 * haul + other}")]));
        Assert.Equal([null, null, 0], Enumerable.Range(1, 3).Select(haul => station(haul, "count")));
        Assert.Contains("warning: exchange.csv, row 2, column \"HaulNo\": 2 of 16 hauls were left out", run.Error);
    }

    [Theory, InlineData("SCO", false), InlineData("NOR", true)]
    public void In_a_file_of_few_species_it_is_a_zero_and_a_whole_ship_of_them_is_told(string country, bool isTold)
    {
        var (run, station) = Read(Of([.. Enumerable.Range(1, 10).Select(number => Haul(number).Replace("SCO", country))]));
        Assert.Equal((0, isTold), (station(1, "count"), run.Error.Contains("None of the 10 hauls of NOR S1 in 2009 Q1", StringComparison.Ordinal)));
    }
}
