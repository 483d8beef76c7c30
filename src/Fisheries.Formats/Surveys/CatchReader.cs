using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>Gives each haul its catch. A haul with no row for the species caught none.</summary>
internal static class CatchReader
{
    /// <returns>The register's hauls, in its order; null for one that is dropped because its catch is unknown. And how many species were taken.</returns>
    public static (Haul?[] Hauls, int Species) Read(CatchSource source, Table table, HaulRegister register)
    {
        bool[] kept = table.Filter();
        Haul?[] hauls = [.. register.Hauls.Select(haul => haul with { Count = source.Count is null ? null : 0, WeightKg = source.Weight is null ? null : 0 })];
        bool[] listed = new bool[hauls.Length];

        // A filter with several values asks for their sum, so only rows that agree in the filters' columns are repeats.
        string[] identity = [.. source.Haul, .. source.Table.Where.Where(filter => !filter.Negated && filter.Values.Count > 1 && !table.PagesWithout(filter.Column).Any()).Select(filter => filter.Column)];
        (Dictionary<string, int> firstRows, List<int> used) = ([], []);
        for (int row = 0; row < table.Count; row++)
        {
            if (!kept[row] || register.Find(table, row, source.Haul) is not { } index || hauls[index] is not { } haul)
                continue;
            string key = HaulRegister.Key(table, row, identity);
            if (!source.Sum && !firstRows.TryAdd(key, row))
            {
                table.Findings.Error(table.At(row, source.Haul[0]), $"Haul {Words.Quote(haul.Id)} is a duplicate: its catch is in row {table.RowName(firstRows[key])} too.",
                    "If the rows are different species, choose one with where in [catch]. If they are parts of one catch, such as sexes, add sum = true. Otherwise delete one.");
            }

            hauls[index] = Add(haul, table, row, source, kept);
            listed[index] = true;
            used.Add(row);
        }

        SpeciesChecks.WarnOfBlanks(table, kept, row => IsPositive(source, table, row) && register.Holds(table, row, source.Haul));
        if (listed.AsSpan().Count(false) is > 0 and int unlisted && kept.Contains(true))
            table.Findings.Note($"{Words.Count(unlisted, "haul has", "hauls have")} no row for the species, and caught none.", table.At(null));
        if (hauls.Count(haul => haul is null) is > 0 and int dropped)
            table.Findings.Warn($"{Words.Count(dropped, "haul was", "hauls were")} dropped for a blank catch.", "If the species was in them, the index is too low.", table.At(null));
        return (hauls, SpeciesChecks.OfCatches(table, used));
    }

    /// <summary>Whether a row has a catch. It reports no fault, so it serves for rows that are not used.</summary>
    public static bool IsPositive(CatchSource source, Table table, int row) => new[] { source.Count, source.Weight }
        .Any(measure => measure?.Values.Column is { } column && table.Text(row, column) is string text && (NumberText.Parse(text, '.') ?? NumberText.Parse(text, ',')) > 0);

    private static Haul? Add(Haul haul, Table table, int row, CatchSource source, bool[] kept)
    {
        if (table.IsMissing(row, source.Count?.Values) && table.IsMissing(row, source.Weight?.Values))
        {
            if (source.Blank == BlankCatch.Error)
            {
                table.Findings.Error(table.At(row, (source.Weight ?? source.Count)?.Values.Column), "The catch is blank, which could mean none or not recorded.",
                    "Fill it in, or add to [catch] either blank = \"zero\" or, to leave such hauls out, blank = \"drop\".");
            }

            return source.Blank == BlankCatch.Drop ? null : haul;
        }

        // Beside a positive figure, a zero means "not measured"; beside a zero, a blank means none.
        double? count = Measure(source.Count), weightKg = Measure(source.Weight);
        if (!(count > 0 || weightKg > 0))
            return haul;
        haul = haul with { Count = count > 0 ? haul.Count + count : null, WeightKg = weightKg > 0 ? haul.WeightKg + weightKg : null };
        if (!haul.CaughtAny)
        {
            table.Findings.Error(table.At(row, source.Haul[0]), $"One part of the catch of haul {Words.Quote(haul.Id)} was only counted and another only weighed, so they have no sum.",
                "Fill in either the count or the weight in all its rows.");
        }

        return haul;

        double? Measure(CatchMeasure? measure)
        {
            double? value = table.Number(row, measure?.Values);
            if (value < 0 && measure?.Values.Column is { } column)
                table.Findings.Error(table.At(row, column), $"{Words.Quote(table.Text(row, column))} is an impossible catch: it is below zero.", table.MissingRemedy(table.Text(row, column)));
            if (value > 0 && measure?.Values.Column is { } amounts)
                value /= Sharers(amounts);
            return measure is { PerKm2: true } ? value * haul.SweptAreaKm2 : value;
        }

        // An amount that is merged over the parts of one catch is their total.
        int Sharers(string column)
        {
            (int first, int rows) = table.Sharing(row, column);
            if (rows > 1 && Enumerable.Range(first, rows).Any(other => !kept[other] || HaulRegister.Key(table, other, source.Haul) != HaulRegister.Key(table, row, source.Haul)))
                table.RefuseMerged(row, column, "not all of this haul and species");
            else if (rows > 1 && row == first)
                table.Findings.Note("An amount that is merged over several rows of a haul counts once.", table.At(column));
            return rows;
        }
    }
}
