using System.Globalization;
using System.Xml.Linq;
using Fisheries.Reports.Figures;
using Fisheries.Spatial.Findings;

namespace Fisheries.Reports.Qgis;

/// <summary>A QGIS renderer, made from a template in maps/styles. It is built as XML, so users' text stays text.</summary>
internal sealed class LayerStyle(XElement renderer)
{
    /// <summary>A value outside every class would get no symbol, so the outer classes have no end.</summary>
    private const double Endless = 1e300;

    public XElement Renderer => new(renderer);

    /// <summary>As a .qml file holds it.</summary>
    public string Qml => "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n"
        + new XElement("qgis", new XAttribute("version", QgisProject.Version), new XAttribute("styleCategories", "Symbology"), Renderer).ToString().ReplaceLineEndings("\n") + "\n";

    /// <summary>A field in an expression.</summary>
    public static string Field(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static LayerStyle Plain(string template, Rgb? colour = null) => new(Build("singleSymbol", null, null, [Symbol(template, 0, colour)]));

    /// <summary>Cells in classes of a field or an expression.</summary>
    /// <param name="unit">For the legend.</param>
    public static LayerStyle Cells(string expression, ColourScale scale, string unit)
    {
        double[] breaks = [.. scale.Breaks(fine: true).Where(value => value > scale.Lowest && !(scale.IsClosed && value >= scale.Highest)).DefaultIfEmpty(scale.Highest)];
        return Graduated(expression, Classes(breaks, -Endless, unit), [.. Enumerable.Range(0, breaks.Length + 1).Select(i => Symbol("cells", i, scale.AtShare((double)i / breaks.Length)))]);
    }

    /// <summary>Stations, larger for a larger catch, with a small pale mark for none.</summary>
    public static LayerStyle Stations(string expression, ColourScale scale, string unit)
    {
        double[] breaks = [.. scale.Breaks().Reverse().Where((_, i) => i % 2 == 0).Reverse().DefaultIfEmpty(scale.Highest)];
        return Graduated(expression, [(0, 0, "none caught"), .. Classes(breaks, 0, unit)],
            [Symbol("stations", 0, Rgb.Of(0xFFFFFF), 0.8, Colours.Grey), .. Enumerable.Range(1, breaks.Length + 1).Select(i => Symbol("stations", i, null, 0.9 * Math.Pow(1.5, i - 1)))]);
    }

    public static LayerStyle Zones(string field, IReadOnlyList<(string Value, string Label, Rgb Colour)> zones) => new(Build("categorizedSymbol", field,
        new XElement("categories", zones.Select((zone, i) => Entry("category", i, zone.Label, new XAttribute("value", Words.Printable(zone.Value))))), [.. zones.Select((zone, i) => Symbol("zones", i, zone.Colour))]));

    private static (double, double, string)[] Classes(double[] breaks, double lowest, string unit) =>
    [
        (lowest, breaks[0], $"up to {ColourScale.Text(breaks[0])} {unit}"),
        .. breaks.Zip(breaks.Skip(1), (from, to) => (from, to, $"{ColourScale.Text(from)} to {ColourScale.Text(to)} {unit}")),
        (breaks[^1], Endless, $"over {ColourScale.Text(breaks[^1])} {unit}"),
    ];

    private static LayerStyle Graduated(string expression, (double From, double To, string Label)[] classes, XElement[] symbols) => new(Build("graduatedSymbol", expression,
        new XElement("ranges", classes.Select((one, i) => Entry("range", i, one.Label, new XAttribute("lower", one.From), new XAttribute("upper", one.To)))), symbols));

    private static XElement Entry(string tag, int symbol, string label, params XAttribute[] more) =>
        new(tag, more, new XAttribute("symbol", symbol), new XAttribute("label", Words.Printable(label.Trim())), new XAttribute("render", "true"));

    private static XElement Build(string type, string? expression, XElement? entries, XElement[] symbols) =>
        new("renderer-v2", new XAttribute("type", type), expression is null ? null : new XAttribute("attr", Words.Printable(expression)), entries, new XElement("symbols", symbols));

    /// <summary>The template's symbol in another colour or size. Its transparency stays.</summary>
    private static XElement Symbol(string template, int name, Rgb? colour, double? sizeMm = null, Rgb? outline = null)
    {
        string text = Resources.Text($"{template}.qml");
        XElement symbol = XElement.Parse(text[text.IndexOf("<qgis", StringComparison.Ordinal)..]).Descendants("symbol").Single();
        symbol.SetAttributeValue("name", name);
        foreach (XElement property in symbol.Descendants("prop"))
        {
            (string? key, string? alpha) = ((string?)property.Attribute("k"), ((string?)property.Attribute("v"))?.Split(',')[^1]);
            if ((key == "color" ? colour : key == "outline_color" ? outline ?? colour : null) is { } own)
                property.SetAttributeValue("v", $"{own.Red},{own.Green},{own.Blue},{alpha}");
            if (key == "size" && sizeMm is { } mm)
                property.SetAttributeValue("v", mm.ToString("0.##", CultureInfo.InvariantCulture));
        }

        return symbol;
    }
}
