using Fisheries.Pipeline;

namespace Fisheries.Tests.Service;

public sealed class PageTests : IDisposable
{
    private const string Markup = "<img src=x onerror=\"document.title='hit'\">";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Dropped_tables_become_a_map_by_mouse_and_keyboard_and_at_phone_width()
    {
        // Two years of the example, with a second species whose name is markup, and a weight whose unit must be corrected.
        Example.Write(scratch["example"]);
        string[] hauls = [.. File.ReadLines(scratch["example/simulated_hauls.csv"]).Where((line, i) => i == 0 || line.Split(',')[1] is "1988" or "1989")];
        string[] catches = Of("catch"), files =
        [
            scratch.Write("hauls.csv", string.Join('\n', hauls)), scratch.Write("lengths.csv", string.Join('\n', Of("lengths"))), scratch["example/simulated_strata.csv"],
            scratch.Write("catch.csv", string.Join('\n', catches.Concat(catches[1..^9].Select(line => line.Replace("simulated panga", $"\"{Markup.Replace("\"", "\"\"")}\"")))).Replace("weight_kg", "weight_g")),
        ];
        using var browser = new Browser();
        using var server = new Served(scratch["data"]);
        browser.Open(server.Http.BaseAddress);
        browser.Drop("#drop", files);
        Assert.Equal(Markup, browser.Text("#species option:last-child"));
        Assert.Contains("warning", browser.Text("#findings"));
        browser.Type("[aria-label='Unit of weight']", "kg");
        browser.Type("#name", "Two \"years\"\t");
        browser.Type("#maturity", "23\t");
        browser.Shoot("guesses");
        browser.Type("#run", "\n");
        browser.Find("progress");
        browser.Shoot("progress");
        browser.Find("canvas[data-shows='all']");
        Assert.Equal("Two \"years\": simulated panga", browser.Text("h1"));
        Assert.Contains("80,931", browser.Text("details pre"));

        browser.Point("canvas", -120, -30);
        string hovered = browser.Text("#reading");
        Assert.Matches(@"^[\d,.]+ kg/km², with a CV of \d+ %$", hovered);
        browser.Shoot("map");
        browser.Point("canvas", 120, 30, drags: true);
        browser.Point("canvas", 0, 0);
        Assert.Equal(hovered, browser.Text("#reading"));
        browser.Type("#stage", "juvenile");
        browser.Type("#survey", "1989 spring");
        browser.Find("canvas[data-shows='juvenile 1989 spring']");
        browser.Type("canvas", "+");
        Assert.Matches(@"^[\d,.]+ kg/km²$", browser.Text("#reading"));
        Assert.NotEqual(hovered.Split(' ')[0], browser.Text("#reading").Split(' ')[0]);

        browser.Resize(375, 700);
        Assert.True((bool)browser.Script("return document.documentElement.scrollWidth <= innerWidth && chart.naturalWidth > 0 && document.title === 'fishgis'"));
        browser.Shoot("phone");
        Assert.Empty(browser.Complaints);

        string[] Of(string table) => [.. File.ReadLines(scratch[$"example/simulated_{table}.csv"]).Where((line, i) => i == 0 || int.Parse(line.Split(',')[0], null) < hauls.Length)];
    }

    [Fact]
    public void Corrections_outlive_a_change_of_species_or_files_and_an_error_keeps_the_form()
    {
        Tow[] tows = [.. Bank.Tows(1, 30)];
        string hauls = scratch.Write("hauls.csv", Bank.Csv("haul,year,lon,lat,depth_m,stratum,ground", tows.Select(tow => new object[] { tow.Id, tow.Year, tow.Longitude, tow.Latitude, tow.DepthM, "a", 4 })));
        string catches = scratch.Write("catch.csv", Bank.Csv("haul,species,weight", tows.SelectMany(tow => new object[][] { [tow.Id, "cod", 1], [tow.Id, "hake", tow.Id % 2 * 0.02] })));
        using var browser = new Browser();
        using var server = new Served(scratch["data"]);
        browser.Open(server.Http.BaseAddress);
        browser.Drop("#drop", [hauls, catches, scratch.Write("odd.csv", "a,b\n1,2")]);
        Assert.Contains("odd.csv (not used)", browser.Text("#files"));
        browser.Click("#run");
        browser.Find("#run:not([aria-disabled])");
        Assert.Contains("swept_area", browser.Text("#findings .error"));
        browser.Shoot("missing");

        browser.Type("[aria-label='Column of swept_area']", "ground");
        browser.Type("[aria-label='Unit of swept_area']", "ha");
        browser.Type("[aria-label='Unit of weight']", "t");
        browser.Type("#species", "h");
        browser.Find("#verdict pre");
        Assert.Equal("species", (string)browser.Script("return document.activeElement.id"));
        browser.Click("[aria-label='Remove odd.csv']");
        browser.Drop("#drop", [scratch.Write("strata.csv", "stratum,area_km2\na,1000")]);
        browser.Find("[aria-label='Unit of area']");
        browser.Click("#run");

        // Half the hauls caught 0.02 t on 0.04 km2.
        browser.Find("#state");
        Assert.Equal("hake", browser.Text("h1"));
        Assert.Matches(@"2001 +250 ", browser.Text("details pre"));
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public void The_example_is_one_click_and_markup_in_names_stays_text()
    {
        using var browser = new Browser();
        using var server = new Served(scratch["data"]);
        string failed = server.Submit(Served.Zip(null, ("p.toml", $"format = 1\nname = '''{Markup}'''\nage_readings = {{ file = '''{Markup}''', readings = ['a', 'b'] }}")));
        browser.Open(server.Http.BaseAddress);
        Assert.Equal(Markup, browser.Text("table a"));
        browser.Shoot("home");
        browser.Click($"a[href='#{failed[6..]}']");
        Assert.Equal(("Failed", Markup), (browser.Text("#state"), browser.Text("h1")));
        Assert.Contains(Markup, browser.Text("#findings .error"));
        browser.Click("header a");
        browser.Click("#example");
        browser.Find("canvas[data-shows='all']");
        Assert.Contains("MSY is", browser.Text("details pre"));
        Assert.Empty(browser.Complaints);
    }
}
