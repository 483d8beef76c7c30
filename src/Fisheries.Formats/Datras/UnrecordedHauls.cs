using Fisheries.Formats.Surveys;
using Fisheries.Formats.Tables;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Datras;

/// <summary>Judges the hauls that have no HL record of any species: either they caught none of those in the file, or their records are missing.</summary>
internal static class UnrecordedHauls
{
    /// <summary>With more species than the first in a survey, and at least the second in a typical haul, no real haul is empty.</summary>
    private const int FewSpecies = 20, SpeciesInHaul = 5;

    /// <summary>A ship needs this many hauls in a survey before it is strange that all are empty.</summary>
    private const int FewestHauls = 10;

    private const string Remedy = "Check that the download is whole, and has the HL records of every country.";

    /// <summary>The indices of those whose catch is unknown. The rest caught none.</summary>
    /// <param name="register">With a haul for each row of its table.</param>
    /// <param name="lengths">Of all species.</param>
    public static int[] Find(HaulRegister register, Table lengths)
    {
        (List<Haul> hauls, HashSet<string>[] species) = (register.Hauls, SpeciesOf(register, lengths));
        (int[] all, Table table) = ([.. Enumerable.Range(0, hauls.Count)], register.Table);
        bool anyHoldsAll = HoldsAll(all);
        int[] unknown = [.. all.GroupBy(haul => hauls[haul].Survey).Where(survey => survey.All(IsEmpty) ? anyHoldsAll : HoldsAll(survey)).SelectMany(survey => survey.Where(IsEmpty)).Order()];
        if (unknown.Length > 0)
        {
            table.Findings.Warn($"{Words.Number(unknown.Length)} of {Words.Count(hauls.Count, "haul")} {(unknown.Length == 1 ? "was" : "were")} left out, starting here, for having no HL record of any species in a file of many: "
                + $"{Words.List(unknown.CountBy(Cruise).Select(cruise => $"{Words.Number(cruise.Value)} of {cruise.Key}"))}.",
                $"{Remedy} If it was cut short, other hauls lack some of their records too, and the index is too low.", table.At(unknown[0], "HaulNo"));
        }

        int[] rest = [.. all.Except(unknown)];
        int recorded = rest.Count(haul => !IsEmpty(haul));
        foreach (int[] cruise in rest.GroupBy(Cruise).Select(cruise => cruise.ToArray()).Where(cruise => cruise.Length >= FewestHauls && cruise.All(IsEmpty) && 2 * recorded >= rest.Length - cruise.Length))
            table.Findings.Warn($"None of the {Words.Count(cruise.Length, "haul")} of {Cruise(cruise[0])} has an HL record, although most others do. They count as catching none.", $"{Remedy} Or leave them out with where in [datras].", table.At(cruise[0], "Ship"));
        if (rest.Length > recorded)
            table.Findings.Note($"{Words.Count(rest.Length - recorded, "haul has", "hauls have")} no HL record at all. The file holds only some species, so they count as catching none.", table.At(null));
        return unknown;

        bool IsEmpty(int haul) => species[haul].Count == 0;
        string Cruise(int haul) => $"{table.Text(haul, "Country")} {table.Text(haul, "Ship")} in {hauls[haul].Survey.Year} Q{hauls[haul].Survey.Series}";
        bool HoldsAll(IEnumerable<int> some) => some.SelectMany(haul => species[haul]).Distinct().Count() > FewSpecies
            && Summaries.Quantile([.. some.Where(haul => !IsEmpty(haul)).Select(haul => (double)species[haul].Count)], 0.5) >= SpeciesInHaul;
    }

    private static HashSet<string>[] SpeciesOf(HaulRegister register, Table lengths)
    {
        HashSet<string>[] species = [.. register.Hauls.Select(_ => new HashSet<string>())];
        (Func<int, bool> sameHaul, int? haul) = (lengths.Repeats(DatrasSource.Key), null);
        for (int row = 0; row < lengths.Count; row++)
        {
            haul = sameHaul(row) ? haul : register.IndexOf(HaulRegister.Key(lengths, row, DatrasSource.Key));
            if (haul is { } index)
                species[index].Add(lengths.Text(row, "SpecCode"));
        }

        return species;
    }
}
