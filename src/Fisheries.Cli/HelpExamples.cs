using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Fisheries.Cli;

/// <summary>Ends each page of help with examples.</summary>
internal sealed class HelpExamples(HelpAction usual) : SynchronousCommandLineAction
{
    /// <summary>The first page has those that are marked, in the order of a first try.</summary>
    private static readonly (string Line, string About, bool IsFirst)[] All =
    [
        ("example", "write a simulated survey", true),
        ("run fishgis-example/panga.toml", "run it", true),
        ("init hauls.xlsx catch.csv", "write project.toml for your own files", true),
        ("init exchange.zip --species 126436", "the same for one species of a DATRAS file", false),
        ("check project.toml", "find what is wrong in them", true),
        ("run project.toml --tables-only", "the index alone, at its quickest", false),
        ("serve", "do it all in a browser", true),
        ("serve --data surveys --max-job-mb 8000", "with its own folder, and more memory", false),
        ("worker --data surveys", "share that server's work", false),
        ("schema > fishgis.schema.json", "then begin a project with #:schema fishgis.schema.json", false),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        (int exit, Command command, TextWriter output) = (usual.Invoke(parseResult), parseResult.CommandResult.Command, parseResult.InvocationConfiguration.Output);
        output.WriteLine("Examples:");
        foreach ((string line, string about, _) in All.Where(example => command is RootCommand ? example.IsFirst : example.Line.Split(' ')[0] == command.Name))
            output.WriteLine($"  fishgis {line,-40}# {about}");
        return exit;
    }
}
