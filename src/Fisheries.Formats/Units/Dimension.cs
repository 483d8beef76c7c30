using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Units;

/// <summary>A kind of quantity, with the units that it may be given in and the one that the program holds it in.</summary>
internal sealed class Dimension
{
    private static readonly Dictionary<string, double> Metres = new()
    {
        ["mm"] = 0.001,
        ["cm"] = 0.01,
        ["m"] = 1,
        ["km"] = 1000,
        ["in"] = 0.0254,
        ["ft"] = 0.3048,
        ["fathom"] = 1.8288,
        ["nmi"] = 1852,
        ["nm"] = 1852,
    };

    private static readonly Dictionary<string, double> SquareKm = new() { ["km2"] = 1, ["m2"] = 1e-6, ["ha"] = 0.01, ["nmi2"] = 1.852 * 1.852, ["nm2"] = 1.852 * 1.852 };
    private static readonly Dictionary<string, double> Kilograms = new() { ["kg"] = 1, ["g"] = 0.001, ["t"] = 1000, ["kt"] = 1e6, ["lb"] = 0.45359237 };
    private static readonly Dictionary<string, double> Fish = new() { ["fish"] = 1, ["n"] = 1 };

    private readonly Func<string, double?> factor;

    private Dimension(string unit, bool unitIsDefault, string choices, Func<string, double?> factor) => (Unit, UnitIsDefault, Choices, this.factor) = (unit, unitIsDefault, choices, factor);

    public static Dimension DurationHours { get; } = Of("h", false, new() { ["s"] = 1.0 / 3600, ["min"] = 1.0 / 60, ["h"] = 1, ["days"] = 24 });

    public static Dimension SpeedKmPerHour { get; } = Of("km/h", false, new() { ["kn"] = 1.852, ["knots"] = 1.852, ["km/h"] = 1, ["m/s"] = 3.6 });

    public static Dimension Celsius { get; } = Of("°c", true, new() { ["°c"] = 1, ["c"] = 1 });

    public static Dimension Salinity { get; } = Of("psu", true, new() { ["psu"] = 1 });

    public static Dimension PressureDbar { get; } = Of("dbar", true, new() { ["dbar"] = 1, ["bar"] = 10, ["psi"] = 0.689476 });

    /// <summary>A millilitre of oxygen is 44.66 µmol, or 1.429 mg; a litre of sea water is taken as 1.026 kg.</summary>
    public static Dimension OxygenMlPerL { get; } = Of("ml/l", false, new() { ["ml/l"] = 1, ["mg/l"] = 1 / 1.429, ["umol/l"] = 1 / 44.66, ["umol/kg"] = 1.026 / 44.66 });

    public static Dimension DepthM { get; } = Of("m", true, Metres);

    public static Dimension DistanceKm { get; } = Of("km", false, Metres);

    public static Dimension CoordinateM { get; } = Of("m", true, Metres);

    public static Dimension FishLengthMm { get; } = Of("mm", false, Metres.Where(unit => unit.Value <= 1).ToDictionary());

    public static Dimension AreaKm2 { get; } = Of("km2", true, SquareKm);

    public static Dimension MassKg { get; } = Of("kg", true, Kilograms);

    public static Dimension Share { get; } = Of("share", true, new() { ["share"] = 1, ["%"] = 0.01, ["percent"] = 0.01 });

    public static Dimension Years { get; } = Of("years", false, new() { ["days"] = 1.0 / 365, ["months"] = 1.0 / 12, ["years"] = 1 });

    public static Dimension Count { get; } = Of("fish", true, Fish);

    /// <summary>Held as kg or fish per km²; <see cref="IsCountDensity"/> tells which.</summary>
    public static Dimension Density { get; } = new("kg/km2", true, "a weight or \"fish\" over an area, such as kg/km2, kg/ha, t/nmi2 or fish/km2",
        unit => unit.Split('/') is [string amount, string area] ? (Lookup(Kilograms, amount) ?? Lookup(Fish, amount)) / Lookup(SquareKm, area) : null);

    public string Unit { get; }

    /// <summary>Whether a column with no unit is taken to be in <see cref="Unit"/>. Not so where two units are equally usual.</summary>
    public bool UnitIsDefault { get; }

    /// <summary>The units, in words.</summary>
    public string Choices { get; }

    public static bool IsCountDensity(string unit) => Fish.ContainsKey(Tidy(unit).Split('/')[0]);

    /// <summary>What to multiply by to get from a unit to <see cref="Unit"/>; null for a unit of another kind.</summary>
    public double? Factor(string unit) => factor(Tidy(unit));

    /// <summary>A quantity such as "25 cm", in <see cref="Unit"/>; null for any other text.</summary>
    public double? Parse(string quantity)
    {
        quantity = quantity.Trim();
        for (int split = quantity.Length - 1; split > 0; split--)
        {
            // "1,234 km" is left to the user to rewrite.
            if (Factor(quantity[split..]) is { } scale && !quantity.Contains(',') && NumberText.Parse(quantity[..split], '.') is { } value)
                return value * scale;
        }

        return null;
    }

    private static Dimension Of(string unit, bool isDefault, Dictionary<string, double> units) =>
        new(unit, isDefault, Words.List(units.Keys, 20, "or"), name => Lookup(units, name) / units[unit]);

    private static double? Lookup(Dictionary<string, double> units, string name) => units.TryGetValue(name, out double value) ? value : null;

    private static string Tidy(string unit) => string.Concat(unit.Where(letter => !char.IsWhiteSpace(letter) && letter != '^')).Replace('²', '2').Replace('\u00B5', 'u').Replace('\u03BC', 'u').ToLowerInvariant();
}
