namespace Fisheries.Tests.Support;

internal static class Near
{
    /// <summary>Asserts that a value is within a share of the expected one.</summary>
    public static void Relative(double expected, double? actual, double share, string what = "") =>
        Assert.True(Math.Abs(actual.Value - expected) <= share * Math.Abs(expected), $"{what}: {actual} is not within {share} of {expected}");
}
