using Fisheries.Spatial.Indices;

namespace Fisheries.Spatial.Models;

/// <summary>
/// A model's answer for one stage in one survey: the density in every cell, and replicates that show its uncertainty.
/// Densities are kg per km², or fish per km² where the study has no weights. Safe from any thread.
/// </summary>
internal interface IDensitySurface
{
    double[] Density { get; }

    /// <summary>Fish for each unit of <see cref="Density"/>; null where the fish were not counted.</summary>
    double? FishPerUnit { get; }

    /// <summary>The model's own doubts about this surface.</summary>
    IReadOnlyList<Flag> Flags { get; }

    /// <summary>Writes a cell's density in every replicate. Replicate i is the same draw for all stages of a survey.</summary>
    void Replicates(int cell, Span<double> densities);
}

/// <summary>A model's answer for one survey.</summary>
/// <param name="Surfaces">One for each of the survey's components.</param>
/// <param name="OutOfRange">The cells whose covariates lie well outside those of the hauls, and were held at the edge.</param>
internal sealed record SurveyDensity(IReadOnlyList<IDensitySurface> Surfaces, bool[] OutOfRange)
{
    /// <summary>The density of all stages together.</summary>
    public double[] Total { get; } = Surfaces.Count == 1 ? Surfaces[0].Density : Cells.Sum(Surfaces.Select(surface => surface.Density), OutOfRange.Length);
}

/// <summary>What every density model gives. Indices, zones and maps are written once, against this.</summary>
/// <param name="Surveys">In the study's order; null for a survey with too few hauls to fit.</param>
internal sealed record DensityModel(string Name, int Replicates, SurveyDensity?[] Surveys);
