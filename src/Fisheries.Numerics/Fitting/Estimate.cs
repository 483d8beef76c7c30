namespace Fisheries.Numerics.Fitting;

/// <summary>A named number with its 95 % interval. NaN is a figure that cannot be had; an infinity is one that lies beyond the search.</summary>
internal sealed record Estimate(string Name, double Value, double StandardError = double.NaN, double Lower = double.NaN, double Upper = double.NaN)
{
    /// <summary>Why it is missing, or what is wrong with it.</summary>
    public string Note { get; init; } = "";

    /// <summary>With limits by Student's t.</summary>
    public static Estimate WithError(string name, double value, double standardError, double df = double.PositiveInfinity)
    {
        double reach = standardError * (df > 1e6 ? 1.959963984540054 : df > 0 ? MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, df, 0.975) : double.NaN);
        return new Estimate(name, value, standardError, value - reach, value + reach);
    }

    public Estimate Noting(string note) => note.Length == 0 ? this : this with { Note = Note.Length == 0 ? note : $"{Note}; {note}" };

    /// <summary>For one group, such as a sex; an empty name is all together.</summary>
    public Estimate For(string group) => group.Length == 0 ? this : this with { Name = $"{Name}[{group}]" };

    /// <summary>Times a number above zero.</summary>
    public Estimate Times(string name, double factor) => this with { Name = name, Value = Value * factor, StandardError = StandardError * factor, Lower = Lower * factor, Upper = Upper * factor };

    /// <summary>Of which this is the logarithm.</summary>
    public Estimate Exp(string name) => this with { Name = name, Value = Math.Exp(Value), StandardError = StandardError * Math.Exp(Value), Lower = Math.Exp(Lower), Upper = Math.Exp(Upper) };
}
