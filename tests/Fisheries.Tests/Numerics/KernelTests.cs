using Fisheries.Numerics.Additive;
using Fisheries.Numerics.Kernels;

namespace Fisheries.Tests.Numerics;

/// <summary>Each vector kernel against its portable path, at lengths that end on and off a whole vector.</summary>
public class KernelTests
{
    public static TheoryData<int> Lengths => [1, 3, 4, 5, 8, 17, 64, 203];

    internal static double[] Draw(int length, int seed, double scale = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => scale * (2 * random.NextDouble() - 1))];
    }

    internal static void AssertSame(double[] expected, double[] actual) => Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= 1e-12 * (1 + Math.Abs(a)));

    [Theory, MemberData(nameof(Lengths))]
    public void Dot_and_scaled_sums_agree(int length)
    {
        double[] x = Draw(length, 1), y = Draw(length, 2), portable = [.. y], vector = [.. y], rows = Draw(4 * (length + 3), 3), basis = Draw(4, 4);
        Assert.Equal(PortableKernels.Dot(x, y), VectorKernels.Dot(x, y), 1e-12);
        PortableKernels.AddScaled(1.7, x, portable);
        VectorKernels.AddScaled(1.7, x, vector);
        AssertSame(portable, vector);
        PortableKernels.AddFourRows(basis, rows, length + 3, portable);
        VectorKernels.AddFourRows(basis, rows, length + 3, vector);
        AssertSame(portable, vector);
    }

    [Theory, MemberData(nameof(Lengths))]
    public void Exponentials_agree_to_twelve_digits_and_stay_finite(int length)
    {
        double[] exponents = Draw(length, 5, 300), scales = Draw(length, 6), portable = new double[length], vector = new double[length];
        PortableKernels.ScaledExp(exponents, scales, portable);
        VectorKernels.ScaledExp(exponents, scales, vector);
        Assert.All(vector, (value, i) => Near.Relative(portable[i], value, 1e-12));
    }

    [Fact]
    public void An_exponent_that_is_not_a_number_is_not_hidden()
    {
        double[] values = [0, double.NaN, 1, 2];
        VectorKernels.ScaledExp(values, [1, 1, 1, 1], values);
        Assert.True(double.IsNaN(values[1]));
    }

    [Theory, MemberData(nameof(Lengths))]
    public void Spline_predictions_and_cross_products_agree(int length)
    {
        var design = new AdditiveDesign([Draw(length, 7), Draw(length, 8), Draw(length, 9)], 4);
        double[] coefficients = Draw(design.Width, 10), weights = Draw(length, 11), residuals = Draw(length, 12), portable = new double[length], vector = new double[length];
        PortableKernels.Predict(design.Rows, coefficients, portable);
        VectorKernels.Predict(design.Rows, coefficients, vector);
        AssertSame(portable, vector);

        double[] gram = new double[design.Width * design.Width], score = new double[design.Width], vectorGram = [.. gram], vectorScore = [.. score];
        PortableKernels.CrossProducts(design.Rows, weights, residuals, gram, score);
        VectorKernels.CrossProducts(design.Rows, weights, residuals, vectorGram, vectorScore);
        AssertSame(gram, vectorGram);
        AssertSame(score, vectorScore);
    }
}
