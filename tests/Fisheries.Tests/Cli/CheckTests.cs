using Fisheries.Pipeline;

namespace Fisheries.Tests.Cli;

/// <summary>fishgis check, on the example with mistakes put in.</summary>
public sealed class CheckTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string project;

    public CheckTests() => project = File.ReadAllText(Example.Write(scratch.Folder));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_has_nothing_suspicious_and_nothing_is_written()
    {
        Assert.EndsWith("No errors, and no warnings.", scratch.Check(project).Output.TrimEnd());
        Assert.Equal([scratch["analyses"]], Directory.GetDirectories(scratch.Folder));
    }

    [Fact]
    public void Every_fault_and_suspicion_comes_at_once()
    {
        Change("hauls", "depth_m", (row, text) => row == 3 ? "deep" : text);
        Change("hauls", "latitude", (row, text) => row == 5 ? "-33.2" : row == 6 ? text[1..] : text);
        Change("catch", "weight_kg", (row, text) => row == 9 ? "90000" : text);
        Change("lengths", "length_cm", (row, text) => row == 7 ? "245" : text);
        Change("strata", "area_km2", (row, text) => row == 2 ? "-1" : text);
        Outcome check = scratch.Check(project + "\n[bootstrap]\nreplicats = 3");
        Assert.Equal(2, check.Exit);
        Assert.All(
        [
            "Did you mean \"replicates\"?", "hauls.csv, row 3, column \"depth_m\"", "strata.csv, row 2", "row 5, column \"longitude\": Haul 4 lies on land",
            "row 6, column \"longitude\": Haul 5 lies far from the rest of the survey, as it would if the latitude has the wrong sign", "lengths.csv, row 7, column \"length_cm\": A fish of 2,450 mm", "kg each, where most are under",
        ], finding => Assert.Contains(finding, check.Error));
    }

    [Theory]
    [InlineData("longitude = \"longitude\"\nlatitude = \"latitude\"", "longitude = \"latitude\"\nlatitude = \"longitude\"", "if longitude and latitude are swapped")]
    [InlineData("unit = \"nmi\"", "unit = \"m\"", "A typical haul swept"), InlineData("unit = \"m\" }", "unit = \"km\" }", "A typical haul swept")]
    [InlineData("unit = \"kg\"", "unit = \"t\"", "A typical fish weighs"), InlineData("unit = \"kg\"", "unit = \"g\"", "A typical fish weighs"), InlineData("unit = \"cm\"", "unit = \"mm\"", "times as heavy as their lengths")]
    public void A_wrong_unit_or_order_is_suspected(string right, string wrong, string suspicion)
    {
        Assert.Contains(right, project);
        Assert.Contains(suspicion, scratch.Check(project.Replace(right, wrong)).Error);
    }

    [Fact]
    public void Latitudes_without_their_sign_are_suspected_and_a_hemisphere_mends_them()
    {
        Change("hauls", "latitude", (_, text) => text[1..]);
        Assert.Matches("would if the latitude has the wrong sign.*hemisphere = \"S\"", scratch.Check(project).Error);
        Assert.DoesNotContain("warning", scratch.Check(project.Replace("\"latitude\"", "{ column = 'latitude', hemisphere = 'S' }")).Error);
    }

    [Fact]
    public void Fish_that_were_measured_and_fish_that_were_raised_are_kept_apart()
    {
        scratch.Write("h.csv", "haul,year,lon,lat,s,km2,n\n1,2020,3,55,A,0.1,100\n2,2020,4,55,A,0.1,300\n");
        scratch.Write("l.csv", "haul,cm\n1,10\n1,30\n2,30\n");
        scratch.Write("s.csv", "s,km2\nA,1\n");
        Outcome run = scratch.Run("""
            format = 1
            models = []
            hauls = { file = "h.csv", id = "haul", survey = "year", longitude = "lon", latitude = "lat", stratum = "s", swept_area = "km2" }
            catch = { count = "n" }
            lengths = { file = "l.csv", length = { column = "cm", unit = "cm" } }
            strata = { file = "s.csv", area = "km2" }
            stages = [{ name = "small", below = "20 cm" }, { name = "large" }]
            """);
        Assert.Equal(["2", "2", "3", "400"], new[] { "hauls_with_catch", "hauls_measured", "fish_measured", "fish_caught" }.Select(column => run.Table("length_samples").Single()[column]));
        Assert.Equal(250, run.Index("stratified", "2020", "small").Number("numbers"), 1e-9);
        Assert.Contains("few_lengths", run.Index("stratified", "2020", "small").Flags);
    }

    private void Change(string table, string column, Func<int, string, string> change)
    {
        string[][] rows = [.. File.ReadAllLines(scratch[$"simulated_{table}.csv"]).Select(line => line.Split(','))];
        int at = Array.IndexOf(rows[0], column);
        File.WriteAllLines(scratch[$"simulated_{table}.csv"], rows.Select((row, i) => string.Join(',', row.Select((text, c) => i > 0 && c == at ? change(i + 1, text) : text))));
    }
}
