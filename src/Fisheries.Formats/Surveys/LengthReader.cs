using Fisheries.Formats.Files;
using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>Gives each haul the lengths of the fish that were measured in it. Rows that repeat a length add up.</summary>
internal static class LengthReader
{
    private const double LongestFishMm = 20_000;

    /// <param name="hauls">With their catches, in the register's order. They are replaced by hauls with lengths.</param>
    /// <param name="caughtSpecies">How many species were taken from <paramref name="catches"/>.</param>
    public static void Read(LengthSource source, HaulRegister? register, Haul?[] hauls, Table? catches, int caughtSpecies, InputFiles files)
    {
        string[] kinds = [.. SpeciesChecks.Headers, .. catches?.Source.Where.Select(filter => filter.Column) ?? []];
        if (TableReader.Read(source.Table, [.. source.Haul, source.LengthMm.Column, source.Frequency?.Column], files, kinds) is not { } table || catches is null || register?.Hauls.Count != hauls.Length)
            return;
        bool[] kept = table.Filter();
        var lengths = new List<LengthCount>?[hauls.Length];
        (List<int> withoutCatch, List<(int Row, double Mm)> used, int errors) = ([], [], files.Findings.ErrorCount);
        for (int row = 0; row < table.Count; row++)
        {
            if (!kept[row] || register.Find(table, row, source.Haul) is not { } index)
                continue;
            double? mm = table.RequiredNumber(row, source.LengthMm, "length", value => value is > 0 and <= LongestFishMm, "above zero and at most 20 m");
            double? frequency = source.Frequency is null ? 1 : table.RequiredNumber(row, source.Frequency, "frequency", value => value >= 0, "zero or more");
            if (mm is null || !(frequency > 0))
                continue;
            if (source.Frequency?.Column is { } frequencies)
                table.RefuseMerged(row, frequencies, "separate records");
            if (lengths[index] is null && hauls[index]?.CaughtAny == false)
                withoutCatch.Add(row);
            used.Add((row, mm.Value));

            // Rounded, so that 25 cm and 250 mm fall on the same side of a stage's limit.
            (lengths[index] ??= []).Add(new LengthCount(Math.Round(mm.Value, 6), frequency.Value));
        }

        for (int index = 0; index < hauls.Length; index++)
        {
            if (hauls[index] is { CaughtAny: true } haul && lengths[index] is { } measured)
                hauls[index] = haul with { Lengths = measured };
        }

        SpeciesChecks.OfLengths(table, [.. used.Select(length => length.Row)], catches, caughtSpecies, files);
        SpeciesChecks.WarnOfBlanks(table, kept, row => !table.IsMissing(row, source.LengthMm) && register.Holds(table, row, source.Haul));
        LengthChecks.Warn(table, source.LengthMm.Column, used);
        if (withoutCatch.Count > 0 && files.Findings.ErrorCount == errors && hauls.Any(haul => haul?.CaughtAny == true))
        {
            files.Findings.Warn($"{Words.Count(withoutCatch.Count, "haul has", "hauls have")} lengths but no catch, starting here. Their catches stay zero, and the lengths are not used.",
                "Add the missing catches; or, if the file holds other species, choose one with where in [lengths].", table.At(withoutCatch[0], source.Haul[0]));
        }
    }
}
