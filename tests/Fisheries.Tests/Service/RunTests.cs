using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Fisheries.Tests.Service;

/// <summary>A service with one finished run of two surveys on 1,200 cells, which is more than a page.</summary>
public sealed class OneRun : IDisposable
{
    public OneRun()
    {
        Tow[] tows = Bank.Tows(2, 40);
        Files = Bank.With(tows);
        Files.Write("grid.csv", Bank.Csv("lon,lat,km2,depth", Enumerable.Range(0, 1200).Select(cell => (Bank.West + (cell % 40 + 0.5) / 40, Bank.South + (cell / 40 + 0.5) / 30)).Select(at => new object[] { at.Item1, at.Item2, 8, Bank.DepthAt(at.Item2) })));
        Files.Write("project.toml", Bank.Project("spatiotemporal"));
        Server = new Served(Data.Folder);
        Run = Server.Submit(Served.Zip(Files.Folder));
    }

    internal Scratch Files { get; }

    internal Scratch Data { get; } = new();

    internal Served Server { get; }

    internal string Run { get; }

    public void Dispose()
    {
        Server.Dispose();
        Data.Dispose();
        Files.Dispose();
    }
}

public class RunTests : IClassFixture<OneRun>
{
    private readonly OneRun one;
    private readonly Served server;
    private readonly string run;

    public RunTests(OneRun one)
    {
        (this.one, server, run) = (one, one.Server, one.Run);
        Assert.Equal("done", (string)server.Ended(run)["state"]);
    }

    [Fact]
    public void An_upload_gives_the_command_s_bytes_and_the_download_has_every_file()
    {
        using var scratch = new Scratch();
        Assert.Equal(File.ReadAllBytes(scratch.RunFile(one.Files["project.toml"], "--tables-only").File("index.csv")), server.Bytes($"{run}/files/index.csv"));
        using var zip = new ZipArchive(new MemoryStream(server.Bytes($"{run}/download")));
        Assert.Equal(server.Get($"{run}/files")["files"].AsArray().Select(file => (string)file), zip.Entries.Select(entry => entry.FullName));
        Assert.NotNull(zip.GetEntry("layers/layers.gpkg"));
        Assert.Contains(server.Get("/runs")["runs"].AsArray(), listed => run.EndsWith((string)listed["id"], StringComparison.Ordinal));
        Assert.DoesNotContain(one.Data.Folder, server.Get(run).ToJsonString() + System.Text.Encoding.UTF8.GetString(server.Bytes($"{run}/files/run.json")));
    }

    [Fact]
    public void Species_are_jobs_whose_tables_are_the_command_s()
    {
        using Scratch scratch = Bank.With(Bank.Tows(2, 30));
        string project = scratch.Write("p.toml", $"format = 1\nmodels = []\n{Bank.Data}[[species]]\nname = '<b>=cod'\n[[species]]\nname = 'ling'\ncatch.count = 'absent'\n[[species]]\nname = '../hake'\ncatch.weight = 'count'");
        string own = server.Submit(Served.Zip(scratch.Folder));
        Assert.Equal(["done", "failed", "done"], server.Ended(own)["species"].AsArray().Select(species => (string)species["state"]));
        scratch.RunFile(project, "--tables-only");
        Assert.All(["species.csv", "species_index.csv", "___hake/index.csv"], file => Assert.Equal(File.ReadAllText(scratch[$"out/{file}"]), System.Text.Encoding.UTF8.GetString(server.Bytes($"{own}/files/{file}"))));
        Assert.Equal(60, (int)server.Get($"{own}/ogc/collections/___hake.stations/items")["numberMatched"]);
    }

    [Fact]
    public void A_run_can_be_cancelled_in_mid_job_or_in_the_queue_and_deleted()
    {
        byte[] zip = Served.Zip(one.Files.Folder, ("inner/slow.toml", "only the project nearest the top counts"));
        string slow = server.Submit(RecoveryTests.Slow(100_000)), waiting = server.Submit(zip);
        server.AwaitWork(slow);
        Assert.All([waiting, slow], own => Assert.Equal(202, (int)server.Send("POST", $"{own}/cancel").StatusCode));
        Assert.All([waiting, slow], own => Assert.Equal(("cancelled", 0), ((string)server.Ended(own)["state"], server.Get($"{own}/files")["files"].AsArray().Count)));
        Assert.Equal(204, (int)server.Send("DELETE", slow).StatusCode);
        server.AssertRefuses(404, "no such run", "GET", slow);
        Assert.False(Path.Exists(one.Data[slow[1..]]));
    }

    [Fact]
    public void Errors_are_problem_details_that_carry_the_findings()
    {
        JsonNode finding = server.AssertRefuses(422, "cannot be read", "POST", "/runs", Served.Zip(null, ("p.toml", "format = 1\nname = ")))["findings"][0];
        Assert.Equal(("error", "p.toml", 2), ((string)finding["severity"], (string)finding["file"], (int)finding["row"]));
        server.AssertRefuses(422, "cannot be read", "POST", "/runs", Served.Zip(null, ("a.csv", "x")));
        server.AssertRefuses(400, "not a zip", "POST", "/runs", [1, 2, 3]);
        server.AssertRefuses(415, "application/zip", "POST", "/runs");
        server.AssertRefuses(405, "no such route", "PUT", "/runs");
        server.AssertFails(Served.Zip(null, ("p.toml", Bank.Project("additive"))), "There is no file hauls.csv");
    }

    [Fact]
    public void Every_reading_route_of_the_OpenAPI_document_answers()
    {
        string[] paths = [.. server.Get("/openapi.json")["paths"].AsObject().Where(path => path.Value["get"] is not null).Select(path => path.Key)];
        Assert.Contains("/health", paths);
        Assert.All(paths, path => Assert.NotEmpty(server.Bytes(path.Replace("/runs/{id}", run).Replace("{path}", "layers/hull.shp").Replace("{collectionId}", "density").Replace("{featureId}", "7"))));
    }

    [Fact]
    public void GDAL_and_QGIS_read_every_feature_of_every_layer_through_paging()
    {
        string root = $"{server.Http.BaseAddress}{run[1..]}/ogc", package = one.Data[$"{run[1..]}/results/layers/layers.gpkg"];
        string[] layers = [.. server.Get($"{run}/ogc/collections")["collections"].AsArray().Select(collection => (string)collection["id"])];
        Assert.Equal(Outside.Query(package, "select f_table_name, 1 from layer_styles order by 1").Select(row => row["f_table_name"]), layers);
        string[] counts = [.. layers.Select(layer => Outside.Query(package, $"select count(*) as n, 1 from {layer}").Single()["n"])];
        Assert.Equal(counts, layers.Select(layer => $"{Outside.Run("ogrinfo", "-q", "-geom=SUMMARY", "-oo", "PAGE_SIZE=70", $"OAPIF:{root}", layer).Split("OGRFeature(").Length - 1}"));
        Assert.Equal(counts, Outside.Python("qgis.core", [Path.Combine(Outside.Repository, "tests/Fisheries.Tests/Support/read_ogc_in_qgis.py"), one.Data["qgis"], root, .. layers]).Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Near.Relative(Outside.Query(package, "select sum(biomass_t) as t, 1 from density").Single().Number("t"), Outside.Query($"OAPIF:{root}", "select sum(biomass_t) as t, 1 from density").Single().Number("t"), 1e-9);
    }

    [Theory]
    [InlineData("density", "bbox=-29.76,-39.71,-29.51,-39.45", "ST_Intersects(geom, BuildMbr(-29.76, -39.71, -29.51, -39.45))"), InlineData("stations", "bbox=170,-90,-29.5,90", "ST_X(geom) <= -29.5")]
    [InlineData("stations", "bbox=170,-90,330.5,90", "ST_X(geom) <= -29.5")]
    [InlineData("stations", "datetime=2002-06-01T00:00:00Z", "year = 2002"), InlineData("stations", "datetime=../2001-12-31T23:59:59Z&bbox=-31,-39.5,-28,-38", "year = 2001 and ST_Y(geom) >= -39.5"), InlineData("density", "datetime=1900-01-01/..", "1")]
    public void Filters_choose_what_GDAL_does_and_carry_over_to_the_next_page(string layer, string query, string sql)
    {
        List<string> found = [];
        for (string url = $"{run}/ogc/collections/{layer}/items?limit=17&{query}"; url is not null;)
        {
            JsonNode page = server.Get(url);
            found.AddRange(page["features"].AsArray().Select(feature => $"{feature["id"]}"));
            url = (string)page["links"].AsArray().FirstOrDefault(link => (string)link["rel"] == "next")?["href"];
        }

        Assert.NotEmpty(found);
        Assert.Equal(Outside.Query(one.Data[$"{run[1..]}/results/layers/layers.gpkg"], $"select fid + 0 as id, 1 from {layer} where {sql} order by 1").Select(row => row["id"]), found);
    }

    [Theory, InlineData("limit=0"), InlineData("bbox=1,2,3"), InlineData("datetime=soon"), InlineData("colour=red")]
    public void A_wrong_parameter_is_refused(string query) => server.AssertRefuses(400, "", "GET", $"{run}/ogc/collections/density/items?{query}");

    [Theory, InlineData("../submission.json"), InlineData("..%2fupload%2fhauls.csv"), InlineData("%2e%2e/%2e%2e/%2e%2e/fishgis-data.json"), InlineData("..%5csubmission.json"), InlineData("layers")]
    public void A_path_cannot_leave_the_results(string path) => server.AssertRefuses(404, "no such", "GET", $"{run}/files/{path}");

    [Fact]
    public void A_result_is_served_so_that_it_can_run_nothing() => Assert.StartsWith("sandbox;", server.Send("GET", $"{run}/files/figures/index.svg").Headers.GetValues("Content-Security-Policy").Single());
}
