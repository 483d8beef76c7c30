using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Fisheries.Benchmarks;

/// <summary>
/// A simulated stock unlike panga, fished down and rebuilt over 40 years, with an index in the last 30. It is driven by F, and shares no code with the
/// product's models. With ages it grows fast, dies young, and has a fleet that takes it before it spawns.
/// </summary>
internal sealed class SimulatedStock
{
    public const double UnfishedT = 50_000;

    private const int Years = 40, FirstYear = 1981, Plus = 10;
    private const double M = 0.45, Steepness = 0.7, R = 0.4;

    private readonly string model;
    private readonly List<(double Small, double Large, double Seen)> years = [];

    /// <param name="model">As a project names it.</param>
    /// <param name="luckSd">The spread of log recruitment, or without ages of log biomass.</param>
    public SimulatedStock(string model, Random random, double luckSd = 0)
    {
        this.model = model;
        if (model == "age_structured")
            WithAges(random, luckSd);
        else
            Lumped(model switch { "schaefer" => 2, "fox" => 1.000001, _ => 3 }, random, luckSd);
    }

    /// <summary>At the start of the last year.</summary>
    public double Depletion { get; private set; }

    public string BiomassName => model == "age_structured" ? "unfished_spawning_biomass_t" : "unfished_biomass_t";

    /// <returns>The path of its project.</returns>
    public string Write(string folder, Random random, double indexSd, string more = "")
    {
        File.WriteAllLines(Path.Combine(folder, "stock.csv"), years.Select((year, y) => Invariant(
            $"{FirstYear + y},{year.Small},{year.Large},{(y < 10 ? null : 0.3 * year.Seen * LogNormal.Sample(random, 0, indexSd))},{Math.Sqrt(Math.Exp(indexSd * indexSd) - 1)}")).Prepend("year,small,large,index,cv"));
        File.WriteAllText(Path.Combine(folder, "stock.toml"), $$"""
            format = 1
            stock = { growth = { l_infinity = "90 cm", k = 0.35, t0 = 0 }, length_weight = { a = 1e-5, b = 3, length = "cm", weight = "kg" }, natural_mortality = 0.45, maturity = { age50 = 3, width = 0.3 }, plus_group = 10 }
            [production]
            model = "{{model}}"
            retrospective = 0
            indices = { file = "stock.csv", index = "index", cv = "cv" }
            catches.file = "stock.csv"
            catches.fleets = [{ name = "small", catch = { column = "small", unit = "t" }, selectivity = { age50 = 1.5, width = 0.3 } }, { name = "large", catch = { column = "large", unit = "t" }, selectivity = { age50 = 4, width = 0.5 } }]
            {{more}}
            """);
        return Path.Combine(folder, "stock.toml");
    }

    private static double Effort(int y) => 0.15 + Math.Exp(-Math.Pow((y - 20) / 7.0, 2));

    private static double Tonnes(double age) => 1e-8 * Math.Pow(90 * (1 - Math.Exp(-0.35 * age)), 3);

    private static double Logistic(double age, double middle, double width) => 1 / (1 + Math.Exp((middle - age) / width));

    private static double Spawners(double[] fish) => fish.Select((count, age) => count * Tonnes(age) * Logistic(age, 3, 0.3)).Sum();

    private void WithAges(Random random, double luckSd)
    {
        double[] fish = [.. Enumerable.Range(0, Plus + 1).Select(age => Math.Exp(-M * age) / (age == Plus ? 1 - Math.Exp(-M) : 1))];
        double recruits = UnfishedT / Spawners(fish), alpha = (1 - Steepness) * Spawners(fish) / (4 * Steepness), beta = (5 * Steepness - 1) / (4 * Steepness * recruits);
        fish = Array.ConvertAll(fish, share => share * recruits);
        for (int y = 0; y < Years; y++)
        {
            (double small, double large, double seen, double[] next) = (0, 0, 0, new double[Plus + 1]);
            for (int age = 0; age <= Plus; age++)
            {
                double f1 = 0.25 * Effort(y) * Logistic(age, 1.5, 0.3), f2 = 0.3 * Effort(y) * Logistic(age, 4, 0.5), z = M + f1 + f2, tonnes = fish[age] * Tonnes(age + 0.5);
                (small, large, seen) = (small + tonnes * f1 / z * (1 - Math.Exp(-z)), large + tonnes * f2 / z * (1 - Math.Exp(-z)), seen + (age > 0 ? tonnes * Math.Exp(-z / 2) : 0));
                next[Math.Min(age + 1, Plus)] += fish[age] * Math.Exp(-z);
            }

            next[0] = Spawners(next) / (alpha + beta * Spawners(next)) * Math.Exp(Normal.Sample(random, -luckSd * luckSd / 2, luckSd));
            (Depletion, fish) = (Spawners(fish) / UnfishedT, next);
            years.Add((small, large, seen));
        }
    }

    private void Lumped(double shape, Random random, double luckSd)
    {
        double biomass = UnfishedT;
        for (int y = 0; y < Years; y++)
        {
            double taken = 0.6 * R / Math.Sqrt(shape - 0.5) * Effort(y) * biomass, grown = biomass + R / (shape - 1) * biomass * (1 - Math.Pow(biomass / UnfishedT, shape - 1));
            double next = grown * (luckSd > 0 ? LogNormal.Sample(random, -luckSd * luckSd / 2, luckSd) : 1) - taken;
            years.Add((taken, 0, (biomass + next) / 2));
            (Depletion, biomass) = (biomass / UnfishedT, next);
        }
    }
}
