using Fisheries.Numerics.Fitting;
using Fisheries.Numerics.Statistics;
using Fisheries.Pipeline.Projects;
using Fisheries.Reports.Figures;

namespace Fisheries.Pipeline.Analyses.Tags;

/// <summary>The columns and keys that both models of yearly tag returns have.</summary>
internal sealed class YearlyTags(Records table, Section section)
{
    public Records Table { get; } = table;

    public Column<double> Year { get; } = table.Yearly();

    public Column<double> Released { get; } = table.Number("released", Rule.Count);

    public Column<double> Recaptured { get; } = table.Number("recaptured", Rule.Count);

    /// <summary>The share of fish that survive tagging and keep the tag.</summary>
    public double Survival { get; } = section.Required("tag_survival", Rule.PositiveShare, "0.9");

    public double Reporting { get; } = section.Required("reporting", Rule.PositiveShare, "0.75");

    /// <param name="others">By row, the tags that were released elsewhere.</param>
    public void Check(int leastYears, Func<int, double> others)
    {
        if (Table.Need(Table.Count, leastYears, "years") && Table.Need((int)Recaptured.Sum(), 1, "recapture"))
            Table.Refuse(row => Recaptured.Take(row + 1).Sum() > Enumerable.Range(0, row + 1).Sum(before => Released[before] + others(before)), Recaptured, "More tags have come back than were released.", "Check that the columns are not swapped.");
    }

    public void Show(AnalysisRun run, double[] predicted, int parameters)
    {
        double[] deviances = [.. Recaptured.Zip(predicted, Regression.PoissonDeviance)];
        if (Significance.OfChiSquare(deviances.Sum(), deviances.Length - parameters) < 0.01)
            run.Warn("The returns scatter more than chance allows, so the intervals are too narrow.", "Fishing or reporting may have changed over the years.");
        run.Table("returns", "year,recaptured,predicted,deviance", Table.Rows.Select(row => new object?[] { Year[row], Recaptured[row], predicted[row], deviances[row] }));
        run.Figure("returns", "Tag returns", "The line is the model.", () => [new Chart("", "", "Tags returned", [Charts.Data(Year.Zip(Recaptured)), Charts.Of(Mark.Line, Charts.Main, Year.Zip(predicted))]) { XIsYears = true, FromZero = true }]);
    }
}
