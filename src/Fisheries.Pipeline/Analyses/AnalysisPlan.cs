using Fisheries.Formats.Files;
using Fisheries.Formats.Layers;
using Fisheries.Numerics.Fitting;
using Fisheries.Pipeline.Analyses.Advice;
using Fisheries.Pipeline.Projects;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Models.Additive;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Analyses;

/// <summary>The analyses of a project, each with its sensitivity runs.</summary>
internal sealed class AnalysisPlan
{
    /// <summary>One that others can take an input from stands before them.</summary>
    private static readonly OrderedDictionary<string, Func<AnalysisSetup, Analysis>> Kinds = new()
    {
        ["index_series"] = setup => new IndexSeriesSection(setup),
        ["per_recruit"] = setup => new PerRecruitSection(setup),
        ["production"] = setup => new ProductionSection(setup),
    };

    private readonly List<(Analysis Analysis, int Replicates, (string Name, Analysis Analysis)[] Variants)> planned = [];
    private readonly long seed;

    public AnalysisPlan(Section root, BootstrapSettings bootstrap)
    {
        (Sources, seed, HashSet<string> taken) = (new Sources(root), bootstrap.Seed, []);
        foreach ((string key, Func<AnalysisSetup, Analysis> make) in Kinds)
        {
            foreach (Section section in root.OneOrMore(key))
            {
                // Each analysis names its files.
                string name = section.Text("name", key) ?? key;
                if (!taken.Add(SafeNames.Of([name], 40)[0]))
                    section.Error("name", $"The name {Words.Quote(name)} is that of another analysis, or too like it.", "Give each a name of its own.");
                Analysis analysis = make(new AnalysisSetup(name, section, Sources));
                planned.Add((analysis, section.Whole("replicates", 0, 100_000, bootstrap.Replicates),
                    [.. Sensitivity.Variants(section).Select(variant => (variant.Name, make(new AnalysisSetup($"{name}, {variant.Name}", variant.Section, Sources))))]));
                Sources.Analyses.Add(analysis);
            }
        }

        Sources.Stock.ReadAll();
    }

    public Sources Sources { get; }

    public static IEnumerable<string> Keys => Kinds.Keys;

    private IEnumerable<Analysis> All => planned.SelectMany(one => one.Variants.Select(variant => variant.Analysis).Prepend(one.Analysis));

    public void Read(InputFiles files)
    {
        foreach (Analysis analysis in All)
            analysis.Read(files);
    }

    public void Check(SurveySet? surveys)
    {
        foreach (Analysis analysis in All)
            analysis.Check(surveys);
    }

    public IEnumerable<(Analysis Analysis, AnalysisRun Run)> Run(SurveyResults? surveys, FindingList findings, Workers workers, Timings timings) => planned.Select(one => timings.Of($"analysis {one.Analysis.Name}", () =>
    {
        AnalysisRun run = Of(one.Analysis, one.Replicates, isBrief: false);
        if (one.Variants.Length > 0)
            Sensitivity.Compare(run, [.. one.Variants.Select(variant => (variant.Name, Of(variant.Analysis, 0, isBrief: true)))]);
        return (one.Analysis, run);

        AnalysisRun Of(Analysis analysis, int replicates, bool isBrief)
        {
            var own = new AnalysisRun(analysis.Name, new Replication(replicates, seed, analysis.Name, (jobs, job) => workers.For($"Running {analysis.Name}", jobs, job)), surveys, findings, isBrief);
            try
            {
                analysis.Run(own);
            }
            catch (InputException wrong)
            {
                throw new InputException([.. findings.ToList(), .. wrong.Findings]);
            }

            return own;
        }
    }));
}
