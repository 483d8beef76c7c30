using Fisheries.Numerics.Statistics;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Spatial.Covariates;

/// <summary>A covariate that a raster gives to the cells, and to the hauls that did not measure it.</summary>
internal sealed record RasterCovariate(string Name, Raster Raster)
{
    /// <summary>Turns heights into depths, and checks the raster against the hauls. Null after an error.</summary>
    public static RasterCovariate? Of(string name, Raster raster, SurveySet set, Place place, FindingList findings)
    {
        double[] atHauls = [.. set.Hauls.Select(haul => raster.At(haul.Position)).OfType<double>()];
        if (atHauls.Length == 0)
        {
            findings.Error(place, "The raster has no value at any haul.", "Check that it covers the survey, and that its coordinate system is right; crs names another.");
            return null;
        }

        if (name == SurveySet.Depth && Summaries.Quantile(atHauls, 0.5) < 0)
            raster = raster with { Factor = -raster.Factor };
        var covariate = new RasterCovariate(name, raster);
        int? index = set.CovariateIndex(name);
        double[] ratios = [.. set.Hauls.Select(haul => index is { } c && haul.Covariates[c] is > 0 and double own ? covariate.At(haul.Position) / own : null).OfType<double>()];
        if (name == SurveySet.Depth && ratios.Length > 0 && Summaries.Quantile(ratios, 0.5) is (< 0.75 or > 1.33) and double ratio)
            findings.Warn($"At the hauls, the raster's depths are typically {Words.Number(ratio)} times their own.", "Check the unit of each.", place);
        if (set.Hauls.Count() - atHauls.Length is > 0 and int outside)
            findings.Note($"The raster has no value at {Words.Count(outside, "haul")}.", place);
        return covariate;
    }

    public SurveySet AddTo(SurveySet set) => set.WithCovariate(Name, (haul, own) => own ?? At(haul.Position));

    public Domain AddTo(Domain domain) => domain with
    {
        Covariates = new Dictionary<string, double?[]>(domain.Covariates) { [Name] = [.. domain.Centres.Select((centre, cell) => domain.Covariates.GetValueOrDefault(Name)?[cell] ?? At(centre))] },
    };

    /// <summary>Dry land has no depth.</summary>
    private double? At(GeoPoint position) => Raster.At(position) is { } value && (Name != SurveySet.Depth || value > 0) ? value : null;
}
