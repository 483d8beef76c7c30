using System.Diagnostics;

namespace Fisheries.Tests.Support;

/// <summary>The data and programs that some tests need. Where one is missing the test skips, or fails if CI=true.</summary>
internal static class Outside
{
    public static string Repository { get; } = FindRepository();

    /// <summary>With forward slashes on any system, so that it can stand in a string of R or TOML.</summary>
    public static string Shared(string path)
    {
        string full = Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));
        Need(Path.Exists(full), $"../shared/{path} is missing");
        return full.Replace('\\', '/');
    }

    /// <summary>The connection string of a PostgreSQL on this machine in which the tests may make databases.</summary>
    public static string Postgres()
    {
        string connection = Environment.GetEnvironmentVariable("FISHGIS_TEST_POSTGRES");
        Need(connection is not null, "FISHGIS_TEST_POSTGRES names no PostgreSQL; .ci/run starts one");
        return connection;
    }

    /// <summary>What an R script prints, after it has loaded a package.</summary>
    public static string R(string package, string script)
    {
        Need(Start(Program("Rscript"), "-e", $"library({package})").Exit == 0, $"R has no package {package}");
        using var folder = new Scratch();
        return Run("Rscript", folder.Write("script.R", $"suppressMessages(library({package}))\noptions(digits = 12)\n{script}\n"));
    }

    /// <summary>What a Python prints that has a module. A system's packages are for its own Python, which may not be the first on the PATH.</summary>
    public static string Python(string module, params string[] arguments)
    {
        string python = Programs("python3").FirstOrDefault(path => Start(path, "-c", $"import {module}").Exit == 0);
        Need(python is not null, $"No python3 on the PATH has the module {module}");
        return Run(python, arguments);
    }

    /// <summary>What a program prints. It must succeed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        (int exit, string output, string error) = Start(Program(program), arguments);
        Assert.True(exit == 0, $"{program} failed: {error}");
        return output;
    }

    /// <summary>What fishgis prints as a process of its own in a folder. It must succeed and, being redirected, show no progress or colour.</summary>
    public static string Fishgis(string folder, params string[] arguments)
    {
        (int exit, string output, string error) = Start(new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "fishgis.dll"), .. arguments]) { WorkingDirectory = folder });
        Assert.True(exit == 0, error);
        Assert.DoesNotMatch(@"\e|: \d+ %\s", error);
        return output;
    }

    /// <summary>The rows of a query in GDAL's SQLite dialect.</summary>
    public static Row[] Query(string layerFile, string sql) => Row.Parse(Run("ogr2ogr", "-f", "CSV", "/vsistdout/", layerFile, "-dialect", "SQLite", "-sql", sql));

    /// <summary>A value of the papers' results, as recomputed, and its tolerance.</summary>
    public static (double Value, double Tolerance) Expected(string @case, string quantity)
    {
        Row row = Row.Read(Shared("reference/expected.csv")).Single(row => row["case"] == @case && row["quantity"] == quantity);
        return (row.Number("recomputed"), row.Number("tolerance"));
    }

    private static IEnumerable<string> Programs(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") }).Where(File.Exists);

    public static string Program(string name)
    {
        string path = Programs(name).FirstOrDefault();
        Need(path is not null, $"{name} is not on the PATH");
        return path;
    }

    private static (int Exit, string Output, string Error) Start(string program, params string[] arguments) => Start(new ProcessStartInfo(program, arguments));

    private static (int Exit, string Output, string Error) Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, error.Result);
    }

    private static void Need(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("CI") != "true", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Fisheries.Spatial.sln")))
            folder = folder.Parent;
        return folder.FullName;
    }
}
