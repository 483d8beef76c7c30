using Fisheries.Formats.Tables;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline.Drafts;

/// <summary>Writes the sections for a survey's own tables.</summary>
/// <param name="catches">It may be the hauls' table.</param>
/// <param name="wantedSpecies">Null takes the one with the most records.</param>
internal sealed class TableDrafts(Draft draft, Sketch hauls, Sketch catches, Sketch? lengths, string? wantedSpecies)
{
    /// <summary>The ways to name a haul, the simplest first.</summary>
    private static readonly Role[][] KeyRoles =
    [
        .. from name in new[] { Role.UniqueHaul, Role.Haul, Role.Station }
           from within in new Role[][] { [], [Role.Cruise, Role.Vessel], [Role.Cruise], [Role.Year], [Role.Year, Role.Season], [Role.Year, Role.Vessel], [Role.Year, Role.Cruise, Role.Vessel], [Role.Date] }
           select (Role[])[.. within, name],
    ];

    private static readonly string[] Masses = ["kg", "g", "t", "lb"];

    private readonly Role[]? key = KeyFor(hauls, [catches, .. lengths is null ? [] : new[] { lengths }]);

    /// <summary>The first way to name a haul that tells the hauls apart, and that the other tables have too.</summary>
    public static Role[]? KeyFor(Sketch hauls, Sketch[] others) => KeyRoles.FirstOrDefault(roles => hauls.Columns(roles) is { } columns && others.All(other => other.Columns(roles) is not null)
        && hauls.Determines(columns, hauls[Role.Longitude], hauls[Role.Latitude], hauls[Role.Year]));

    /// <param name="withStrata">Whether a file gives the strata's areas.</param>
    /// <param name="withCasts">Whether casts give the covariates.</param>
    public void Write(bool withStrata, bool withCasts)
    {
        bool hasEffort = Hauls(withStrata, withCasts);
        string? species = Catches(hasEffort);
        if (lengths is null)
            return;
        var section = new SectionDraft(draft, lengths, "[lengths]", "The fish that were measured. They are raised to the whole catch.");
        Key(section, lengths);
        if (lengths[Role.Species] is not null && (species ?? wantedSpecies) is { } chosen)
            SameSpecies(section, lengths, chosen);
        section.Measure("length", lengths[Role.Length], ("cm", 30), ("mm", 300));
        section.Name("frequency", lengths[Role.Frequency]);
    }

    /// <summary>The lengths may know the species by any of the code and names that the catches have for it.</summary>
    private void SameSpecies(SectionDraft section, Sketch table, string species)
    {
        int row = catches[Role.Species] is { } codes ? catches.Texts(codes).ToList().IndexOf(species) : -1;
        string[] names = [species, .. row < 0 ? [] : Roles.Matching(Role.Species, catches.Header).Select(column => catches.Texts(column).ElementAt(row)).Where(name => !NumberText.IsMissing(name))];
        (string Column, string Name)[] matches = [.. from column in Roles.Matching(Role.Species, table.Header) from name in names where table.Keys(column).Contains(Keys.Of(name)) select (column, name)];
        if (matches is [var match, ..])
            section.Put("where", Draft.Inline([(match.Column, Draft.Value(match.Name))]), "the same species");
        else
            draft.Missing("where", $"the species of the catch, which no row of the lengths names; they have {Words.List(table.Texts(table[Role.Species] ?? "").Distinct(), 30)}");
    }

    private bool Hauls(bool withStrata, bool withCasts)
    {
        var section = new SectionDraft(draft, hauls, "[hauls]", "Every haul, including those that caught nothing.");
        if (key is not null)
            section.Put("id", Draft.List(hauls.Columns(key) ?? []));
        else if (catches != hauls || lengths is not null)
            draft.Missing("id", "the columns that name a haul in every table");
        else if (hauls[Role.Species] is not null)
            draft.Guess("id", Draft.List([.. new[] { Role.Year, Role.Date, Role.Longitude, Role.Latitude }.Select(role => hauls[role]).OfType<string>()]), "no column names the hauls, so their places do");
        string year = hauls[Role.Year] ?? hauls[Role.Date] ?? "";
        string[] series = [.. new[] { hauls[Role.Season], hauls.IsFoss ? hauls.Header.First(header => Roles.Words(header) == "srvy") : null }.OfType<string>().Where(column => hauls.Keys(column).Distinct().Count() > 1)];
        section.Put("survey", Draft.List([year, .. series.Where(column => column == hauls[Role.Season])]));
        foreach (string area in series.Where(column => column != hauls[Role.Season]))
            section.Put("where", Draft.Inline([(area, Draft.Quoted(hauls.Texts(area).First()))]), $"one of the surveys {Words.List(hauls.Texts(area).Distinct())}");
        section.Position();
        section.Depth(hauls[Role.Depth]);
        if (hauls[Role.Stratum] is { } stratum && withStrata)
            section.Name("stratum", stratum);
        if (withCasts)
            section.Time();
        (string, string)[] covariates = [.. new[] { Role.Temperature, Role.Salinity, Role.Oxygen }.Where(role => hauls[role] is not null && !withCasts).Select(role => ($"{role}".ToLowerInvariant(), Draft.Quoted(hauls[role] ?? "")))];
        if (covariates.Length > 0)
            section.Put("covariates", Draft.Inline(covariates));
        return Effort(section);
    }

    /// <summary>FOSS rounds its swept area, but not the two factors from which its densities come.</summary>
    private bool Effort(SectionDraft section)
    {
        string? effort = hauls.Header.FirstOrDefault(header => Roles.Words(header) == "effort" && hauls.UnitsOf(header).Any(unit => Roles.Unit(unit, "km2", "m2", "ha", "nm2", "nmi2") is not null));
        if ((hauls[Role.SweptArea] ?? effort) is { } area && !hauls.IsFoss)
        {
            section.Area("swept_area", area, 0.04);
        }
        else if (hauls[Role.Distance] is not null && hauls[Role.NetWidth] is not null)
        {
            section.Measure("distance", hauls[Role.Distance], ("km", 2.8), ("nmi", 1.5), ("m", 2800), ("nm", 0));
            section.Measure("net_width", hauls[Role.NetWidth], ("m", 20), ("ft", 0));
        }
        else if (catches[Role.Density] is not null)
        {
            return false;
        }
        else if (section.Measure("duration", hauls[Role.Duration], ("min", 30), ("h", 0.5)))
        {
            draft.Comment("With a duration alone, the index is a catch per hour. For a biomass, give distance and net_width instead.");
        }
        else
        {
            draft.Missing("swept_area", "the column of swept areas, with its unit; or give distance and net_width", "km2", "m2", "ha", "nmi2");
        }

        return true;
    }

    /// <returns>The species that was chosen, if the table has several.</returns>
    private string? Catches(bool hasEffort)
    {
        var section = new SectionDraft(draft, catches, "[catch]", "A haul with no row for the species caught none.", catches != hauls);
        Key(section, catches);
        string? species = catches[Role.Species] is { } column ? Species(column) : null;
        if (hasEffort && (catches[Role.Count] ?? catches[Role.Weight]) is not null)
        {
            section.Name("count", catches[Role.Count]);
            if (!section.Measure("weight", catches[Role.Weight], ("kg", 1), ("g", 0), ("t", 0), ("lb", 0))
                && catches.Header.Where(header => Roles.HintsAtWeight(header) && catches.Numbers(header).Any()).ToArray() is { Length: > 0 } weights)
            {
                draft.Missing("weight", $"the column of the catch's weight, with its unit, if it is {Words.List(weights, 20, "or")}", Masses);
            }
        }
        else if (!section.Measure("density", catches[Role.Density], ("kg/km2", 1), ("kg/ha", 0), ("kg/nm2", 0), ("t/km2", 0), ("t/nm2", 0), ("fish/km2", 0), ("fish/ha", 0)))
        {
            string[] unknown = [.. catches.Header.Where(header => !catches.IsFoss && !Roles.IsKnown(header) && !Roles.HintsAtCode(header) && catches.Numbers(header).ToArray() is { Length: > 0 } values && values.Min() == 0 && values.Max() > 3 * values.Average())];
            if (unknown.Length > 0)
                section.Put("weight", Draft.Column(unknown[0], "kg"), $"CHECK THE COLUMN AND UNIT; these look like catches: {Words.List(unknown, 20)}");
            else
                draft.Missing("weight", "the column of the catch; or give count or density. If the catches are in another table, add that", Masses);
        }

        if (catches == hauls && catches[Role.Species] is not null && (catches[Role.Weight] ?? catches[Role.Count] ?? catches[Role.Density]) is { } amounts && catches.Numbers(amounts).Count(amount => amount > 0) == catches.Texts(amounts).Count())
        {
            const string Warning = "The table lists positive catches only. Give fishgis init a table of all hauls as well: without those that caught none, the index is too high.";
            draft.Comment(Warning);
            draft.Warnings.Add(Warning);
        }

        return species;
    }

    private string? Species(string column)
    {
        string[] names = [.. catches.Texts(catches[Role.SpeciesName] ?? column)];
        (string Code, string Name)[] all = [.. catches.Texts(column).Select((code, row) => (Code: code, Name: names[row])).Where(one => !NumberText.IsMissing(one.Code))
            .GroupBy(one => Keys.Of(one.Code)).OrderByDescending(rows => rows.Count()).Select(rows => rows.First())];
        string list = Words.List(all.Select(one => one.Code == one.Name ? one.Code : $"{one.Code} ({one.Name})"), 30);
        draft.Species = [.. all.Select(one => new SpeciesChoice(one.Code, one.Name))];
        (string code, string name) = wantedSpecies is null ? all[0] : all.FirstOrDefault(one => Keys.Of(one.Code) == Keys.Of(wantedSpecies) || Keys.Of(one.Name) == Keys.Of(wantedSpecies));
        if (code is null)
            throw new InputException(new Place(catches.Paths[0], null, column), $"No row is of species {Words.Quote(wantedSpecies ?? "")}.", $"Choose from {list}.");
        if (all.Length > 1)
            draft.Comment($"Choose the species here. The table has {list}.");
        if (all.Length > 1 && wantedSpecies is null)
            draft.Guess("where", Draft.Inline([(column, Draft.Value(code))]), $"{name}, which has the most records");
        else
            draft.Set("where", Draft.Inline([(column, Draft.Value(code))]), name == code ? null : name);
        return code;
    }

    private void Key(SectionDraft section, Sketch table)
    {
        if (table != hauls && key is not null)
            section.Put("haul", Draft.List(table.Columns(key) ?? []));
    }
}
