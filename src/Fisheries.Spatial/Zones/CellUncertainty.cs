using Fisheries.Numerics.Kernels;
using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Models;

namespace Fisheries.Spatial.Zones;

/// <summary>How sure the mean maps are, from the same replicates as the index.</summary>
/// <param name="Cv">Of each cell's mean density; null where that is zero.</param>
/// <param name="ZoneShares">By zone name, the share of replicates in which each cell qualifies.</param>
internal sealed record CellUncertainty(double?[] Cv, IReadOnlyDictionary<string, double[]> ZoneShares)
{
    private const int BlockCells = 256;

    /// <summary>Null without replicates. Surveys are averaged cell by cell, so only the young are ever held for all cells and replicates.</summary>
    public static CellUncertainty? Of(Study study, Atlas atlas, Workers workers)
    {
        int cells = study.Domain.Count, replicates = atlas.Model.Replicates;
        if (replicates < 2)
            return null;
        Zone[] fishing = [.. atlas.Overall.Zones.Where(zone => zone.Kind == ZoneKind.Fishing)];
        Dictionary<string, double[]> shares = fishing.ToDictionary(zone => zone.Name, _ => new double[cells]);
        float[]? young = atlas.Overall.Stages.Length > 0 ? new float[(long)cells * replicates] : null;
        double sparse = atlas.Rules.SparseThreshold(atlas.Overall.Total, study.Domain.AreasKm2);
        var cv = new double?[cells];

        workers.ForBlocks("Mapping uncertainty", cells, BlockCells, (start, end) =>
        {
            var block = new Block(study, atlas, start, end);
            for (int cell = start; cell < end; cell++)
            {
                int first = (cell - start) * replicates;
                cv[cell] = atlas.Density[cell] > 0 ? Math.Sqrt(Summaries.Variance(block.Mapped.AsSpan(first, replicates))) / atlas.Density[cell] : null;
                for (int r = 0; young is not null && r < replicates; r++)
                    young[(long)r * cells + cell] = (float)Math.Min(block.Young[first + r], float.MaxValue);
                foreach (Zone zone in fishing)
                {
                    int count = 0;
                    for (int i = first; i < first + replicates; i++)
                        count += ZoneRules.IsFishing(block.Mature[i], block.Staged[i], zone.Threshold, sparse) ? 1 : 0;
                    shares[zone.Name][cell] = (double)count / replicates;
                }
            }
        });

        if (young is not null)
            shares[ZoneRules.Nursery] = NurseryShares(study, atlas.Rules, young, replicates, workers);
        return new CellUncertainty(cv, shares);
    }

    private static double[] NurseryShares(Study study, ZoneRules rules, float[] young, int replicates, Workers workers)
    {
        int cells = study.Domain.Count;
        int[] counts = new int[cells];
        workers.For("Mapping uncertainty of the nursery", replicates, r =>
        {
            double[] density = new double[cells];
            for (int cell = 0; cell < cells; cell++)
                density[cell] = young[(long)r * cells + cell];
            double lowest = rules.NurseryThreshold(density, study.Domain.AreasKm2);
            for (int cell = 0; cell < cells; cell++)
            {
                if (density[cell] >= lowest)
                    Interlocked.Increment(ref counts[cell]);
            }
        });
        return Array.ConvertAll(counts, count => (double)count / replicates);
    }

    /// <summary>For a block of cells, a row of replicates each: densities averaged over the surveys of the map, and over those of the zones.</summary>
    private sealed class Block
    {
        public Block(Study study, Atlas atlas, int start, int end)
        {
            int replicates = atlas.Model.Replicates, size = (end - start) * replicates;
            (Mapped, Staged, Mature, Young) = (new double[size], new double[size], new double[size], new double[size]);
            double[] densities = new double[size];
            foreach (int s in atlas.DensitySurveys.Union(atlas.ZoneSurveys))
            {
                IReadOnlyList<IDensitySurface> surfaces = atlas.Model.Surveys[s]?.Surfaces ?? [];
                for (int stage = 0; stage < surfaces.Count; stage++)
                {
                    for (int cell = start; cell < end; cell++)
                        surfaces[stage].Replicates(cell, densities.AsSpan((cell - start) * replicates, replicates));
                    if (atlas.DensitySurveys.Contains(s))
                        VectorKernels.AddScaled(1.0 / atlas.DensitySurveys.Length, densities, Mapped);
                    if (!atlas.ZoneSurveys.Contains(s) || atlas.Overall.Stages.Length == 0)
                        continue;
                    double weight = 1.0 / atlas.ZoneSurveys.Length;
                    VectorKernels.AddScaled(weight, densities, Staged);
                    if (study.Set.Stages[stage].Mature)
                        VectorKernels.AddScaled(weight, densities, Mature);
                    if (stage == 0)
                        VectorKernels.AddScaled(weight, densities, Young);
                }
            }
        }

        public double[] Mapped { get; }

        public double[] Staged { get; }

        public double[] Mature { get; }

        public double[] Young { get; }
    }
}
