using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Fisheries.Pipeline;

namespace Fisheries.Tests.Formats;

/// <summary>The example, saved again in the ways that people save files, gives the same index or a message that names the cause.</summary>
public sealed partial class SavedFileTests : IDisposable
{
    private static readonly string[] Tables = ["hauls", "catch", "lengths", "strata"];

    private static readonly Dictionary<string, Func<string, byte[]>> Encodings = new()
    {
        ["byte-order mark"] = text => [0xEF, 0xBB, 0xBF, .. Utf8(text)],
        ["UTF-16"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16, big end first and unmarked"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252"] = text => Encoding.Latin1.GetBytes(text.Replace("\n", "\r\n")),
        ["old Macintosh lines"] = text => Utf8(text.Replace('\n', '\r')),
    };

    private static readonly Dictionary<string, Func<string, byte[]>> Savers = new(Encodings)
    {
        ["tabs"] = text => Utf8(text.Replace(',', '\t')),
        ["decimal commas"] = text => Utf8("sep=;\n" + text.Replace(',', ';').Replace('.', ',')),
        ["title and gaps"] = text => Encoding.Latin1.GetBytes("Relevé 2001\n\n" + text.Replace("\n", "\n,,,\n")),
        ["capitals and padding"] = text => Utf8(text[..text.IndexOf('\n')].ToUpperInvariant().Replace('_', ' ') + text[text.IndexOf('\n')..].Replace(",", " , ")),
        ["all quoted, with NA"] = text => Utf8(string.Join('\n', text.TrimEnd().Split('\n').Select(line => string.Join(',', line.Split(',').Select(cell => cell.Length == 0 ? "NA" : $"\"{cell}\""))))),
        ["gzip"] = text => Packed.Gzip(Utf8(text)),
        ["zip with notes"] = text => Packed.Zip(("readme.txt", Utf8("About these data")), ("__MACOSX/._a.csv", [0, 5]), ("data/a.csv", Utf8(text)), ("units.pdf", [37, 0, 0, 1])),
        ["second sheet, below a title"] = text => Packed.Workbook(("Notes", "About these data"), ("Data", "Survey\n\n" + text)),
        ["zipped workbook"] = text => Packed.Zip(("a.xlsx", Packed.Workbook(("Data", text)))),
    };

    private readonly Scratch scratch = new();
    private readonly string project, clean;

    public SavedFileTests()
    {
        project = File.ReadAllText(Example.Write(scratch.Folder)).Split("[per_recruit]")[0].Replace("format = 1", "format = 1\nmodels = []");
        clean = Index(project);
        Directory.Delete(scratch["out"], recursive: true);
    }

    public static TheoryData<string> Ways => [.. Savers.Keys];

    public static TheoryData<string> ProjectWays => [.. Encodings.Keys];

    public void Dispose() => scratch.Dispose();

    [Theory, MemberData(nameof(Ways))]
    public void Tables_however_saved(string way)
    {
        foreach (string table in Tables)
            File.WriteAllBytes(scratch[$"simulated_{table}.csv"], Savers[way](Text(table)));
        Assert.Equal(clean, Index(project));
    }

    [Theory, MemberData(nameof(ProjectWays))]
    public void The_project_however_saved(string way)
    {
        File.WriteAllBytes(scratch["panga.toml"], Encodings[way](project));
        Assert.Equal(clean, File.ReadAllText(scratch.RunFile(scratch["panga.toml"], "--tables-only").File("index.csv")));
    }

    [Fact]
    public void One_workbook_for_all_tables_and_a_choice_between_two_sheets()
    {
        string inOne = FileName().Replace(project, "\"survey.xlsx\"");
        File.WriteAllBytes(scratch["survey.xlsx"], Packed.Workbook([.. Tables.Select(table => (table, Text(table))), ("old strata", "stratum,area_km2\nA,1")]));
        scratch.Run(inOne).AssertRefused("survey.xlsx", "\"strata\" and \"old strata\" all have the columns", "sheet = ");
        Assert.Equal(clean, Index(inOne.Replace("[strata]", "[strata]\nsheet = 'Strata'")));
    }

    [Fact]
    public void A_workbook_that_GDAL_wrote()
    {
        Outside.Run("ogr2ogr", "-f", "XLSX", "-oo", "AUTODETECT_TYPE=YES", scratch["hauls.xlsx"], scratch["simulated_hauls.csv"]);
        Assert.Equal(clean, Index(project.Replace("simulated_hauls.csv", "hauls.xlsx")));
    }

    [Fact]
    public void A_file_for_each_year_whose_errors_name_their_own_file()
    {
        string[] lines = Text("hauls").TrimEnd().Split('\n');
        foreach (var year in lines.Skip(1).GroupBy(line => line.Split(',')[1]))
            scratch.Write($"years/{year.Key}.csv", string.Join('\n', year.Prepend(lines[0])));
        scratch.Write("years/extra.csv", lines[0] + "\n" + lines[1]);
        scratch.Run(project.Replace("simulated_hauls.csv", "years/*.csv")).AssertRefused("years/extra.csv, row 2", "row 2 of years/1988.csv");
        Assert.Equal(clean, Index(project.Replace("simulated_hauls.csv", "years/19*.csv")));
    }

    [Theory]
    [InlineData("{0}°{1}'S", "\"latitude\""), InlineData("S {0} {1}", "\"latitude\""), InlineData("{0}{1:00.########}", "{ column = 'latitude', unit = 'ddmm', hemisphere = 'S' }")]
    [InlineData("{0},{1},S", "{ column = 'latitude', minutes = 'minutes', hemisphere = 'side' }")]
    public void Degrees_and_minutes(string format, string key)
    {
        Change("latitude", text => decimal.Parse(text[1..], CultureInfo.InvariantCulture) is var degrees ? string.Format(CultureInfo.InvariantCulture, format, (int)degrees, degrees % 1 * 60) : "");
        scratch.Write("simulated_hauls.csv", format.Contains(',') ? Text("hauls").Replace("latitude", "latitude,minutes,side") : Text("hauls"));
        string models = project.Replace("models = []", "models = [{ method = 'additive' }]\nbootstrap.replicates = 0"), changed = Index(models.Replace("\"latitude\"", key));
        Example.Write(scratch["clean"]);
        Assert.Equal(Index(models.Replace("simulated_hauls.csv", "clean/simulated_hauls.csv")), changed);
    }

    [Theory, InlineData("{0}-04-05"), InlineData("04/05/{0}"), InlineData("5 Apr {0} 14:30"), InlineData("{0}0405")]
    public void A_date_in_place_of_the_year(string format)
    {
        Change("year", year => string.Format(CultureInfo.InvariantCulture, format, year));
        Assert.Equal(clean, Index(project));
        File.WriteAllBytes(scratch["simulated_hauls.csv"], Packed.Workbook(("Hauls", Text("hauls"))));
        Assert.Equal(clean, Index(project));
    }

    [Fact]
    public void A_total_below_the_strata_is_no_stratum_and_a_misspelt_species_is_no_silent_zero()
    {
        scratch.Write("simulated_strata.csv", Text("strata") + "Total,83717\n");
        Assert.Equal(clean, Index(project.Replace("format = 1", "format\u00A0= 1")));
        scratch.Write("simulated_catch.csv", Text("catch").Replace("\n3,simulated panga", "\n3,simulatd panga"));
        Assert.Contains("column \"species\": \"simulatd panga\", in 1 row, is much like", scratch.Run(project).Error);
    }

    [Fact]
    public void What_is_truly_ambiguous_names_the_key_that_settles_it()
    {
        scratch.Write("strata.csv", "stratum;area_km2\n" + string.Concat(Row.Parse(Text("strata")).Select(row => $"{row["stratum"]};1.234\n")));
        scratch.Run(project.Replace("simulated_strata.csv", "strata.csv")).AssertRefused("strata.csv, row 2", "decimal = ");
        Change("year", year => $"04/05/{int.Parse(year, CultureInfo.InvariantCulture) % 10 + 1:00}");
        scratch.Run(project).AssertRefused("simulated_hauls.csv, row 2, column \"year\"", "date_order = ");
        Assert.Equal("2009", scratch.Run(project.Replace("[hauls]", "[hauls]\ndate_order = 'dmy'")).Totals("stratified")[^4]["year"]);
    }

    [Theory, InlineData("cut gzip", "cut short"), InlineData("changed zip", "cannot be unpacked"), InlineData("deep", "archives within archives"), InlineData("bomb", "limit of 1,000 MB"), InlineData("wide", "limit of 20,000 columns")]
    public void A_damaged_or_outsize_file_is_refused(string kind, string cause)
    {
        byte[] text = Utf8(Text("catch")), zip = Packed.Zip(("a.csv", text));
        zip[zip.Length / 2] ^= 1;
        File.WriteAllBytes(scratch["simulated_catch.csv"], kind switch
        {
            "cut gzip" => Packed.Gzip(text)[..^2000],
            "changed zip" => zip,
            "deep" => Packed.Gzip(Packed.Gzip(Packed.Gzip(Packed.Gzip(text)))),
            "bomb" => [.. Enumerable.Repeat(Packed.Gzip(new byte[20_000_000]), 51).SelectMany(part => part)],
            _ => Utf8(Text("catch").Split('\n')[0] + string.Concat(Enumerable.Repeat(",x", 30_000))),
        });
        scratch.Run(project).AssertRefused("simulated_catch.csv", cause);
    }

    [Theory, InlineData("a = ", "["), InlineData("a = ", "{b="), InlineData("", "a.")]
    public void A_project_nested_without_end_is_refused(string start, string step) =>
        scratch.Run($"format = 1\n{start}{string.Concat(Enumerable.Repeat(step, 100_000))}").AssertRefused("project.toml, line 2", "nested over the limit");

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    [GeneratedRegex("\"simulated_[a-z]+.csv\"")]
    private static partial Regex FileName();

    private string Text(string table) => File.ReadAllText(scratch[$"simulated_{table}.csv"]);

    private string Index(string text) => File.ReadAllText(scratch.Run(text).File("index.csv"));

    private void Change(string column, Func<string, string> change)
    {
        string[][] rows = [.. Text("hauls").TrimEnd().Split('\n').Select(line => line.Split(','))];
        int at = Array.IndexOf(rows[0], column);
        Array.ForEach(rows[1..], row => row[at] = change(row[at]));
        scratch.Write("simulated_hauls.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));
    }
}
