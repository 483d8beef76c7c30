using System.Globalization;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;

namespace Fisheries.Spatial.Surveys;

/// <summary>A survey's year, and the name of its series (such as a season), which is empty where there is only one.</summary>
internal sealed record SurveyId(int Year, string Series)
{
    public string Label { get; } = $"{Year.ToString(CultureInfo.InvariantCulture)} {Series}".TrimEnd();
}

/// <summary>What a haul's catch is divided by.</summary>
internal enum EffortKind
{
    SweptArea,

    /// <summary>Hours stand in for km², so every density is a catch per hour, and an index is their mean and no biomass.</summary>
    Hours,

    /// <summary>The catches came as densities, and every haul stands for 1 km².</summary>
    None,
}

/// <summary>How many fish of one length were measured.</summary>
internal sealed record LengthCount(double LengthMm, double Frequency);

/// <summary>One tow, as the user's files give it.</summary>
/// <param name="At">Its file and row.</param>
/// <param name="SweptAreaKm2">In a study that is not by swept area, what <see cref="EffortKind"/> says.</param>
/// <param name="Stratum">Empty where the survey has no strata.</param>
/// <param name="Covariates">In the order of the study's covariate names; null where not measured.</param>
internal sealed record Haul(string Id, Place At, SurveyId Survey, GeoPoint Position, string Stratum, double SweptAreaKm2, double?[] Covariates)
{
    /// <summary>Null where the catch was not counted.</summary>
    public double? Count { get; init; }

    /// <summary>Null where the catch was not weighed.</summary>
    public double? WeightKg { get; init; }

    public IReadOnlyList<LengthCount> Lengths { get; init; } = [];

    /// <summary>How many fish were really measured, where <see cref="Lengths"/> came raised already; else null.</summary>
    public double? Sampled { get; init; }

    /// <summary>The fish behind its lengths, which are never more than it caught.</summary>
    public double FishMeasured => Math.Min(Sampled ?? Lengths.Sum(length => length.Frequency), Count ?? double.MaxValue);

    /// <summary>Its vessel, gear and the like, in the order of the study's factor names.</summary>
    public string[] Factors { get; init; } = [];

    public DateTime? Time { get; init; }

    /// <summary>What its cast is known by.</summary>
    public string? CastKey { get; init; }

    public bool CaughtAny => Count > 0 || WeightKg > 0;
}
