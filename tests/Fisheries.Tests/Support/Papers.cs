using System.Globalization;
using System.Text.RegularExpressions;

namespace Fisheries.Tests.Support;

/// <summary>A row of expected.csv: its quantity, and the parts of its label in brackets.</summary>
internal sealed record Published(string Quantity, string Label)
{
    /// <summary>The number that follows a name in the label, as in M=0.2.</summary>
    public double this[string name, double otherwise = double.NaN] => Regex.Match(Label, $@"(?<!\w){name}[= ]([\d.]+)") is { Success: true } match ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : otherwise;

    public string First => Label.Split(';')[0];
}

/// <summary>Holds the product to the papers' cases, as recomputed.</summary>
internal static class Papers
{
    /// <summary>Asserts every row of a case, but for those that copy a mistake. A blank stands for "inf" and "none".</summary>
    public static void AssertCase(string name, Func<Published, double?> ours)
    {
        Row[] rows = [.. Row.Read(Outside.Shared("reference/expected.csv")).Where(row => row["case"] == name && !row["quantity"].Contains("diagnostic", StringComparison.Ordinal))];
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            string[] parts = row["quantity"].TrimEnd(']').Split('[');
            double? value = ours(new Published(parts[0], parts.ElementAtOrDefault(1) ?? ""));
            Assert.True(row["recomputed"] is "inf" or "none" ? value is null : Math.Abs(value - row.Number("recomputed") ?? double.NaN) <= row.Number("tolerance"), $"{row["quantity"]}: {value}, not {row["recomputed"]}");
        });
    }

    /// <summary>The line of a project that names one of the papers' tables.</summary>
    public static string File(string table) => $"file = '{Outside.Shared($"reference/tables/{table}.csv")}'";
}
