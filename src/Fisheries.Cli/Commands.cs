using System.CommandLine;
using System.CommandLine.Help;
using Fisheries.Pipeline;
using Fisheries.Pipeline.Drafts;
using Fisheries.Spatial.Findings;

namespace Fisheries.Cli;

/// <summary>The commands of fishgis: their arguments, their messages and their exit codes.</summary>
/// <param name="errorIsTerminal">Whether progress may be redrawn in place.</param>
internal sealed class Commands(TextWriter output, TextWriter error, bool errorIsTerminal)
{
    private const int Done = 0, Failed = 1, WrongInput = 2;

    /// <summary>Where init writes, and finds its files.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;

    /// <summary>Whether errors and warnings stand out.</summary>
    public bool HasColour { get; init; }

    public int Execute(string[] args, CancellationToken cancellation)
    {
        var root = new RootCommand("Biomass indices, maps and stock assessment from trawl surveys.") { Init(cancellation), Check(cancellation), Run(cancellation), WriteExample(), Schema() };
        root.Options.OfType<HelpOption>().Single().Action = new HelpExamples(new HelpAction());
        Array.ForEach(new ServiceCommands(output, error, cancellation).All(), root.Subcommands.Add);

        // Without this, a path that begins with @ would be read as a file of arguments.
        ParseResult call = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (call.Errors.Count == 0)
                return call.Invoke(new InvocationConfiguration { Output = output, Error = error, EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            foreach (string message in call.Errors.Select(fault => fault.Message))
                Say("error", message);
            error.WriteLine("fishgis --help lists the commands, and fishgis run --help the options.");
            return WrongInput;
        }
        catch (InputException wrong)
        {
            Report(wrong.Findings.Where(finding => finding.Severity != Severity.Note));
            return WrongInput;
        }
        catch (OperationCanceledException)
        {
            error.WriteLine("Stopped. Any earlier results are as they were.");
            return Failed;
        }
        catch (Exception failure)
        {
            Say("error", failure is IOException or UnauthorizedAccessException or OutOfMemoryException
                ? $"{failure.Message} Any earlier results are as they were."
                : $"fishgis failed through a fault of its own: {failure.Message} Please report it, with what it prints when FISHGIS_TRACE=1 is set.");
            if (Environment.GetEnvironmentVariable("FISHGIS_TRACE") == "1")
                error.WriteLine(failure);
            return Failed;
        }
    }

    private Command Run(CancellationToken cancellation)
    {
        var defaults = new RunOptions();
        var project = new Argument<string>("project") { Description = "The project file (.toml)" };
        var folder = new Option<string>("--out") { Description = "The folder for the results [default: PROJECT-results, beside the project]", HelpName = "DIR" };
        var threads = new Option<int?>("--threads") { Description = "How many threads to use [default: all]. The results are the same", HelpName = "N" };
        var seed = new Option<long?>("--seed") { Description = $"Starts the random draws [default: {defaults.Seed}]", HelpName = "N" };
        var tablesOnly = new Option<bool>("--tables-only") { Description = "Write the tables, and no layers, figures or report" };
        var progressLines = new Option<bool>("--progress") { Description = "Show progress even when the messages go to a file" };
        var command = new Command("run", "Run the analyses of a project, and write its tables, maps, figures and report") { project, folder, threads, seed, tablesOnly, progressLines };
        command.SetAction(call =>
        {
            if (call.GetValue(threads) < 1)
                throw new InputException(default, "--threads must be 1 or more.", "Leave it out to use every processor.");
            RunResult result;
            using (var progress = new ProgressLine(error, errorIsTerminal))
            {
                result = ProjectRunner.Run(call.GetRequiredValue(project), new RunOptions
                {
                    OutputFolder = call.GetValue(folder),
                    Threads = call.GetValue(threads) ?? defaults.Threads,
                    Seed = call.GetValue(seed) ?? defaults.Seed,
                    TablesOnly = call.GetValue(tablesOnly),
                    Progress = errorIsTerminal || call.GetValue(progressLines) ? progress.Report : null,
                }, cancellation);
            }

            return Show(result);
        });
        return command;
    }

    private Command Check(CancellationToken cancellation)
    {
        var project = new Argument<string>("project") { Description = "The project file (.toml)" };
        var command = new Command("check", "Read a project and its data, and report all that is wrong or suspicious. Fits nothing") { project };
        command.SetAction(call =>
        {
            RunResult result;
            using (var progress = new ProgressLine(error, errorIsTerminal))
                result = ProjectRunner.Check(call.GetRequiredValue(project), new RunOptions { Progress = errorIsTerminal ? progress.Report : null }, cancellation);
            int exit = Show(result), warnings = result.Findings.Count(finding => finding.Severity == Severity.Warning);
            if (exit == Done)
                output.WriteLine($"No errors, and {(warnings == 0 ? "no warnings" : Words.Count(warnings, "warning"))}.");
            return exit;
        });
        return command;
    }

    private Command Init(CancellationToken cancellation)
    {
        var paths = new Argument<string[]>("files") { Description = "Tables, DATRAS or FOSS files, casts, rasters and polygons", Arity = ArgumentArity.OneOrMore };
        var species = new Option<string>("--species") { Description = "Its code or name [default: the one with the most records]", HelpName = "NAME" };
        var command = new Command("init", "Write a commented project file for some files of data, into the current folder") { paths, species };
        command.SetAction(call =>
        {
            DraftResult draft = ProjectDraft.Write(call.GetRequiredValue(paths), Folder, call.GetValue(species), cancellation);
            Report(draft.Findings);
            string name = Path.GetFileName(draft.Path);
            output.WriteLine($"Wrote {name}. {(draft.Guesses == 0 ? "Read it" : $"Look over the {Words.Count(draft.Guesses, "line")} marked \"guess\"")}, then:");
            output.WriteLine($"  fishgis check {name}");
            output.WriteLine($"  fishgis run {name}");
            return Done;
        });
        return command;
    }

    /// <summary>Returns the exit code, which is not zero if any species failed.</summary>
    private int Show(RunResult result)
    {
        Report(result.Findings);
        output.WriteLine(string.Join(output.NewLine, result.Summary.Split('\n').Select(Words.Printable)));
        return result.HasOwnFault ? Failed : result.Findings.Any(finding => finding.Severity == Severity.Error) ? WrongInput : Done;
    }

    private Command WriteExample()
    {
        var folder = new Argument<string>("dir") { Description = "The folder to write it to", DefaultValueFactory = _ => "fishgis-example" };
        var command = new Command("example", "Write a simulated survey with its project file, ready to run") { folder };
        command.SetAction(call =>
        {
            string project = Example.Write(call.GetRequiredValue(folder));
            output.WriteLine("Wrote a simulated survey of a panga-like stock on the Agulhas Bank. To run it:");
            output.WriteLine($"  fishgis run {Words.Printable(ShellWord(project))}");
            return Done;
        });
        return command;
    }

    private Command Schema()
    {
        var command = new Command("schema", "Print a JSON Schema of the project file, from which an editor completes its keys");
        command.SetAction(_ => output.WriteLine(ProjectSchema.Text()));
        return command;
    }

    private void Report(IEnumerable<Finding> findings)
    {
        foreach (Finding finding in findings.OrderBy(finding => finding.Severity))
            Say(finding.Severity.ToString().ToLowerInvariant(), finding.ToString());
    }

    private void Say(string kind, string message) =>
        error.WriteLine($"{(HasColour && kind != "note" ? $"\e[1;{(kind == "error" ? 31 : 33)}m{kind}\e[0m" : kind)}: {Words.Printable(message)}");

    /// <summary>A path as it must be typed to stay one word.</summary>
    private static string ShellWord(string path) =>
        path.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_' or '-' or '/' or ':' || letter == Path.DirectorySeparatorChar) ? path
        : OperatingSystem.IsWindows() ? $"\"{path}\"" : $"'{path.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
