using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Npgsql;

namespace Fisheries.Tests.Service;

public sealed class RecoveryTests : IDisposable
{
    private readonly Scratch data = new();

    /// <summary>A small upload whose work grows with the replicates: each takes about a millisecond.</summary>
    public static byte[] Slow(int replicates, string more = "") => Served.Zip(null, ("p.toml", $"format = 1\nper_recruit = {{ replicates = {replicates}, selectivity = {{ age50 = {{ from = 3, to = 5 }} }} }}\n{Assessment.PerRecruitTests.Panga}\n{more}"));

    public void Dispose() => data.Dispose();

    [Fact]
    public void No_accepted_run_is_lost_when_the_embedded_server_is_killed()
    {
        string[] runs;
        using (var first = new Served(data.Folder))
        {
            runs = [first.Submit(Slow(5000)), first.Submit(Slow(2)), first.Submit(Slow(2))];
            first.AwaitWork(runs[0]);
            data.Call(["serve", "--data", data.Folder, "--urls", "http://127.0.0.1:0"]).AssertRefused("Another fishgis serve");
        }

        Assert.False(Path.Exists(data[$"{runs[0][1..]}/results"]));
        using var second = new Served(data.Folder);
        Assert.All(runs, run => Assert.Equal("done", (string)second.Ended(run)["state"]));
        AssertWhole(second, runs[0], "");
    }

    [Fact]
    public void Two_workers_share_a_batch_and_one_finishes_the_job_of_the_other_when_it_is_killed()
    {
        var connection = new NpgsqlConnectionStringBuilder(Outside.Postgres());
        using (var database = new NpgsqlConnection(connection.ToString()))
        {
            database.Open();
            using var command = new NpgsqlCommand($"create database {connection.Database = $"test_{Guid.NewGuid():N}"}", database);
            command.ExecuteNonQuery();
        }

        Dictionary<string, string> shared = new() { ["FISHGIS_POSTGRES"] = connection.ToString() };
        using var server = new Served(data.Folder, ["--jobs", "0"], shared);
        using Served doomed = new(data.Folder, null, shared, "worker"), survivor = new(data.Folder, null, shared, "worker");
        string run = server.Submit(Slow(5000, "[[species]]\nname = 'a'\n[[species]]\nname = 'b'\n[[species]]\nname = 'c'\nper_recruit.replicates = 2"));

        // Each worker runs one job at a time, so with two running, each has one.
        Served.Until(() => server.Get(run)["species"].AsArray() is var all && all.Count(species => (string)species["state"] == "running") == 2 ? all : null);
        server.AwaitWork(run);
        doomed.Dispose();
        Assert.Equal(["done", "done", "done"], server.Ended(run)["species"].AsArray().Select(species => (string)species["state"]));
        Assert.All(["a/", "b/", "c/"], folder => AssertWhole(server, run, folder));
        Assert.Equal(server.Bytes($"{run}/files/a/results.csv"), server.Bytes($"{run}/files/b/results.csv"));
    }

    private static void AssertWhole(Served server, string run, string folder)
    {
        JsonArray outputs = server.Get($"{run}/files/{folder}run.json")["outputs"].AsArray();
        Assert.Contains(outputs, output => (string)output["file"] == "report.html");
        Assert.All(outputs, output => Assert.Equal((string)output["sha256"], Convert.ToHexStringLower(SHA256.HashData(server.Bytes($"{run}/files/{folder}{output["file"]}")))));
    }
}
