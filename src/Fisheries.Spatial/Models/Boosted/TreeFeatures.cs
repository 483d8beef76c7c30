using Fisheries.Numerics.Trees;
using Fisheries.Spatial.Models.Additive;

namespace Fisheries.Spatial.Models.Boosted;

/// <summary>What the trees may fork on, at the hauls and in the cells of each survey. A covariate that a survey did not measure has the mean of the others.</summary>
internal sealed class TreeFeatures
{
    private readonly TermValues[] values;
    private readonly float[][] constants;
    private readonly float[][][] atHauls;

    public TreeFeatures(Study study, IReadOnlyList<string> terms)
    {
        double[][] coordinates = TermValues.Coordinates(study.Domain.Centres);
        values = [.. study.Surveys.Select((_, s) => TermValues.Of(study, s, terms, coordinates))];
        string[] measured = [.. terms.Where(term => values.Any(survey => survey.Names.Contains(term)))], series = [.. study.Surveys.Select(survey => survey.Id.Series).Distinct()];
        double[] means = [.. measured.Select(term => values.SelectMany(survey => Row(survey.Names, survey.AtHauls, term) ?? []).Average())];
        (Terms, Names) = (measured.Length, [.. measured, "survey_year", .. series.Length > 1 ? ["survey_series"] : Array.Empty<string>()]);
        constants = [.. study.Surveys.Select(survey => (float[])[.. means.Select(mean => (float)mean), survey.Id.Year, Array.IndexOf(series, survey.Id.Series)])];
        Changes = [.. Names.Select((name, f) => f >= Terms || study.Covariates.Any(covariate => covariate.Name == name && !covariate.IsStatic))];
        atHauls = [.. study.Surveys.Select((survey, s) => Fill(s, values[s].AtHauls, 0, survey.Hauls.Length, NewRows(survey.Hauls.Length)))];
    }

    public string[] Names { get; }

    /// <summary>Whether each feature can differ in one cell from survey to survey.</summary>
    public bool[] Changes { get; }

    private int Terms { get; }

    /// <summary>A row for each feature, as <see cref="DecisionTree.AddTo"/> takes them.</summary>
    public float[][] NewRows(int places) => [.. Names.Select(_ => new float[DecisionTree.Padded(places)])];

    public float[][] AtHauls(int survey) => atHauls[survey];

    public float[][] FillCells(int survey, int start, int end, float[][] rows) => Fill(survey, values[survey].AtCells, start, end, rows);

    private static double[]? Row(string[] names, double[][] rows, string term) => Array.IndexOf(names, term) is >= 0 and int at ? rows[at] : null;

    private float[][] Fill(int survey, double[][] source, int start, int end, float[][] rows)
    {
        for (int f = 0; f < rows.Length; f++)
        {
            double[]? own = f < Terms ? Row(values[survey].Names, source, Names[f]) : null;
            for (int i = start; i < end; i++)
                rows[f][i - start] = own is null ? constants[survey][f] : (float)own[i];
        }

        return rows;
    }
}
