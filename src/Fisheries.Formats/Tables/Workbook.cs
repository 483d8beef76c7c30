using System.Globalization;
using System.Text;
using ExcelDataReader;
using Fisheries.Formats.Files;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Tables;

/// <summary>Reads the sheets of an Excel workbook. A cell gives its stored value, never what its format shows; one that holds an error is empty.</summary>
internal static class Workbook
{
    public static bool Holds(Content content) => content.IsZip || content.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>None after an error.</summary>
    public static List<Sheet> Sheets(Content content, FindingList findings, CancellationToken cancellation)
    {
        // The library cannot start without the Windows code pages.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(content.Bytes));
            (List<Sheet> sheets, long cells) = ([], 0);
            do
            {
                List<string[]> rows = [];
                while (reader.Read())
                {
                    cancellation.ThrowIfCancellationRequested();
                    int width = reader.FieldCount;
                    while (width > 0 && reader.GetValue(width - 1) is null)
                        width--;

                    // Passing an empty cell costs a small part of reading a full one.
                    if ((cells += 1 + width + reader.FieldCount / 30) > Limits.WorkbookCells)
                        throw new InvalidDataException($"it has over the limit of {Words.Count(Limits.WorkbookCells, "cell")}");
                    rows.Add([.. Enumerable.Range(0, width).Select(cell => Text(reader, cell))]);
                }

                FillDown(rows, reader.MergeCells ?? []);
                sheets.Add(new Sheet($"{content.Name}, sheet {Words.Quote(reader.Name)}", reader.Name, [() => new Rows(rows)]));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            findings.Error(new Place(content.Name), $"This cannot be read as an Excel workbook: {error.Message.TrimEnd('.')}.", "Save it as .xlsx without a password, or save the sheet as CSV.");
            return [];
        }
    }

    private static string Text(IExcelDataReader reader, int cell) => reader.GetValue(cell) switch
    {
        null => "",
        DateTime time => time.AddMilliseconds(500).ToString(time.Year < 1900 ? "HH:mm:ss" : time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        TimeSpan span => span.ToString("c", CultureInfo.InvariantCulture),
        object value => Keys.Trim(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    /// <summary>A year that is merged down its rows belongs to each of them.</summary>
    private static void FillDown(List<string[]> rows, CellRange[] merged)
    {
        foreach (CellRange range in merged.Where(range => range.FromRow < rows.Count && range.FromColumn < rows[range.FromRow].Length))
        {
            for (int row = range.FromRow + 1; row <= range.ToRow && row < rows.Count; row++)
            {
                if (range.FromColumn < rows[row].Length)
                    rows[row][range.FromColumn] = rows[range.FromRow][range.FromColumn];
            }
        }
    }

    private sealed class Rows(List<string[]> rows) : IRows
    {
        public int Row { get; private set; }

        public int Count => rows[Row - 1].Length;

        public string? Separator => null;

        public string this[int cell] => rows[Row - 1][cell];

        public bool Read() => ++Row <= rows.Count;

        public void Dispose() => Row = rows.Count;
    }
}
