namespace Fisheries.Spatial;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Known = new();

    public static double Get(string name, double otherwise) => Known.GetOrAdd(name, _ => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : otherwise);
}
