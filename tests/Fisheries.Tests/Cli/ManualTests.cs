using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Fisheries.Pipeline;

namespace Fisheries.Tests.Cli;

/// <summary>What the manual, the help and the schema tell users is true.</summary>
public sealed class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static (string Language, string Text)[] Blocks(string page) =>
        [.. Regex.Matches(File.ReadAllText(Path.Combine(Outside.Repository, "docs", page)).ReplaceLineEndings("\n"), @"```(\w+)\n(.*?)```", RegexOptions.Singleline).Select(block => (block.Groups[1].Value, block.Groups[2].Value))];

    [Fact]
    public void The_tutorial_runs_as_it_is_written()
    {
        string printed = "";
        foreach ((string language, string text) in Blocks("tutorial.md"))
        {
            if (language == "toml")
                File.AppendAllText(scratch["project.toml"], text);
            else if (language == "sh")
                printed = Outside.Fishgis(scratch.Folder, text.Trim().Split(' ')[1..]);
            else
                Assert.Contains(text, printed.ReplaceLineEndings("\n"));
        }

        Assert.All(["report.html", "maps.qgs", "layers/nursery_areas.shp", "layers/fishing_areas.shp"], file => Assert.True(File.Exists(scratch[$"project-results/{file}"]), file));
        Assert.Contains(Row.Read(scratch["comparison/cross_validation.csv"]), row => row["model"] == "with_temperature");
    }

    [Fact]
    public void The_R_script_reads_the_index_that_the_command_wrote()
    {
        File.Move(Example.Write(scratch.Folder), scratch["project.toml"]);
        string printed = Outside.R("utils", $"setwd(r'({scratch.Folder})')\nSys.setenv(PATH = paste(r'({AppContext.BaseDirectory})', Sys.getenv('PATH'), sep = .Platform$path.sep))\n"
            + Blocks("from-r.md").Single().Text + "cat(nrow(total), total$biomass_t[1])");
        Row[] rows = [.. Row.Read(scratch["from r/index.csv"]).Where(row => (row["model"], row["stage"], row["region"]) == ("spatiotemporal", "all", "all"))];
        Assert.EndsWith($"16 {rows[0]["biomass_t"]}", printed);
    }

    [Fact]
    public void Every_link_between_the_pages_leads_to_a_page_and_a_heading()
    {
        string[] pages = [.. Directory.GetFiles(Path.Combine(Outside.Repository, "docs"), "*.md"), .. Directory.GetFiles(Outside.Repository, "*.md")];
        Assert.All(pages.SelectMany(page => Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)").Select(link => (Page: page, File: link.Groups[1].Value, Heading: link.Groups[2].Value))), link =>
        {
            string target = link.File == "" ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page), link.File);
            Assert.True(Path.Exists(target));
            if (link.Heading != "")
                Assert.Contains(link.Heading, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')));
        });
    }

    [Theory, InlineData("init"), InlineData("check"), InlineData("run"), InlineData("example"), InlineData("schema"), InlineData("serve"), InlineData("worker")]
    public void Each_command_s_help_ends_with_examples_of_its_own_options(string command)
    {
        string[] parts = scratch.Call([command, "--help"]).Output.Split("Examples:");
        Assert.Contains($"fishgis {command} ", parts[1]);
        Assert.All(Regex.Matches(parts[1], "--[a-z-]+"), option => Assert.Contains(option.Value + " ", parts[0]));
    }

    [Fact]
    public void The_schema_offers_every_key_of_the_example_projects()
    {
        string schema = scratch.Write("schema.json", scratch.Call(["schema"]).Output);
        string[] projects = [.. new[] { Path.Combine(Outside.Repository, "data/example"), Path.Combine(Outside.Repository, "tests/projects"), Outside.Shared("projects") }
            .SelectMany(folder => Directory.GetFiles(folder, "*.toml", SearchOption.AllDirectories))];
        Assert.Equal("", Outside.Python("tomllib", [Path.Combine(Outside.Repository, "tests/Fisheries.Tests/Support/keys_beyond_schema.py"), schema, .. projects]));
        Assert.Contains("tweedie", JsonNode.Parse(File.ReadAllText(schema)).ToJsonString());
    }
}
