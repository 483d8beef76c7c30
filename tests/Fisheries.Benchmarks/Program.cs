using System.Globalization;

namespace Fisheries.Benchmarks;

/// <summary>The measurements behind docs/accuracy.md and docs/speed.md.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        Dictionary<string, string> options = args.Skip(1).Select(option => option.Split('=', 2)).ToDictionary(option => option[0], option => option[^1]);
        switch (args.FirstOrDefault())
        {
            case "simulate":
                SimulationStudy.Run(Whole("series", 20), Whole("seed", 1), List("models", "spatiotemporal,additive"), List("scenarios", string.Join(',', Scenario.All.Select(scenario => scenario.Name))));
                return 0;
            case "assess":
                AssessmentStudy.Run(Whole("stocks", 100), Whole("seed", 1), Whole("from", 1));
                return 0;
            case "kernels":
                KernelStudy.Run();
                return 0;
            case "scale":
                ScalingStudy.Run(options["fishgis"], options.GetValueOrDefault("model", "spatiotemporal"));
                return 0;
            case "read":
                ScalingStudy.Read(options["fishgis"]);
                return 0;
            case "load":
                LoadStudy.Run(options["fishgis"], Whole("uploads", 50)).GetAwaiter().GetResult();
                return 0;
            default:
                Console.Error.WriteLine("Usage: simulate [series=20] [seed=1] [models=spatiotemporal,additive,boosted,delta_gamma,...] [scenarios=smooth,...]");
                Console.Error.WriteLine("       assess [stocks=100] [seed=1] [from=1]");
                Console.Error.WriteLine("       kernels");
                Console.Error.WriteLine("       scale fishgis=PATH [model=spatiotemporal]");
                Console.Error.WriteLine("       read fishgis=PATH");
                Console.Error.WriteLine("       load fishgis=PATH [uploads=50]");
                return 2;
        }

        int Whole(string name, int otherwise) => options.TryGetValue(name, out string? text) ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;
        string[] List(string name, string otherwise) => options.GetValueOrDefault(name, otherwise).Split(',');
    }
}
