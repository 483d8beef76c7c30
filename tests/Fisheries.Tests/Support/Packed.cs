using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace Fisheries.Tests.Support;

/// <summary>Makes archives and workbooks.</summary>
internal static class Packed
{
    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2020, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>A workbook of plain CSV texts. Numbers and ISO dates are stored as Excel stores them, and empty cells not at all.</summary>
    public static byte[] Workbook(params (string Name, string Csv)[] sheets) => Workbook([], sheets);

    /// <param name="merged">Ranges such as A2:A3, in every sheet.</param>
    public static byte[] Workbook(string[] merged, params (string Name, string Csv)[] sheets)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'", Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        (string, string)[] parts =
        [
            ("[Content_Types].xml", "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'/>"),
            ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets>{string.Concat(sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>"))}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{string.Concat(sheets.Select((_, i) => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/sheet{i}.xml'/>"))}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>"
                + string.Concat(sheet.Csv.Split('\n').Select((line, r) => $"<row r='{r + 1}'>{string.Concat(line.Split(',').Select((text, c) => Cell($"{(char)('A' + c)}{r + 1}", text)))}</row>"))
                + $"</sheetData>{(merged.Length == 0 ? "" : $"<mergeCells>{string.Concat(merged.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>")}</worksheet>")),
        ];
        return Zip([.. parts.Select(part => (part.Item1, Encoding.UTF8.GetBytes(part.Item2)))]);

        static string Cell(string at, string text) => text.Length == 0 ? ""
            : double.TryParse(text, CultureInfo.InvariantCulture, out _) ? $"<c r='{at}'><v>{text}</v></c>"
            : DateTime.TryParseExact(text, "yyyy-MM-dd", null, default, out DateTime date) ? $"<c r='{at}' s='1'><v>{(int)date.ToOADate()}</v></c>"
            : $"<c r='{at}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
    }
}
