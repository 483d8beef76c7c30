namespace Fisheries.Assessment.Production;

/// <summary>Solves the catch equations of several fleets together for their fishing mortalities (Booth 1997, equation 6.6).</summary>
internal static class Baranov
{
    /// <summary>A fleet that cannot take its catch at this F leaves the rest of it.</summary>
    public const double MostF = 5;

    /// <param name="tonnes">At each age: the numbers at the start of the year, times the weight in its middle.</param>
    /// <param name="f">Gets each fleet's F.</param>
    /// <param name="z">Gets the total mortality at each age.</param>
    /// <returns>The tonnes taken.</returns>
    public static double Solve(ReadOnlySpan<double> tonnes, double[] m, double[][] selectivities, ReadOnlySpan<double> catches, Span<double> f, Span<double> z)
    {
        // Newton's method climbs to the root from below, since each catch is concave in F. The fleets' effects on each other lag a step.
        Span<double> perF = stackalloc double[f.Length], bend = stackalloc double[f.Length];
        f.Clear();
        for (int step = 0; ; step++)
        {
            Evaluate(tonnes, m, selectivities, f, z, perF, bend);
            (double taken, double change) = (0, 0);
            for (int fleet = 0; fleet < f.Length; fleet++)
            {
                taken += f[fleet] * perF[fleet];
                bend[fleet] = catches[fleet] <= 0 ? 0 : Math.Clamp(f[fleet] + (catches[fleet] - f[fleet] * perF[fleet]) / Math.Max(perF[fleet] + f[fleet] * bend[fleet], 1e-300), 0, MostF);
                change = Math.Max(change, Math.Abs(bend[fleet] - f[fleet]) - 1e-10 * f[fleet]);
            }

            if (change <= 0 || step == 500)
                return taken;
            bend.CopyTo(f);
        }
    }

    /// <param name="perF">Gets each fleet's catch over its F.</param>
    /// <param name="bend">Gets how that changes with its F.</param>
    public static void Evaluate(ReadOnlySpan<double> tonnes, double[] m, double[][] selectivities, ReadOnlySpan<double> f, Span<double> z, Span<double> perF, Span<double> bend)
    {
        perF.Clear();
        bend.Clear();
        for (int age = 0; age < tonnes.Length; age++)
        {
            z[age] = m[age];
            for (int fleet = 0; fleet < f.Length; fleet++)
                z[age] += selectivities[fleet][age] * f[fleet];
            double survival = Math.Exp(-z[age]), lived = (1 - survival) / z[age], slope = (survival - lived) / z[age];
            for (int fleet = 0; fleet < f.Length; fleet++)
            {
                double open = tonnes[age] * selectivities[fleet][age];
                (perF[fleet], bend[fleet]) = (perF[fleet] + open * lived, bend[fleet] + open * selectivities[fleet][age] * slope);
            }
        }
    }
}
