namespace Fisheries.Spatial.Surveys;

/// <summary>Where a survey stands on a time slider: its year, or with several series, an equal part of it. These are not the days on which it fished.</summary>
internal sealed record Period(DateOnly Start, int Months)
{
    /// <summary>The first day after it.</summary>
    public DateOnly End => Start.AddMonths(Months);

    public static string Text(DateOnly day) => day.ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>One for each survey. The series follow each other by name.</summary>
    public static Period[] Of(SurveySet set)
    {
        string[] series = [.. set.Surveys.Select(survey => survey.Id.Series).Distinct().Order(StringComparer.Ordinal)];
        int months = new[] { 12, 6, 4, 3, 2 }.FirstOrDefault(length => length * series.Length <= 12, 1);
        return [.. set.Surveys.Select(survey => new Period(new DateOnly(Math.Clamp(survey.Id.Year, 1, 9998), 1 + Array.IndexOf(series, survey.Id.Series) * months % 12, 1), months))];
    }
}
