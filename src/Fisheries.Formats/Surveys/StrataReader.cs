using Fisheries.Formats.Tables;
using Fisheries.Formats.Text;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Indices;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>Reads the strata's areas, and checks that every haul lies in one of them.</summary>
internal static class StrataReader
{
    public static StrataAreas? Read(StrataSource source, HaulRegister? register, InputFiles files)
    {
        if (TableReader.Read(source.Table, [source.Id, source.AreaKm2.Column], files) is not { } table)
            return null;
        bool[] kept = table.Filter();
        Dictionary<string, int> rows = [];
        foreach (int row in Enumerable.Range(0, table.Count).Where(row => kept[row]))
        {
            if (table.RequiredText(row, source.Id, "stratum's name") is { } name && !rows.TryAdd(Keys.Of(name), row))
            {
                files.Findings.Error(table.At(row, source.Id), $"Stratum {Words.Quote(name)} is in row {table.RowNumber(rows[Keys.Of(name)])} too.",
                    "Keep one row with its whole area, or choose one survey design with where in [strata].");
            }
        }

        // Areas go by the hauls' spelling of each name.
        Dictionary<string, string> spellings = [];
        foreach (Haul haul in register?.Hauls.DistinctBy(haul => haul.Stratum) ?? [])
        {
            spellings[Keys.Of(haul.Stratum)] = haul.Stratum;
            if (register is not null && rows.Count > 0 && !rows.ContainsKey(Keys.Of(haul.Stratum)))
            {
                files.Findings.Error(new Place(register.Source.Table.File.Name, haul.Row, register.Source.Stratum), $"Stratum {Words.Quote(haul.Stratum)} has no area in {source.Table.File.Name}.",
                    "Add it there, correct its name, or leave its hauls out with where in [hauls].");
            }
        }

        string[] unsampled = [.. rows.Where(stratum => !spellings.ContainsKey(stratum.Key)).Select(stratum => table.Text(stratum.Value, source.Id))];
        if (unsampled.Length > 0 && !files.Findings.HasErrors)
            files.Findings.Note($"No survey has a haul in stratum {Words.List(unsampled, conjunction: "or")}.", table.At(source.Id));
        return new StrataAreas(rows.ToDictionary(
            stratum => spellings.GetValueOrDefault(stratum.Key) ?? table.Text(stratum.Value, source.Id),
            stratum => table.RequiredNumber(stratum.Value, source.AreaKm2, "area", km2 => km2 > 0, "above zero") ?? 0));
    }
}
