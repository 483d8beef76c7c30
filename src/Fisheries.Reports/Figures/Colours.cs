using System.Globalization;
using Fisheries.Numerics.Statistics;

namespace Fisheries.Reports.Figures;

internal readonly record struct Rgb(byte Red, byte Green, byte Blue)
{
    public static Rgb Of(int hex) => new((byte)(hex >> 16), (byte)(hex >> 8), (byte)hex);
}

/// <summary>The colours of figures and of QGIS's layers. All can be told apart by colour-blind readers.</summary>
internal static class Colours
{
    /// <summary>Okabe and Ito's palette.</summary>
    private static readonly int[] Kinds = [0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x000000];

    public static Rgb Ink { get; } = Rgb.Of(0x222222);

    public static Rgb Grey { get; } = Rgb.Of(0x6B6B6B);

    public static Rgb Faint { get; } = Rgb.Of(0xE2E7EB);

    public static Rgb Land { get; } = Rgb.Of(0xDDD6C6);

    public static Rgb Nursery => Kind(1);

    public static Rgb Warning => Kind(5);

    public static Rgb Kind(int index) => Rgb.Of(Kinds[index % Kinds.Length]);

    /// <summary>Darker for a stricter threshold, in a hue that the ramp of densities lacks.</summary>
    public static Rgb Fishing(int rank, int count) => Mix(Rgb.Of(0xE5A8CB), Rgb.Of(0xA82F75), count < 2 ? 1 : (double)rank / (count - 1));

    private static Rgb Mix(Rgb a, Rgb b, double share) => new((byte)double.Lerp(a.Red, b.Red, share), (byte)double.Lerp(a.Green, b.Green, share), (byte)double.Lerp(a.Blue, b.Blue, share));
}

/// <summary>Perceptually uniform ramps: one for fish, and one for all else, so that the two are not confused.</summary>
internal enum Ramp
{
    Viridis,
    Plasma,
}

/// <summary>Turns numbers into colours. Values beyond either end take that end's.</summary>
/// <param name="Label">With its unit.</param>
internal sealed record ColourScale(string Label, double Lowest, double Highest, bool IsLog, Ramp Ramp)
{
    private const int Steps = 256, MostSampled = 50_000;

    private static readonly Lazy<Rgb[][]> Tables = new(() => [.. new ScottPlot.IColormap[] { new ScottPlot.Colormaps.Viridis(), new ScottPlot.Colormaps.Plasma() }
        .Select(map => Enumerable.Range(0, Steps).Select(step => map.GetColor(step / (Steps - 1.0))).Select(colour => new Rgb(colour.R, colour.G, colour.B)).ToArray())]);

    /// <summary>Whether no value can lie beyond its ends.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Three decades at most, down from all but the densest cells; or up to six, if a scarce part would otherwise be of one colour.</summary>
    public static ColourScale ForDensities(string label, IEnumerable<double[]> surfaces, params double[][] parts)
    {
        double[] values = Sample(surfaces.SelectMany(surface => surface).Where(value => value > 1e-30));
        (double top, double bottom) = values.Length == 0 ? (1, 0) : (Summaries.Quantile(values, 0.998), Summaries.Quantile(values, 0.02));
        double scarcest = parts.Select(part => Summaries.Quantile(part, 0.998)).Where(value => value > 0).Append(top).Min();
        return new ColourScale(label, Math.Clamp(Math.Min(Math.Max(bottom, top / 1000), scarcest < top / 10 ? scarcest / 100 : top), top / 1e6, top / 10), top, true, Ramp.Viridis);
    }

    /// <summary>Over all but the outer hundredths of the values.</summary>
    public static ColourScale ForValues(string label, IEnumerable<double> all)
    {
        double[] values = Sample(all.DefaultIfEmpty());
        (double low, double high) = (Summaries.Quantile(values, 0.01), Summaries.Quantile(values, 0.99));
        return high - low > 1e-9 * Math.Abs(high) ? new ColourScale(label, low, high, false, Ramp.Plasma) : new ColourScale(label, low - 1, high + 1, false, Ramp.Plasma);
    }

    public static ColourScale ForShares(string label) => new(label, 0, 1, false, Ramp.Plasma) { IsClosed = true };

    /// <summary>The first of 1, 2 and 5 times a power of ten that is at least this.</summary>
    public static double RoundStep(double least) => new[] { 1, 2, 5, 10 }.Select(factor => factor * Math.Pow(10, Math.Floor(Math.Log10(least)))).First(step => step >= least * (1 - 1e-9));

    public static string Text(double value) => (value + 0).ToString(value == 0 || Math.Abs(value) is >= 1e-5 and < 1e10 ? "#,0.#######" : "0.##E+0", CultureInfo.InvariantCulture);

    /// <summary>From zero at the lowest to one at the highest.</summary>
    public double Share(double value) => Math.Clamp(IsLog ? Math.Log(Math.Max(value, Lowest) / Lowest) / Math.Log(Highest / Lowest) : (value - Lowest) / (Highest - Lowest), 0, 1);

    public Rgb AtShare(double share) => Tables.Value[(int)Ramp][(int)Math.Round(share * (Steps - 1))];

    /// <summary>Round values between the ends, for ticks and for the limits of classes.</summary>
    /// <param name="fine">Classes may be closer than ticks.</param>
    public double[] Breaks(bool fine = false)
    {
        double step = RoundStep((Highest - Lowest) / 7);
        IEnumerable<double> round = IsLog
            ? Enumerable.Range((int)Math.Floor(Math.Log10(Lowest)), 8).SelectMany(power => (Highest > 2e4 * Lowest && !fine ? [1] : Highest > (fine ? 1e4 : 50) * Lowest ? [1, 3] : new[] { 1, 2, 5 }).Select(factor => factor * Math.Pow(10, power)))
            : Enumerable.Range(0, 9).Select(i => (Math.Floor(Lowest / step) + i) * step);
        return [.. round.Select(value => double.Parse(value.ToString("G10", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)).Where(value => value >= Lowest && value <= Highest)];
    }

    private static double[] Sample(IEnumerable<double> all)
    {
        double[] values = [.. all];
        return values.Length <= MostSampled ? values : [.. Enumerable.Range(0, MostSampled).Select(i => values[(int)((long)i * values.Length / MostSampled)])];
    }
}
