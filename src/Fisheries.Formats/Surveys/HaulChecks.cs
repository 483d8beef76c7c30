using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Formats.Surveys;

/// <summary>Warns of hauls that are possible, but more likely a mistake that would move the index.</summary>
internal static class HaulChecks
{
    private const int MostListed = 3;

    public static void Warn(SurveySet set, HaulSource source, FindingList findings)
    {
        Haul[] hauls = [.. set.Hauls];
        string file = source.Table.File.Name;
        if (source.Effort.Count > 0)
        {
            double usualKm2 = Summaries.Quantile([.. hauls.Select(haul => haul.SweptAreaKm2)], 0.5);
            if (usualKm2 is > 1.5 or < 5e-5)
                findings.Warn($"A typical haul swept {Words.Number(usualKm2)} km2, where trawls sweep about 0.001 to 0.5.", "Check the unit: every index is wrong by the same factor.", new Place(file, null, source.Effort[0].Column));
            WarnOf(hauls.Where(haul => haul.SweptAreaKm2 / usualKm2 is > 30 or < 1.0 / 30), source.Effort[0].Column,
                haul => $"Haul {haul.Id} swept {Words.Number(haul.SweptAreaKm2)} km2, against a typical {Words.Number(usualKm2)}.", "Check it for a typing error.");
        }

        // A lost sign moves a haul to another ocean, and the hull with it.
        double[] x = [.. set.Surveys.SelectMany(survey => survey.Points.XKm)], y = [.. set.Surveys.SelectMany(survey => survey.Points.YKm)];
        double middleX = Summaries.Quantile(x, 0.5), middleY = Summaries.Quantile(y, 0.5);
        double[] outKm = [.. x.Select((_, i) => double.Hypot(x[i] - middleX, y[i] - middleY))];
        double farKm = 3 * Summaries.Quantile(outKm, 0.9) + 100;
        WarnOf(hauls.Where((_, i) => !(outKm[i] <= farKm)), source.Longitude.Column,
            haul => $"Haul {haul.Id} lies far from the rest of the survey.", "Check its position for a lost sign or digit.");

        // With names, a duplicate is an error; without, it can only be suspected.
        if (source.Id.Count == 0)
        {
            WarnOf(hauls.Where((haul, i) => i > 0 && haul.CaughtAny && hauls[i - 1] is var other && other.Survey == haul.Survey && other.Position == haul.Position
                    && other.Count == haul.Count && other.WeightKg == haul.WeightKg && other.Covariates.SequenceEqual(haul.Covariates)),
                null, _ => "This row has the same survey, position and catch as another, and counts as a second haul.", "If it is a duplicate, delete it.");
        }

        if (hauls.Length >= 20 && hauls.All(haul => haul.CaughtAny) && !set.PositiveOnly)
            findings.Warn("Every haul caught the species.", "Make sure that hauls which caught none are in the file: without them the index is too high.", new Place(file));

        void WarnOf(IEnumerable<Haul> suspects, string? column, Func<Haul, string> cause, string remedy)
        {
            Haul[] all = [.. suspects.OrderBy(haul => haul.Row)];
            foreach (Haul haul in all.Take(MostListed))
                findings.Warn(cause(haul), remedy, new Place(file, haul.Row, column));
            if (all.Length > MostListed)
                findings.Warn($"So too rows {Words.List(all.Skip(MostListed).Select(haul => $"{haul.Row}"))}.", null, new Place(file, null, column));
        }
    }
}
