using System.Diagnostics;

namespace Fisheries.Benchmarks;

/// <summary>Times whole runs of fishgis on simulated series of growing size, and prints their time and peak memory as a Markdown table.</summary>
internal static class ScalingStudy
{
    public static void Run(string fishgis, string model)
    {
        var start = new Scenario("scale") { Hauls = 300, CellKm = 1.86 };
        (Scenario Scenario, int Replicates)[] sizes =
        [
            (start, 200), (start with { Surveys = 30 }, 200), (start with { Surveys = 100 }, 200), (start with { CellKm = 1.07 }, 200), (start with { CellKm = 0.587 }, 200),
            (start with { Hauls = 3000 }, 200), (start with { Surveys = 20, CellKm = 0.587 }, 1000),
        ];
        Console.WriteLine("| Surveys | Hauls in each | Cells | Replicates | Seconds | Peak MB |\n|---|---|---|---|---|---|");
        foreach ((Scenario scenario, int replicates) in sizes)
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("fishgis-scale-");
            try
            {
                var series = new SimulatedSeries(scenario, 1, 0);
                series.Write(folder.FullName, $"[[models]]\nmethod = '{model}'\n[bootstrap]\nreplicates = {replicates}");
                (double seconds, long bytes) = Measure(fishgis, Path.Combine(folder.FullName, "project.toml"));
                Console.WriteLine($"| {scenario.Surveys} | {scenario.Hauls:N0} | {series.Cells:N0} | {replicates:N0} | {seconds:0.0} | {bytes >> 20} |");
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private static (double Seconds, long PeakBytes) Measure(string fishgis, string project)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(fishgis, ["run", project, "--tables-only"]) { RedirectStandardOutput = true, RedirectStandardError = true })
            ?? throw new InvalidOperationException($"{fishgis} did not start.");
        (_, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        // The peak can be read only while the process lives.
        while (!process.WaitForExit(20))
        {
            process.Refresh();
            try
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                break;
            }
        }

        return process.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, peak) : throw new InvalidOperationException(error.Result);
    }
}
