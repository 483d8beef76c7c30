using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fisheries.Numerics.Algebra;

namespace Fisheries.Numerics.Kernels;

/// <summary>The matrix product, in tiles of 6 × 8 that stay in twelve vector registers.</summary>
internal static class MatrixKernels
{
    private const int TileRows = 6, TileColumns = 8;

    /// <summary>So many rows of b are used at a time, so that they stay in the cache.</summary>
    private const int Depth = 128;

    /// <summary>c += factor · a · b, and returns c. Only a may be a transposed view.</summary>
    /// <param name="lowerOnly">Whether the elements above the diagonal may be left unfinished, as for a symmetric result.</param>
    public static Matrix MultiplyAdd(Matrix a, Matrix b, Matrix c, double factor = 1, bool lowerOnly = false)
    {
        if (a.Rows != c.Rows || a.Columns != b.Rows || b.Columns != c.Columns || b.ColumnStride != 1 || c.ColumnStride != 1)
            throw new ArgumentException("The matrices do not fit each other.");
        if (!Vector256.IsHardwareAccelerated || c.Rows < TileRows || c.Columns < TileColumns)
        {
            PortableKernels.MultiplyAdd(a, b, c, factor);
            return c;
        }

        for (int k = 0; k < a.Columns; k += Depth)
        {
            for (int column = 0; column < c.Columns; column += TileColumns)
            {
                for (int row = lowerOnly ? column / TileRows * TileRows : 0; row < c.Rows; row += TileRows)
                    Tile(a, b, c, factor, row, column, k, Math.Min(Depth, a.Columns - k));
            }
        }

        return c;
    }

    /// <summary>A tile that would overhang is moved back inside, and stores only what is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(in Matrix a, in Matrix b, in Matrix c, double factor, int row, int column, int first, int depth)
    {
        int top = Math.Min(row, c.Rows - TileRows), left = Math.Min(column, c.Columns - TileColumns);
        ref double x = ref a[top, first], y = ref b[first, left];
        nint down = a.RowStride, down3 = 3 * down, along = a.ColumnStride, next = b.RowStride;
        Vector256<double> s00 = default, s01 = default, s10 = default, s11 = default, s20 = default, s21 = default;
        Vector256<double> s30 = default, s31 = default, s40 = default, s41 = default, s50 = default, s51 = default;
        while (true)
        {
            Vector256<double> y0 = Vector256.LoadUnsafe(ref y), y1 = Vector256.LoadUnsafe(ref y, 4), f = Vector256.Create(x);
            s00 = Vector256.MultiplyAddEstimate(f, y0, s00);
            s01 = Vector256.MultiplyAddEstimate(f, y1, s01);
            f = Vector256.Create(Unsafe.Add(ref x, down));
            s10 = Vector256.MultiplyAddEstimate(f, y0, s10);
            s11 = Vector256.MultiplyAddEstimate(f, y1, s11);
            f = Vector256.Create(Unsafe.Add(ref x, 2 * down));
            s20 = Vector256.MultiplyAddEstimate(f, y0, s20);
            s21 = Vector256.MultiplyAddEstimate(f, y1, s21);
            ref double lower = ref Unsafe.Add(ref x, down3);
            f = Vector256.Create(lower);
            s30 = Vector256.MultiplyAddEstimate(f, y0, s30);
            s31 = Vector256.MultiplyAddEstimate(f, y1, s31);
            f = Vector256.Create(Unsafe.Add(ref lower, down));
            s40 = Vector256.MultiplyAddEstimate(f, y0, s40);
            s41 = Vector256.MultiplyAddEstimate(f, y1, s41);
            f = Vector256.Create(Unsafe.Add(ref lower, 2 * down));
            s50 = Vector256.MultiplyAddEstimate(f, y0, s50);
            s51 = Vector256.MultiplyAddEstimate(f, y1, s51);
            if (--depth == 0)
                break;
            x = ref Unsafe.Add(ref x, along);
            y = ref Unsafe.Add(ref y, next);
        }

        // The factor is zero in the columns that the last tile has done.
        Vector256<double> done = Vector256.Create((double)(column - left)), scale = Vector256.Create(factor);
        Vector256<double> f0 = scale & Vector256.GreaterThanOrEqual(Vector256.Create(0.0, 1, 2, 3), done), f1 = scale & Vector256.GreaterThanOrEqual(Vector256.Create(4.0, 5, 6, 7), done);
        ref double z = ref c[top, left];
        int skipped = row - top;
        nint stride = c.RowStride;
        Store(skipped < 1, ref z, f0, s00, f1, s01);
        Store(skipped < 2, ref Unsafe.Add(ref z, stride), f0, s10, f1, s11);
        Store(skipped < 3, ref Unsafe.Add(ref z, 2 * stride), f0, s20, f1, s21);
        Store(skipped < 4, ref Unsafe.Add(ref z, 3 * stride), f0, s30, f1, s31);
        Store(skipped < 5, ref Unsafe.Add(ref z, 4 * stride), f0, s40, f1, s41);
        Store(true, ref Unsafe.Add(ref z, 5 * stride), f0, s50, f1, s51);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(bool isNew, ref double target, Vector256<double> f0, Vector256<double> s0, Vector256<double> f1, Vector256<double> s1)
    {
        if (!isNew)
            return;
        Vector256.MultiplyAddEstimate(f0, s0, Vector256.LoadUnsafe(ref target)).StoreUnsafe(ref target);
        Vector256.MultiplyAddEstimate(f1, s1, Vector256.LoadUnsafe(ref target, 4)).StoreUnsafe(ref target, 4);
    }
}
