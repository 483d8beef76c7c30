using System.Runtime.CompilerServices;

namespace Fisheries.Numerics.Splines;

/// <summary>
/// The banded system (B'WB + λS) of one penalised spline, with λ tuned to a number of degrees of freedom.
/// They are counted as in R's gam package: the trace of the smoother matrix, less one for the constant.
/// </summary>
/// <remarks>A workspace: one thread at a time. Every operation is linear in the size of the basis.</remarks>
internal sealed class SplineSmoother(SplineBasis basis)
{
    private const double DfTolerance = 1e-5;

    /// <summary>Bounds on log(λ / total weight), between interpolation and a straight line.</summary>
    private const double RoughestLog = -30, SmoothestLog = 6;

    private readonly int size = basis.Size;
    private readonly double[] penalty = basis.Penalty;
    private readonly double[] gram = new double[4 * basis.Size];

    /// <summary>U'DU by rows: 1/D(i) at 4i, U(i, i + d) at 4i + d.</summary>
    private readonly double[] factor = new double[4 * basis.Size];
    private double totalWeight;

    public double Lambda { get; private set; }

    /// <summary>The degrees of freedom at <see cref="Lambda"/>.</summary>
    public double Df { get; private set; }

    /// <summary>Takes B'WB from a diagonal block of a matrix stored by rows.</summary>
    public void Load(ReadOnlySpan<double> block, int stride)
    {
        totalWeight = 0;
        for (int i = 0; i < size; i++)
        {
            for (int d = 0; d < 4 && i + d < size; d++)
            {
                gram[4 * i + d] = block[i * stride + i + d];
                totalWeight += (d == 0 ? 1 : 2) * gram[4 * i + d];
            }
        }
    }

    /// <summary>Finds the λ that gives <paramref name="targetDf"/>, by secants on log(df - 1) against log λ, which is nearly straight.</summary>
    /// <param name="guess">A λ to start from, or zero.</param>
    public void Tune(double targetDf, double guess)
    {
        double logWeight = Math.Log(totalWeight), slope = -0.33;
        double at = guess > 0 ? Math.Clamp(Math.Log(guess) - logWeight, RoughestLog, SmoothestLog) : -10;
        double miss = Miss(at);
        for (int step = 0; step < 30 && Math.Abs(miss) > DfTolerance; step++)
        {
            double next = Math.Clamp(at - Math.Clamp(miss / slope, -4, 4), RoughestLog, SmoothestLog);
            if (next == at)
                break;
            double nextMiss = Miss(next);
            slope = Math.Clamp((nextMiss - miss) / (next - at), -1, -0.02);
            (at, miss) = (next, nextMiss);
        }

        double Miss(double logRatio)
        {
            Use(Math.Exp(logRatio + logWeight));
            return Math.Log(Math.Max(Df - 1, 1e-12) / (targetDf - 1));
        }
    }

    /// <summary>Factors the system at a given λ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Use(double lambda)
    {
        Lambda = lambda;

        // What the rows above have still to take from the next three rows of the band.
        double p00 = 0, p01 = 0, p02 = 0, p11 = 0, p12 = 0, p22 = 0;
        for (int i = 0; i < 4 * size; i += 4)
        {
            double diagonal = gram[i] + lambda * penalty[i], pivot = diagonal - p00;
            double a1 = gram[i + 1] + lambda * penalty[i + 1] - p01, a2 = gram[i + 2] + lambda * penalty[i + 2] - p02, a3 = gram[i + 3] + lambda * penalty[i + 3];
            double inverse = pivot > 1e-14 * diagonal ? 1 / pivot : 0, u1 = a1 * inverse, u2 = a2 * inverse, u3 = a3 * inverse;
            (factor[i], factor[i + 1], factor[i + 2], factor[i + 3]) = (inverse, u1, u2, u3);
            (p00, p01, p02, p11, p12, p22) = (p11 + a1 * u1, p12 + a1 * u2, a1 * u3, p22 + a2 * u2, a2 * u3, a3 * u3);
        }

        // The band of the inverse, from the last row up (Hutchinson and de Hoog 1985), is all that the trace needs.
        double trace = 0, v11 = 0, v12 = 0, v13 = 0, v22 = 0, v23 = 0, v33 = 0;
        for (int i = 4 * size - 4; i >= 0; i -= 4)
        {
            double u1 = factor[i + 1], u2 = factor[i + 2], u3 = factor[i + 3];
            double v01 = -(u1 * v11 + u2 * v12 + u3 * v13), v02 = -(u1 * v12 + u2 * v22 + u3 * v23), v03 = -(u1 * v13 + u2 * v23 + u3 * v33);
            double v00 = factor[i] - (u1 * v01 + u2 * v02 + u3 * v03);
            trace += v00 * gram[i] + 2 * (v01 * gram[i + 1] + v02 * gram[i + 2] + v03 * gram[i + 3]);
            (v11, v12, v13, v22, v23, v33) = (v00, v01, v02, v11, v12, v22);
        }

        Df = trace - 1;
    }

    /// <summary>Replaces b by (B'WB + λS)⁻¹ b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> b)
    {
        double x1 = 0, x2 = 0, x3 = 0;
        for (int i = 0; i < size; i++)
        {
            double y = b[i] - x1;
            (x1, x2, x3) = (x2 + factor[4 * i + 1] * y, x3 + factor[4 * i + 2] * y, factor[4 * i + 3] * y);
            b[i] = y * factor[4 * i];
        }

        (x1, x2, x3) = (0, 0, 0);
        for (int i = size - 1; i >= 0; i--)
        {
            b[i] = b[i] - factor[4 * i + 3] * x3 - factor[4 * i + 2] * x2 - factor[4 * i + 1] * x1;
            (x1, x2, x3) = (b[i], x1, x2);
        }
    }

    /// <summary>Subtracts λSβ from <paramref name="score"/>, unless that is empty, and returns λβ'Sβ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Penalise(ReadOnlySpan<double> coefficients, Span<double> score)
    {
        double roughness = 0;
        for (int i = 0; i < size; i++)
        {
            // The rows of S sum to zero, so differences give the same product with less rounding.
            double pull = 0;
            for (int d = 1; d < 4; d++)
            {
                pull += i + d < size ? penalty[4 * i + d] * (coefficients[i + d] - coefficients[i]) : 0;
                pull += i >= d ? penalty[4 * (i - d) + d] * (coefficients[i - d] - coefficients[i]) : 0;
            }

            roughness += pull * (coefficients[i] - coefficients[0]);
            if (!score.IsEmpty)
                score[i] -= Lambda * pull;
        }

        return Lambda * roughness;
    }
}
