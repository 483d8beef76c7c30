namespace Fisheries.Numerics.Fitting;

/// <summary>A parameter and the range of its search. With equal ends it is fixed.</summary>
/// <param name="IsLog">Whether the search is even in its logarithm.</param>
internal sealed record Parameter(string Name, double Lowest, double Highest, bool IsLog = false)
{
    public bool IsFree => Lowest < Highest;

    public Parameter FixedAt(double? value) => value is { } only ? this with { Lowest = only, Highest = only } : this;

    /// <summary>The value at a share of the range.</summary>
    public double At(double share) => share <= 0 ? Lowest : share >= 1 ? Highest : IsLog ? Lowest * Math.Pow(Highest / Lowest, share) : double.Lerp(Lowest, Highest, share);

    public double ShareOf(double value) => !IsFree ? 0 : Math.Clamp(IsLog ? Math.Log(value / Lowest) / Math.Log(Highest / Lowest) : (value - Lowest) / (Highest - Lowest), 0, 1);
}
