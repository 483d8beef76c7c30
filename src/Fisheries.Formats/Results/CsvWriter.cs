using System.Globalization;
using System.Text;

namespace Fisheries.Formats.Results;

/// <summary>A table of results.</summary>
/// <param name="Name">The file's path in the results folder, without ".csv".</param>
/// <param name="Header">The column names, joined by commas.</param>
/// <param name="Rows">Cells are text, numbers, truth values or null.</param>
internal sealed record ResultTable(string Name, string Header, IEnumerable<object?[]> Rows);

/// <summary>Writes result tables as UTF-8 CSV, the same bytes on any system and in any culture.</summary>
internal static class CsvWriter
{
    /// <summary>Twelve digits: enough for parts to add up to their total in a spreadsheet.</summary>
    public static string Format(double value) => (value + 0).ToString("G12", CultureInfo.InvariantCulture);

    public static void Write(ResultTable table, string path)
    {
        string[] columns = table.Header.Split(',');
        using var writer = new StreamWriter(path, append: false, new UTF8Encoding(false));
        writer.Write(table.Header + "\n");
        foreach (object?[] row in table.Rows)
        {
            if (row.Length != columns.Length)
                throw new InvalidOperationException($"A row of {table.Name}.csv has {row.Length} cells for {columns.Length} columns.");
            for (int c = 0; c < row.Length; c++)
            {
                writer.Write(row[c] switch
                {
                    null => "",
                    string text => Escape(text),
                    bool truth => truth ? "true" : "false",
                    int whole => whole.ToString(CultureInfo.InvariantCulture),
                    double number when double.IsFinite(number) => Format(number),
                    _ => throw new InvalidOperationException($"Column {columns[c]} of {table.Name}.csv would hold {row[c]}, in the row that begins {row[0]}, {row[1]}."),
                });
                writer.Write(c + 1 < row.Length ? ',' : '\n');
            }
        }
    }

    /// <summary>An apostrophe stops a spreadsheet from running text as a formula. A number, such as haul -12, needs none.</summary>
    private static string Escape(string text)
    {
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            text = "'" + text;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
