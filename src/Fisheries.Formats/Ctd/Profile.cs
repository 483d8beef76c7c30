using Fisheries.Spatial.Casts;

namespace Fisheries.Formats.Ctd;

/// <summary>Gathers one cast's readings, and leaves out those that no sea has, such as a sensor's error codes.</summary>
internal sealed class Profile
{
    private const double DeepestSeaM = Surveys.SiteColumns.DeepestSeaM;

    private readonly Dictionary<WaterProperty, List<Reading>> readings = [];

    /// <summary>How many readings of each property were left out.</summary>
    public Dictionary<WaterProperty, int> Impossible { get; } = [];

    public int Count(WaterProperty property) => readings.GetValueOrDefault(property)?.Count ?? 0;

    public void Add(WaterProperty property, double? depthM, double? value)
    {
        if (depthM is null || value is null)
            return;
        if (property.IsPossible(value.Value) && Math.Abs(depthM.Value) <= DeepestSeaM)
            (readings.TryGetValue(property, out List<Reading>? list) ? list : readings[property] = []).Add(new Reading(Math.Abs(depthM.Value), Math.Max(value.Value, property == WaterProperty.Oxygen ? 0 : value.Value)));
        else
            Impossible[property] = Impossible.GetValueOrDefault(property) + 1;
    }

    public Dictionary<WaterProperty, Reading> Deepest() => readings.ToDictionary(property => property.Key, property => Reading.Deepest(property.Value).GetValueOrDefault());
}
