using System.Text;
using Fisheries.Formats.Tables;
using Fisheries.Formats.Units;

namespace Fisheries.Tests.Formats;

public class TableTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savers = new()
    {
        ["byte-order mark"] = text => [0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.Replace(',', '\t'))],
        ["Windows-1252"] = text => Encoding.Latin1.GetBytes("Relevé\n" + text.Replace("\n", "\r\n")),
        ["decimal commas"] = text => Encoding.UTF8.GetBytes("sep=;\n" + text.Replace(',', ';').Replace('.', ',')),
        ["title and gaps"] = text => Encoding.UTF8.GetBytes("Survey 2001\n\n" + text.Replace("\n", "\n,,,\n")),
        ["capitals and padding"] = text => Encoding.UTF8.GetBytes(text.ToUpperInvariant().Replace(",", " , ")),
    };

    public static TheoryData<string> Ways => [.. Savers.Keys];

    [Theory, MemberData(nameof(Ways))]
    public void A_table_gives_the_same_index_however_it_was_saved(string way)
    {
        using Scratch scratch = Bank.With(Bank.Tows(1, 20));
        string project = "format = 1\nmodels = []\n" + Bank.Data, clean = File.ReadAllText(scratch.Run(project).File("index.csv"));
        File.WriteAllBytes(scratch["hauls.csv"], Savers[way](File.ReadAllText(scratch["hauls.csv"])));
        Assert.Equal(clean, File.ReadAllText(scratch.Run(project).File("index.csv")));
    }

    [Theory, InlineData("007", "7"), InlineData("7.0", "7"), InlineData("1e+05", "100000"), InlineData("Spring", "SPRING"), InlineData("Été", "ÉTÉ")]
    public void Keys_match_across_programs(string a, string b) => Assert.Equal(Keys.Of(a), Keys.Of(b));

    [Fact]
    public void An_ICES_rectangle_is_not_a_number() => Assert.NotEqual(Keys.Of("37E1"), Keys.Of("370"));

    [Theory, InlineData("1,234.5", '.', 1234.5), InlineData("1.234,5", ',', 1234.5), InlineData("\u22120.5", '.', -0.5), InlineData("1,5", '.', null), InlineData("Infinity", '.', null)]
    public void Numbers_are_read_by_their_decimal_mark(string text, char mark, double? expected) => Assert.Equal(expected, NumberText.Parse(text, mark));

    [Theory, InlineData("kg/ha", 100), InlineData("t / km²", 1000), InlineData("g/m2", 1000), InlineData("kg/nmi2", 0.291553)]
    public void Densities_convert_to_kg_per_km2(string unit, double factor) => Near.Relative(factor, Dimension.Density.Factor(unit), 1e-5);
}
