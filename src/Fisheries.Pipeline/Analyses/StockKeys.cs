using System.Runtime.CompilerServices;
using Fisheries.Assessment.Stocks;
using Fisheries.Formats.Units;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Analyses;

/// <summary>An ogive of maturity, so that a fitted one is not taken for a selectivity.</summary>
internal sealed record Maturity(Ogive Ogive);

/// <summary>The biology in [stock], or in a section that overrides some of it. Asking for what neither has records an error.</summary>
internal sealed class StockKeys(Section section, Sources sources, StockKeys? below)
{
    private const string OgiveExample = "{ age50 = 4, width = 0.5 }";

    private readonly Dictionary<string, object?> read = [];

    public Drawn<Growth> Growth => Get("growth", "{ l_infinity = \"38 cm\", k = 0.13, t0 = -1.8 }", own =>
    {
        Section curve = own.ChildOrEmpty("growth");
        (Drawn<double> mm, Drawn<double> k) = (curve.Uncertain("l_infinity", new Rule(value => value is >= 5 and < 20_000, "a length from 5 mm to 20 m"), "\"38 cm\"", Dimension.FishLengthMm), curve.Uncertain("k", Rule.Rate, "0.13"));
        Drawn<double> t0 = curve.Uncertain("t0", Rule.Within(-30, 5, "an age from -30 to 5"), "0");
        return new Drawn<Growth>(random => new Growth(mm(random), k(random), t0(random)));
    });

    public Drawn<LengthWeight> LengthWeight => Get<LengthWeight>("length_weight", "{ a = 1e-5, b = 3, length = \"mm\", weight = \"g\" }", own => Relation(own) is { } relation ? _ => relation : null);

    public Drawn<Mortality> Mortality => Get<Mortality>("natural_mortality", "0.2", own =>
    {
        Section? bySize = own.Value("natural_mortality") is TomlTable table && table.ContainsKey("m") ? own.ChildOrEmpty("natural_mortality") : null;
        Drawn<double> rate = bySize?.Uncertain("m", Rule.Rate, "0.2") ?? own.Uncertain("natural_mortality", Rule.Rate, "0.2");
        (double exponent, double? mm) = (bySize?.Number("exponent", Rule.Within(-2, 0, "a number from -2 to 0"), -1) ?? 0, bySize?.Optional("at_length", Rule.Positive, Dimension.FishLengthMm));
        return random => new Mortality(rate(random), exponent, mm);
    });

    /// <summary>M at an age. It needs a growth curve only if it goes by size.</summary>
    public Drawn<Func<double, double>> MortalityAtAge
    {
        get
        {
            (Drawn<Mortality> mortality, Drawn<Growth>? growth) = (Mortality, Has("growth") ? Growth : null);
            return random => mortality(random) is var m && m.Exponent == 0 ? _ => m.Rate : growth?.Invoke(random) is { } curve ? age => m.At(age, curve)
                : throw new InputException(section.At("natural_mortality"), "M goes by size, and there is no growth curve to give the sizes.", "Give growth in [stock].");
        }
    }

    public Drawn<Maturity> Maturity => Get<Maturity>("maturity", OgiveExample, own => Ogive(own.ChildOrEmpty("maturity")) is { } ogive ? random => new Maturity(ogive(random)) : null);

    /// <summary>Null if it is left to the program.</summary>
    public int? PlusGroup => section.Has("plus_group") ? section.Whole("plus_group", 2, 200, 20) : below?.PlusGroup;

    public Drawn<Biology> Biology
    {
        get
        {
            (Drawn<Growth> growth, Drawn<LengthWeight> weight, Drawn<Mortality> mortality, Drawn<Maturity> maturity) = (Growth, LengthWeight, Mortality, Maturity);
            return random => new Biology(growth(random), weight(random).WeightKg, mortality(random), maturity(random).Ogive);
        }
    }

    /// <summary>{ age50, width } in years, or { length50, width } with units. Without a width it is a knife edge.</summary>
    public static Drawn<Ogive> Ogive(Section section)
    {
        Dimension? unit = section.Has("length50") && !section.Has("age50") ? Dimension.FishLengthMm : null;
        if (section.Has("length50") && unit is null)
            section.Error("length50", "An ogive goes by age or by length, not both.", "Remove one of age50 and length50.");
        Drawn<double> middle = unit is null ? section.Uncertain("age50", Rule.Age, "4") : section.Uncertain("length50", Rule.Positive, "\"25 cm\"", unit);
        Drawn<double>? width = section.OptionalUncertain("width", Rule.NotNegative, section.Value("width") is 0L ? null : unit);
        return random => new Ogive(middle(random), width?.Invoke(random) ?? 0, unit is not null);
    }

    /// <summary>A section's selectivity: an ogive, or the name of a fit.</summary>
    public static Drawn<Ogive> Selectivity(Section section, Sources sources) =>
        (!section.Require("selectivity", OgiveExample) ? null : section.Value("selectivity") is string ? sources.Find<Ogive>(section, "selectivity", "selectivity") : Ogive(section.ChildOrEmpty("selectivity"))) ?? Unread<Ogive>();

    public bool Has(string key) => section.Has(key) || below?.Has(key) == true;

    /// <summary>Reads whatever no analysis has asked for, so that it is checked and known.</summary>
    public void ReadAll() => _ = (Has("growth") ? Growth : null, Has("length_weight") ? LengthWeight : null, Has("natural_mortality") ? Mortality : null, Has("maturity") ? Maturity : null, PlusGroup);

    private static LengthWeight? Relation(Section stock)
    {
        if (stock.Child("length_weight") is not { } relation)
            return null;
        relation.Require("a", "1e-5");
        relation.Require("b", "3.0");
        double? a = relation.Number("a", value => value > 0, "a number above zero"), b = relation.Number("b", value => value is >= 1 and <= 5, "an exponent from 1 to 5");
        double? mmPerUnit = relation.RequiredUnit("length", Dimension.FishLengthMm), kgPerUnit = relation.RequiredUnit("weight", Dimension.MassKg);
        if (a is null || b is null || mmPerUnit is null || kgPerUnit is null)
            return null;

        // A wrong unit is out by a factor of about a thousand. From eels to sunfish, a fish of 30 cm weighs 10 g to 3 kg.
        var inKgAndMm = new LengthWeight(a.Value * kgPerUnit.Value / Math.Pow(mmPerUnit.Value, b.Value), b.Value);
        if (inKgAndMm.WeightKg(300) is (< 0.003 or > 30) and double kg)
            stock.File.Findings.Warn($"By this relation a fish of 30 cm weighs {Words.Number(kg)} kg.", "Check a, and the units of length and weight.", stock.At("length_weight"));
        return inKgAndMm;
    }

    private static Drawn<T> Unread<T>() => _ => throw new InvalidOperationException("An input with an error was used.");

    /// <summary>A replicate draws each input once, however many of its parts ask: the growth behind its M is that behind its yield.</summary>
    private static Drawn<T>? Once<T>(Drawn<T>? draw)
        where T : class
    {
        ConditionalWeakTable<Random, T> drawn = [];
        return draw is null ? null : random => random is null ? draw(null) : drawn.GetValue(random, own => draw(own));
    }

    private Drawn<T> Get<T>(string key, string example, Func<Section, Drawn<T>?> parse)
        where T : class
    {
        if (!section.Has(key) && below is not null)
            return below.Get(key, example, parse);
        if (!read.ContainsKey(key))
            read[key] = !section.Require(key, example) ? null : Once(section.Value(key) is string ? sources.Find<T>(section, key, key) : parse(section));
        return read[key] as Drawn<T> ?? Unread<T>();
    }
}
