using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Fisheries.Formats.Text;
using Fisheries.Spatial.Findings;

namespace Fisheries.Formats.Tables;

/// <summary>Reads the wanted columns of a delimited text file. It finds the separator and the header by looking for those columns.</summary>
internal static class TableReader
{
    /// <summary>A title may stand above the header, up to this many rows.</summary>
    private const int MostTitleRows = 50;

    private static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <returns>Null after an error that leaves nothing to check.</returns>
    public static Table? Read(TableSource source, IEnumerable<string?> columns, InputFiles files)
    {
        if (files.ReadText(source.File, source.Encoding) is not { } text)
            return null;
        string[] wanted = [.. columns.Concat(source.Where.Select(filter => filter.Column)).OfType<string>().Distinct()];
        if (FindHeader(text, wanted) is not { } header)
        {
            files.Findings.Error(new Place(source.File.Name), "The file is empty.", "Give it a row of column names, then the data.");
            return null;
        }

        int?[] positions = [.. wanted.Select(column => Locate(column, header, source, files.Findings))];
        return positions.Contains(null) ? null : ReadRows(text, header, wanted, [.. positions.OfType<int>()], source, files);
    }

    private static Table? ReadRows(string text, Header header, string[] wanted, int[] positions, TableSource source, InputFiles files)
    {
        List<string>[] cells = [.. wanted.Select(_ => new List<string>())];
        List<int> rowNumbers = [];
        int width = Array.FindLastIndex(header.Names, name => name.Length > 0) + 1, skipped = 0;
        bool sound = true;
        using CsvParser parser = Parser(text, header.Separator);
        while (parser.Read())
        {
            files.Cancellation.ThrowIfCancellationRequested();
            if (parser.Row <= header.Row || IsBlankFrom(parser, 0))
                continue;
            if ((parser.Count < width && parser[0].StartsWith('#')) || RepeatsHeader(parser, header, positions))
            {
                skipped++;
            }
            else if (Fault(parser, width) is { } fault)
            {
                files.Findings.Error(new Place(source.File.Name, parser.Row), fault,
                    $"Look in this row for a stray or missing quote or separator. Text that holds {(header.Separator == "\t" ? "a tab" : Words.Quote(header.Separator))} must stand in quotes.");
                sound = false;
            }
            else
            {
                rowNumbers.Add(parser.Row);
                for (int c = 0; c < positions.Length; c++)
                    cells[c].Add(Keys.Trim(parser[positions[c]]));
            }
        }

        if (skipped > 0)
            files.Findings.Note($"Skipped {Words.Count(skipped, "row")} of comment or repeated header.", new Place(source.File.Name));
        if (sound && rowNumbers.Count == 0)
            files.Findings.Error(new Place(source.File.Name, header.Row), "There are no rows below the header.", "Check that this is the right file.");
        return sound && rowNumbers.Count > 0
            ? new Table(source, wanted.Zip(cells).ToDictionary(column => column.First, column => column.Second), rowNumbers, header.Separator == ",", files.Findings)
            : null;
    }

    /// <summary>A row of the wrong length has its values under the wrong names, and an open quote swallows the rows below it.</summary>
    private static string? Fault(CsvParser parser, int width)
    {
        ReadOnlySpan<char> raw = parser.RawRecord.AsSpan().TrimEnd("\r\n");
        if (raw.ContainsAny('\r', '\n') && (raw.Count('"') % 2 == 1 || raw.Count(parser.Delimiter) >= 2 * (width - 1) + (width < 3 ? 2 : 0)))
            return "A quote opens here and runs on into the rows below.";
        return parser.Count < width || !IsBlankFrom(parser, width) ? $"The row has {Words.Count(parser.Count, "cell")}, but the header has {width}." : null;
    }

    private static bool IsBlankFrom(CsvParser parser, int first)
    {
        for (int i = first; i < parser.Count; i++)
        {
            if (Keys.Trim(parser[i]).Length > 0)
                return false;
        }

        return true;
    }

    private static bool RepeatsHeader(CsvParser parser, Header header, int[] positions)
    {
        foreach (int position in positions)
        {
            if (position >= parser.Count || Keys.Trim(parser[position]) != header.Names[position])
                return false;
        }

        return true;
    }

    /// <summary>The row and separator that show most of the wanted columns; failing any, the first of the widest rows.</summary>
    private static Header? FindHeader(string text, string[] wanted)
    {
        HashSet<string> keys = [.. wanted.Select(Keys.OfHeader)];
        Header? best = null;
        foreach (string separator in Separators)
        {
            using CsvParser parser = Parser(text, separator);
            while (parser.Read() && parser.Row <= MostTitleRows)
            {
                string[] names = Array.ConvertAll(parser.Record ?? [], Keys.Trim);
                var header = new Header(separator, parser.Row, names, names.Select(Keys.OfHeader).Distinct().Count(keys.Contains));
                if (header.Found == keys.Count)
                    return header;
                if (names.Any(name => name.Length > 0) && (best is null || header.Found > best.Found || (best.Found == 0 && names.Length > best.Names.Length)))
                    best = header;
            }
        }

        return best;
    }

    /// <summary>The exact name wins over one that differs in case or spacing.</summary>
    private static int? Locate(string column, Header header, TableSource source, FindingList findings)
    {
        int[] matches = Matching(name => name == column) is { Length: > 0 } exact ? exact : Matching(name => Keys.OfHeader(name) == Keys.OfHeader(column));
        if (matches.Length == 1)
            return matches[0];
        var place = new Place(source.File.Name, header.Row, column);
        if (matches.Length > 1)
            findings.Error(place, $"{matches.Length} columns have this name.", "Rename all but the one that you mean.");
        else
            findings.Error(place, "There is no such column.", $"{Words.Suggest(column, header.Names)}In {source.Section}, name one of {Words.List(header.Names.Where(name => name.Length > 0).Select(Words.Quote), 40, "or")}.");
        return null;

        int[] Matching(Func<string, bool> match) => [.. Enumerable.Range(0, header.Names.Length).Where(i => match(header.Names[i]))];
    }

    private static CsvParser Parser(string text, string separator) => new(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
    {
        Delimiter = separator,
        IgnoreBlankLines = false,
        TrimOptions = TrimOptions.Trim,

        // A quote inside plain text, as in 5" mesh, is just a character.
        BadDataFound = null,
    });

    private sealed record Header(string Separator, int Row, string[] Names, int Found);
}
