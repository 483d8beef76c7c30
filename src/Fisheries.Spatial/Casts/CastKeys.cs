using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Spatial.Casts;

/// <summary>Finds the casts that name each haul. Station numbers start again each year, so a name that is used more than once must be settled by time.</summary>
internal static class CastKeys
{
    /// <summary>A cast may be a haul's if it was made within this many days of it.</summary>
    private const double MostDays = 7;

    /// <summary>Casts this many days apart may be of one survey, with a holiday between its legs.</summary>
    private const double LongestBreakDays = 45;

    /// <summary>The casts that each haul may take, by the haul's place in its file. A name that time does not settle is an error.</summary>
    public static ILookup<Place, Cast> Candidates(IEnumerable<Haul> hauls, IReadOnlyList<Cast> casts, FindingList findings)
    {
        (ILookup<string?, Haul> byKey, List<(Haul Haul, Cast Cast)> pairs, int byYear) = (hauls.ToLookup(haul => haul.CastKey), [], 0);
        List<(Place At, string Cause)> doubts = [];
        DateTime? acrossNewYear = FirstAcrossNewYear(casts);
        foreach (Cast[] named in casts.GroupBy(cast => cast.Key).Where(named => byKey.Contains(named.Key)).Select(named => named.ToArray()))
        {
            Haul[] own = [.. byKey[named[0].Key]];
            bool isPlain = AreOneVisit(named) && own.All(haul => haul.Survey == own[0].Survey);
            (Haul Haul, Cast Cast)[] possible = [.. from haul in own from cast in named where isPlain || Agree(haul, cast) select (haul, cast)];
            if (!isPlain && (YearDoubt(own, named, acrossNewYear) ?? Doubt(possible)) is { } doubt)
            {
                doubts.Add(doubt);
                continue;
            }

            pairs.AddRange(possible);
            byYear += isPlain ? 0 : possible.Count(pair => pair.Haul.Time is null);
        }

        if (doubts is [var (at, cause), ..])
        {
            findings.Error(at, cause + (doubts.Count > 1 ? $" So too {Words.Count(doubts.Count - 1, "more name")}." : ""),
                "Add the year or cruise to the names, as haul and in_hauls in [ctd] or in the names of .cnv files; or give both the casts and [hauls] a time.");
        }

        if (byYear > 0)
            findings.Note($"Names of casts recur, and the hauls have no time, so {Words.Count(byYear, "cast")} went to the haul of the survey in whose year {(byYear == 1 ? "it was" : "they were")} made.");
        if (pairs.FindAll(pair => !Agree(pair.Haul, pair.Cast)) is [var first, ..] apart)
        {
            findings.Warn($"{Words.Count(apart.Count, "cast")}, starting here, went by name to a haul of another time: {Words.Quote(first.Cast.Name)} is dated {first.Cast.Time:yyyy-MM-dd}, and haul {first.Haul.Id} "
                + $"{(first.Haul.Time is { } time ? $"{time:yyyy-MM-dd}" : $"is of {first.Haul.Survey.Label}")}.", "Unless the clock was wrong, take out the casts of other surveys.", first.Cast.At);
        }

        return pairs.ToLookup(pair => pair.Haul.At, pair => pair.Cast);
    }

    /// <summary>Whether their times allow that they belong together.</summary>
    private static bool Agree(Haul haul, Cast cast) => cast.Time is not { } made || (haul.Time is { } towed ? (made - towed).Duration().TotalDays <= MostDays : made.Year == haul.Survey.Year);

    /// <summary>The time of the first cast that continues the work of the year before.</summary>
    private static DateTime? FirstAcrossNewYear(IReadOnlyList<Cast> casts)
    {
        DateTime[] times = [.. casts.Select(cast => cast.Time).OfType<DateTime>().Order()];
        return times.Zip(times.Skip(1)).Where(pair => pair.First.Year != pair.Second.Year && (pair.Second - pair.First).TotalDays <= LongestBreakDays).Select(pair => (DateTime?)pair.Second).FirstOrDefault();
    }

    /// <summary>Whether they are one cast, or repeats that one table tells apart.</summary>
    private static bool AreOneVisit(Cast[] casts) => casts.All(cast => cast.At.File == casts[0].At.File) && !(casts.Max(cast => cast.Time) - casts.Min(cast => cast.Time) > TimeSpan.FromDays(1));

    private static (Place At, string Cause)? YearDoubt(Haul[] hauls, Cast[] named, DateTime? acrossNewYear) =>
        acrossNewYear is { } day && hauls.Any(haul => haul.Time is null) && Array.Find(named, cast => cast.Time is not null) is { } dated
            ? (dated.At, $"The name {Words.Quote(dated.Name)} recurs, and the casts run on across New Year {day.Year}, so a cast's year does not tell which survey it belongs to.")
            : null;

    private static (Place At, string Cause)? Doubt((Haul Haul, Cast Cast)[] possible)
    {
        foreach (var haul in possible.GroupBy(pair => pair.Haul.At))
        {
            (Haul one, Cast[] casts) = (haul.First().Haul, [.. haul.Select(pair => pair.Cast)]);
            if (!AreOneVisit(casts) && (one.Time is null || casts.Any(cast => cast.Time is null)))
                return (casts[^1].At, $"Cast {Words.Quote(casts[^1].Name)} has the name of another in {casts[0].At.File}, and no time tells which is that of haul {one.Id}.");
        }

        foreach (var cast in possible.GroupBy(pair => pair.Cast.At))
        {
            (Cast one, Haul[] hauls) = (cast.First().Cast, [.. cast.Select(pair => pair.Haul).DistinctBy(haul => haul.Survey)]);
            if (hauls.Length > 1 && (one.Time is null || hauls.Any(haul => haul.Time is null)))
                return (one.At, $"Cast {Words.Quote(one.Name)} names a haul in each of {Words.List(hauls.Select(haul => haul.Survey.Label))}, and no time tells which it belongs to.");
        }

        return null;
    }
}
