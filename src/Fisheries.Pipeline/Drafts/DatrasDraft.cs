using Fisheries.Formats.Datras;
using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline.Drafts;

/// <summary>Writes [datras].</summary>
internal static class DatrasDraft
{
    /// <param name="wantedSpecies">Null takes the one with the most records.</param>
    public static void Write(Draft draft, IReadOnlyList<string> paths, DatrasTables tables, string? wantedSpecies, bool withCasts)
    {
        draft.Begin("[datras]", "ICES DATRAS exchange data. Each quarter is a series of its own.");
        draft.Set("file", Draft.List(paths));
        string[] species = [.. DatrasSpecies.Commonest(tables.Lengths)];
        draft.Species = [.. species.Select(code => new SpeciesChoice(code, DatrasSpecies.Describe(code)))];
        draft.Comment($"Choose the species here, by its WoRMS or ITIS code. The commonest are {Words.List(species.Select(DatrasSpecies.Describe), 15)}.");
        if (wantedSpecies is null)
            draft.Guess("species", Draft.Value(species[0]), $"{DatrasSpecies.Describe(species[0])} has the most records");
        else
            draft.Set("species", Draft.Value(wantedSpecies));

        Table hauls = tables.Hauls;
        List<(string, string)> filters = [];
        List<string> reasons = [];
        foreach (string column in new[] { "Survey", "Gear" })
        {
            Table before = hauls;
            if (Enumerable.Range(0, before.Count).CountBy(row => before.Text(row, column)).Where(kind => kind.Key.Length > 0).OrderByDescending(kind => kind.Value).ToArray() is not { Length: > 1 } kinds)
                continue;
            filters.Add((column, Draft.Quoted(kinds[0].Key)));
            reasons.Add(Words.List(kinds.Select(kind => $"{kind.Key} ({kind.Value} hauls)")));
            hauls = before.Only(row => before.Text(row, column) == kinds[0].Key);
        }

        if (filters.Count > 0)
            draft.Guess("where", Draft.Inline(filters), $"the commonest of {string.Join("; and of ", reasons)}");
        if (DatrasEffort.HasSpread(hauls, "WingSpread"))
        {
            draft.Set("effort", "\"wings\"", "the area swept between them; or \"doors\", or \"hour\" for a catch per hour");
        }
        else
        {
            draft.Guess("effort", "\"hour\"", "too few hauls give a wing spread. For a biomass, write \"wings\" and add spread = \"19 m\", with your net's width");
            draft.Warnings.Add("The hauls give no swept area, so the index will be a catch per hour.");
        }

        (string, string)[] covariates = [.. new[] { (Name: "temperature", Column: "BotTemp"), (Name: "salinity", Column: "BotSal") }
            .Where(one => !withCasts && 2 * Enumerable.Range(0, hauls.Count).Count(row => hauls.IsMissing(hauls.Text(row, one.Column))) < hauls.Count).Select(one => (one.Name, Draft.Quoted(one.Column)))];
        if (covariates.Length > 0)
            draft.Set("covariates", Draft.Inline(covariates));
    }
}
