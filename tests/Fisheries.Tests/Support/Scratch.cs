using System.Text.Json;
using Fisheries.Cli;

namespace Fisheries.Tests.Support;

/// <summary>A folder for one test's files, in which it runs fishgis as a user would.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly Dictionary<string, Outcome> analyses = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("fishgis-test-").FullName;

    public string this[string file] => Path.Combine(Folder, file);

    public string Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[file]));
        File.WriteAllText(this[file], text);
        return this[file];
    }

    /// <summary>Runs the project of this text, for its tables alone.</summary>
    public Outcome Run(string project, params string[] options) => RunFile(Write("project.toml", project), ["--tables-only", .. options]);

    /// <summary>Runs sections without a survey, in a folder of their own, so that several outcomes can stand side by side. Numbers are written as TOML has them in any culture.</summary>
    public Outcome Analyse(FormattableString sections)
    {
        string text = FormattableString.Invariant(sections), folder = this[$"out{analyses.Count}"];
        return analyses.TryGetValue(text, out Outcome known) ? known : analyses[text] = Call(["run", Write("project.toml", $"format = 1\n{text}\n"), "--out", folder, "--tables-only"]) with { Folder = folder };
    }

    public Outcome Check(string project) => Call(["check", Write("project.toml", project)]);

    /// <summary>The project that init writes for these arguments.</summary>
    public string Init(params string[] arguments)
    {
        File.Delete(this["project.toml"]);
        Outcome init = Call(["init", .. arguments]);
        Assert.True(init.Exit == 0, init.Error);
        return File.ReadAllText(this["project.toml"]);
    }

    public Outcome RunWithLayers(string project) => RunFile(Write("project.toml", project));

    public Outcome RunFile(string project, params string[] options) => Call(["run", project, "--out", this["out"], .. options]);

    public Outcome Call(string[] args, CancellationToken? cancellation = null)
    {
        using StringWriter output = new(), error = new();
        int exit = new Commands(output, error, errorIsTerminal: false) { Folder = Folder }.Execute(args, cancellation ?? TestContext.Current.CancellationToken);
        return new Outcome(exit, output.ToString(), error.ToString(), this["out"]);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

internal sealed record Outcome(int Exit, string Output, string Error, string Folder)
{
    public string File(string name)
    {
        Assert.True(Exit == 0, Error);
        return Path.Combine(Folder, name);
    }

    public Row[] Table(string name) => Row.Read(File(name + ".csv"));

    public Row[] Totals(string model) => [.. Table("index").Where(row => row["model"] == model && row["stage"] == "all" && row["region"] == "all")];

    /// <summary>The attributes of a layer's features.</summary>
    public JsonElement[] Features(string layer) =>
        [.. JsonDocument.Parse(System.IO.File.ReadAllText(File($"layers/{layer}.geojson"))).RootElement.GetProperty("features").EnumerateArray().Select(feature => feature.GetProperty("properties"))];

    /// <summary>A row of results.csv.</summary>
    public Row Result(string quantity, string analysis = null) => Assert.Single(Table("results"), row => row["quantity"] == quantity && (analysis is null || row["analysis"] == analysis));

    public double? this[string quantity, string analysis = null] => Result(quantity, analysis).NumberOrBlank("estimate");

    public double Parameter(string name) => Table("parameters").Single(row => row["parameter"] == name).Number("estimate");

    public Row Index(string model, string survey, string stage = "all", string region = "all") =>
        Table("index").Single(row => row["model"] == model && row["survey"] == survey && row["stage"] == stage && row["region"] == region);

    /// <summary>Asserts that the input was refused, with one error that holds all these parts.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.True(Exit == 2, $"Exit {Exit}: {Error}");
        Assert.True(Error.Split('\n').Any(line => line.StartsWith("error: ", StringComparison.Ordinal) && parts.All(line.Contains)), Error);
        Assert.DoesNotContain("   at ", Error);
        Assert.False(Path.Exists(Path.Combine(Folder, "run.json")));
    }
}
