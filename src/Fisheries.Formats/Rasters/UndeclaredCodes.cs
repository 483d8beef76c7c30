namespace Fisheries.Formats.Rasters;

/// <summary>Finds a usual code for no data in a raster that does not declare it.</summary>
internal static class UndeclaredCodes
{
    private static readonly float[] Usual = [-99, -99.9f, -99.99f, -999, -999.9f, -9999, -9999.9f, -99999, -999999, -32767, -32768, int.MinValue, 999, 9999, 99999, 32767, 65535];

    /// <summary>The lowest or highest value, if it is such a code and stands apart from the rest; else null. A depth of 999 m among others like it is data.</summary>
    public static float? Find(float[] values)
    {
        (float lowest, float highest) = Range(values, float.NaN);
        foreach (float code in new[] { lowest, highest }.Intersect(Usual))
        {
            (float low, float high) = Range(values, code);

            // Resampling blends a code with its neighbours and so fills the gap, but no real floor is -9999 twice.
            if (Math.Max(low - code, code - high) > (high - low) / 4 || (code is -9999 or -99999 && values.AsSpan().Count(code) > 1))
                return code;
        }

        return null;
    }

    private static (float Lowest, float Highest) Range(float[] values, float except)
    {
        (float lowest, float highest) = (float.PositiveInfinity, float.NegativeInfinity);
        foreach (float value in values)
        {
            if (float.IsFinite(value) && value != except)
                (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        }

        return (lowest, highest);
    }
}
