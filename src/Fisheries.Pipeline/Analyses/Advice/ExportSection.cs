using Fisheries.Assessment.Production;
using Fisheries.Formats.Assessments;
using Fisheries.Formats.Results;
using Fisheries.Pipeline.Projects;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial.Findings;

namespace Fisheries.Pipeline.Analyses.Advice;

/// <summary>Reads [assessment], which chooses the index that is exported. Without it, that is the production model's, or else the first model's.</summary>
internal sealed class ExportSection(Section section, Sources sources)
{
    private readonly int fleet = section.Whole("fleet", 1, 1000, 2);
    private readonly IndexSource own = new(section, sources);

    public void Write(SurveyResults? surveys, ResultFolder folder)
    {
        ProductionSection? production = sources.Analyses.OfType<ProductionSection>().FirstOrDefault();
        bool isOwn = production is null || section.Keys.Any(key => key != "fleet");
        if (isOwn && surveys is null)
        {
            if (section.Keys.Any())
                section.File.Findings.Warn("There is no survey index to export.", "Remove this section.", section.At(null));
            return;
        }

        List<string> remarks = [];
        IndexSeries[] all = isOwn || production is null ? own.Series(surveys, remarks.Add) : production.ForExport(surveys, remarks.Add), series = Array.FindAll(all, IndexSource.HasCvs);
        remarks.ForEach(remark => section.File.Findings.Note($"assessment/: {remark}"));
        if (series.Length < all.Length)
            section.File.Findings.Note($"assessment/ leaves out series {Words.List(all.Except(series).Select(one => one.Name))}: each of the three programs needs a CV for every year.");

        // JABBA's tables span the catches, so those go with the indices only if they cover them.
        CatchHistory? catches = production?.Catches;
        if (series.Length > 0)
            new AssessmentFiles(series, series.All(one => one.Points[0].Year >= catches?.FirstYear && one.Points[^1].Year <= catches.LastYear) ? catches : null).Write(folder, fleet, remarks);
    }
}
