using Fisheries.Numerics.Resampling;
using Fisheries.Numerics.Statistics;
using Fisheries.Pipeline;

namespace Fisheries.Benchmarks;

/// <summary>Fits production models to simulated stocks with noisy indices, and prints how often the intervals hold the truth as a Markdown table.</summary>
internal static class AssessmentStudy
{
    public static void Run(int stocks, int seed, int firstCase)
    {
        (string Name, string Model, double LuckSd, string More)[] cases =
        [
            ("Age-structured, steepness known", "age_structured", 0, "steepness = 0.7\nrecruitment_sd = 0"), ("Age-structured, steepness estimated", "age_structured", 0, "recruitment_sd = 0"),
            ("Schaefer", "schaefer", 0, "process_sd = 0"), ("Fox", "fox", 0, "process_sd = 0"), ("Pella-Tomlinson", "pella_tomlinson", 0, "process_sd = 0"),
            ("Age-structured, steepness known, recruits varying", "age_structured", 0.5, "steepness = 0.7\nrecruitment_sd = 0"),
            ("The same, on the defaults", "age_structured", 0.5, "steepness = 0.7"), ("Schaefer, biomass varying, on the defaults", "schaefer", 0.07, ""),
        ];
        Console.WriteLine("| Model | Gave a status | Unfished biomass: median error | held | Depletion: median error | held | Warned of streaks |\n|---|---|---|---|---|---|---|");
        DirectoryInfo folder = Directory.CreateTempSubdirectory("fishgis-assess-");
        try
        {
            foreach ((string name, string model, double luckSd, string more) in cases.Skip(firstCase - 1))
            {
                var fits = Enumerable.Range(0, stocks).Select(i =>
                {
                    var random = new SeededRandom(seed, name, i);
                    var stock = new SimulatedStock(model, random, luckSd);
                    RunResult run = ProjectRunner.Run(stock.Write(folder.FullName, random, 0.2, more), new RunOptions { TablesOnly = true });
                    return (Size: Score(run, stock.BiomassName, SimulatedStock.UnfishedT), Depletion: Score(run, "depletion", stock.Depletion), Warned: run.Findings.Any(finding => finding.Cause.Contains("streaks", StringComparison.Ordinal)));
                }).Where(fit => !double.IsNaN(fit.Size.Error)).ToArray();
                Console.WriteLine($"| {name} | {fits.Length} | {Cells([.. fits.Select(fit => fit.Size)])} | {Cells([.. fits.Select(fit => fit.Depletion)])} | {fits.Count(fit => fit.Warned)} |");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static (double Error, bool Holds) Score(RunResult run, string quantity, double truth)
    {
        ResultRow row = run.Results.Single(own => own.Quantity == quantity);
        return (row.Estimate / truth - 1 ?? double.NaN, row.Lower <= truth && !(row.Upper < truth));
    }

    private static string Cells((double Error, bool Holds)[] scores) =>
        $"{100 * Summaries.Quantile([.. scores.Select(score => Math.Abs(score.Error))], 0.5):0.0} % | {100.0 * scores.Count(score => score.Holds) / scores.Length:0} %";
}
