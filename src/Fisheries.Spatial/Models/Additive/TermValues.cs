using Fisheries.Spatial.Covariates;
using Fisheries.Spatial.Geography;

namespace Fisheries.Spatial.Models.Additive;

/// <summary>The values of an additive model's terms at the hauls and the cells of one survey. A term that was never measured in it is absent.</summary>
internal sealed record TermValues(string[] Names, double[][] AtHauls, double[][] AtCells)
{
    /// <param name="cellCoordinates">The cells' longitudes and latitudes, which all surveys share.</param>
    public static TermValues Of(Study study, int survey, IReadOnlyList<string> terms, double[][] cellCoordinates)
    {
        double[][] haulCoordinates = Coordinates([.. study.Surveys[survey].Hauls.Select(haul => haul.Position)]);
        string[] names = [.. terms.Where(term => Axis(term) is not null || Field(study, survey, term) is not null)];
        return new TermValues(
            names,
            [.. names.Select(term => Field(study, survey, term)?.AtHauls ?? haulCoordinates[Axis(term) ?? 0])],
            [.. names.Select(term => Field(study, survey, term)?.AtCells ?? cellCoordinates[Axis(term) ?? 0])]);
    }

    public static double[][] Coordinates(GeoPoint[] positions) =>
        [Array.ConvertAll(positions, position => position.Longitude), Array.ConvertAll(positions, position => position.Latitude)];

    /// <summary>
    /// Turns the north axis clockwise about the centre, in a plane where a degree of longitude has its length at the centre.
    /// The values stay in degrees, and an angle of zero changes nothing.
    /// </summary>
    public double[][] Rotated(double[][] values, double degrees, GeoPoint centre)
    {
        if (degrees == 0)
            return values;
        int east = Array.IndexOf(Names, AdditiveSettings.Longitude), north = Array.IndexOf(Names, AdditiveSettings.Latitude), count = values[east].Length;
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(degrees));
        double shrink = Math.Cos(double.DegreesToRadians(centre.Latitude));
        double[][] turned = [.. values];
        (turned[east], turned[north]) = (new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            double x = (values[east][i] - centre.Longitude) * shrink, y = values[north][i] - centre.Latitude;
            (turned[east][i], turned[north][i]) = (centre.Longitude + (x * cosine - y * sine) / shrink, centre.Latitude + x * sine + y * cosine);
        }

        return turned;
    }

    private static int? Axis(string term) => term switch { AdditiveSettings.Longitude => 0, AdditiveSettings.Latitude => 1, _ => null };

    private static CovariateField? Field(Study study, int survey, string term) => study.Covariates.FirstOrDefault(covariate => covariate.Name == term)?.BySurvey[survey];
}
