using System.Reflection;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Fisheries.Benchmarks;

/// <summary>Runs <see cref="Kernels"/>, and prints each one's rate and its share of the core's peak as a Markdown table.</summary>
internal static class KernelStudy
{
    public static void Run()
    {
        ManualConfig config = ManualConfig.CreateEmpty().AddLogger(NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile).WithArtifactsPath(Path.GetTempPath())
            .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(9));
        (string Name, double Nanoseconds, double Gflops)[] rates = [.. BenchmarkRunner.Run<Kernels>(config).Reports.Select(Rate)];
        Console.WriteLine("| Kernel | Microseconds | GFLOP/s | Share of peak |\n|---|---|---|---|");
        foreach ((string name, double nanoseconds, double gflops) in rates)
            Console.WriteLine($"| {name} | {nanoseconds / 1000:G3} | {gflops:0} | {100 * gflops / rates[0].Gflops:0} % |");
    }

    private static (string Name, double Nanoseconds, double Gflops) Rate(BenchmarkReport report)
    {
        WorkAttribute work = report.BenchmarkCase.Descriptor.WorkloadMethod.GetCustomAttribute<WorkAttribute>() ?? throw new InvalidOperationException("A kernel lacks its count of operations.");
        double nanoseconds = report.ResultStatistics?.Median ?? throw new InvalidOperationException($"{work.Name} did not run. Build with -c Release.");
        return (work.Name, nanoseconds, work.Operations / nanoseconds);
    }
}

/// <param name="operations">The additions and multiplications in one call.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class WorkAttribute(string name, double operations) : Attribute
{
    public string Name { get; } = name;

    public double Operations { get; } = operations;
}
