using Fisheries.Numerics.Additive;
using Fisheries.Numerics.Interpolation;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Indices;

namespace Fisheries.Spatial.Models.Additive;

/// <summary>Densities predicted in the cells themselves.</summary>
internal sealed record PredictedSurface(double[] Density, double? FishPerUnit, IReadOnlyList<Flag> Flags, RefitEnsemble Ensemble, double[][] TermsAtCells) : IDensitySurface
{
    public void Replicates(int cell, Span<double> densities) => Ensemble.Predict(TermsAtCells, cell, densities);
}

/// <summary>A stage of which nothing was caught.</summary>
internal sealed record EmptySurface(double[] Density, double? FishPerUnit) : IDensitySurface
{
    public IReadOnlyList<Flag> Flags => [];

    public void Replicates(int cell, Span<double> densities) => densities.Clear();
}

/// <summary>Densities fitted at the hauls and carried to the cells by local polynomials, as in Booth (1997).</summary>
internal sealed class InterpolatedSurface : IDensitySurface
{
    private readonly LocalPolynomial interpolator;
    private readonly PlanePoints cells;

    /// <summary>A row of replicates for each haul.</summary>
    private readonly double[] replicatesAtHauls;

    /// <param name="atHauls">The surface whose "cells" are the hauls.</param>
    public InterpolatedSurface(PredictedSurface atHauls, PlanePoints hauls, PlanePoints cells)
    {
        (interpolator, this.cells, FishPerUnit, Flags) = (new LocalPolynomial(hauls.XKm, hauls.YKm), cells, atHauls.FishPerUnit, atHauls.Flags);
        Density = [.. cells.XKm.Select((x, cell) => interpolator.At(x, cells.YKm[cell], atHauls.Density).Value)];
        int replicates = atHauls.Ensemble.Members;
        replicatesAtHauls = new double[hauls.Count * replicates];
        for (int haul = 0; haul < hauls.Count; haul++)
            atHauls.Replicates(haul, replicatesAtHauls.AsSpan(haul * replicates, replicates));
    }

    public double[] Density { get; }

    public double? FishPerUnit { get; }

    public IReadOnlyList<Flag> Flags { get; }

    public void Replicates(int cell, Span<double> densities)
    {
        Span<int> hauls = stackalloc int[interpolator.Neighbours];
        Span<double> weights = stackalloc double[hauls.Length];
        interpolator.Weigh(cells.XKm[cell], cells.YKm[cell], hauls, weights);
        for (int replicate = 0; replicate < densities.Length; replicate++)
            densities[replicate] = LocalPolynomial.Combine(hauls, weights, replicatesAtHauls.AsSpan(replicate), densities.Length);
    }
}
