using Fisheries.Numerics.Fitting;
using Fisheries.Reports.Figures;

namespace Fisheries.Pipeline.Analyses;

/// <summary>The series and charts that many analyses draw.</summary>
internal static class Charts
{
    private const int CurvePoints = 80, MostDots = 1500;

    public static Rgb Main => Colours.Kind(0);

    public static Series Of(Mark mark, Rgb colour, IEnumerable<(double X, double Y)> points) => new(mark, colour, [.. points.Select(point => new ChartPoint(point.X, point.Y))]);

    public static Series Of(Mark mark, Rgb colour, IEnumerable<(double X, Estimate Y)> points) => new(mark, colour, [.. points.Select(point => new ChartPoint(point.X, point.Y.Value, point.Y.Lower, point.Y.Upper))]);

    /// <summary>Large points for a few, and faint ones for many, of which only a sample is drawn.</summary>
    public static Series Data(IEnumerable<(double X, double Y)> points, Rgb? colour = null)
    {
        (double X, double Y)[] all = [.. points];
        return Of(all.Length > 100 ? Mark.Dots : Mark.Ranges, colour ?? Colours.Grey, all.Where((_, i) => i % (1 + all.Length / MostDots) == 0));
    }

    public static Series Curve(Func<double, double> function, double from, double to, Rgb? colour = null) => Of(Mark.Line, colour ?? Main, Steps(from, to, CurvePoints).Select(x => (x, function(x))));

    public static Series Level(double y, double from, double to) => Of(Mark.Line, Colours.Grey, [(from, y), (to, y)]);

    /// <summary>Evenly spaced values, with both ends.</summary>
    public static double[] Steps(double from, double to, int count) => [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / (count - 1.0)))];

    /// <summary>Writes the profile of each free parameter as a table and a figure.</summary>
    public static void Profiles(this AnalysisRun run, Minimum fit, IReadOnlyList<Estimate> limits)
    {
        int[] free = [.. fit.Parameters.Index().Where(parameter => parameter.Item.IsFree && !run.IsBrief).Select(parameter => parameter.Index)];
        var curves = new (double Value, double Rise)[free.Length][];
        run.Replication.ForEach(free.Length, i => curves[i] = Profile.Curve(fit, free[i], limits[free[i]]));
        run.Table("profiles", "parameter,value,rise", free.SelectMany((p, i) => curves[i].Select(point => new object?[] { fit.Parameters[p].Name, point.Value, point.Rise })));
        run.Figure("profiles", "Likelihood profiles", "Values under the grey line are within the 95 % interval. A curve that stays under it sets no limit on that side.", () => free.Select((p, i) =>
        {
            bool isWide = curves[i][0].Value > 0 && curves[i][^1].Value > 30 * curves[i][0].Value;
            (double X, double Y)[] points = [.. curves[i].Select(point => (isWide ? Math.Log10(point.Value) : point.Value, point.Rise))];
            return new Chart("", fit.Parameters[p].Name.Replace('_', ' ') + (isWide ? ", log10" : ""), "Rise in -ln L", [Level(Profile.Rise, points[0].X, points[^1].X), Of(Mark.Line, Main, points)]) { FromZero = true, Ceiling = 5 };
        }));
    }
}
