namespace Fisheries.Numerics.Resampling;

/// <summary>
/// A SplitMix64 generator (Steele, Lea and Flood 2014) keyed by a seed, a stream's name and a replicate's number.
/// A replicate's draws therefore depend on neither the thread that runs it, the other streams, nor the version of .NET.
/// </summary>
internal sealed class SeededRandom : Random
{
    private ulong state;

    public SeededRandom(long seed, string stream, int replicate)
        : base(0)
    {
        state = (ulong)seed;
        foreach (char letter in stream)
            state = NextBits() ^ letter;
        state = NextBits() ^ (ulong)replicate;
        state = NextBits();
    }

    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public override int Next() => Next(int.MaxValue);

    public override int Next(int maxValue) => (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    protected override double Sample() => NextDouble();

    private ulong NextBits()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
