using Fisheries.Formats.Layers;
using Fisheries.Spatial;
using Fisheries.Spatial.Covariates;
using Fisheries.Spatial.Zones;
using NetTopologySuite.Geometries;

namespace Fisheries.Pipeline.Outputs;

/// <summary>The layers that have a feature for each cell.</summary>
internal sealed class CellLayers(Study study, Atlas atlas, CellUncertainty? uncertainty)
{
    /// <summary>A shapefile holds 255 fields at most, so a longer series goes on in further layers.</summary>
    private const int MostSurveyFields = 200;

    private readonly double[] areasKm2 = study.Domain.AreasKm2;

    public IEnumerable<Layer> Of(Geometry[] outlines)
    {
        var density = Layer.OfPolygons("density", outlines, [.. Identity(), .. Amounts(), .. Covariates(), .. Zones()]);
        string unit = study.Set.DensityUnit;
        (string Name, Func<int, Func<int, double?>?> InSurvey)[] series =
        [
            (unit, s => atlas.BySurvey[s] is { } map ? cell => map.Total[cell] : null),
            .. study.Set.Stages.Select((stage, i) => ($"{stage.Name}_{unit}", Stage(i))),
            .. study.Covariates.Where(covariate => !covariate.IsStatic).Select(covariate => (covariate.Name, Measured(covariate))),
        ];
        string[] names = SafeNames.Of(series.Select(one => one.Name), 60);
        return series.SelectMany((one, i) => BySurvey(density, $"by_survey/{names[i]}", one.InSurvey)).Prepend(density);

        Func<int, Func<int, double?>?> Stage(int stage) => s => atlas.BySurvey[s] is { Stages.Length: > 0 } map ? cell => map.Stages[stage][cell] : null;
        static Func<int, Func<int, double?>?> Measured(Covariate covariate) => s => covariate.BySurvey[s] is { } field ? cell => field.BeyondLimit[cell] ? null : field.AtCells[cell] : null;
    }

    private IEnumerable<Layer> BySurvey(Layer cells, string name, Func<int, Func<int, double?>?> inSurvey) => study.Surveys
        .Select((survey, s) => inSurvey(s) is { } values ? new NumberField("y" + survey.Id.Label.Replace(' ', '_'), values) : null).OfType<Field>()
        .Chunk(MostSurveyFields).Select((fields, part) => cells.With(part == 0 ? name : $"{name}-{part + 1}", [.. Identity(), .. fields]));

    private Field[] Identity() => [new NumberField("cell", cell => cell + 1, IsInteger: true), new NumberField("area_km2", cell => areasKm2[cell])];

    private IEnumerable<Field> Amounts()
    {
        (bool inKg, bool perHour) = (study.Set.HasWeights, study.Set.IsPerHour);
        yield return new NumberField("biomass_t", cell => inKg && !perHour ? atlas.Density[cell] * areasKm2[cell] / 1000 : null);
        if (!inKg && !perHour)
            yield return new NumberField("numbers", cell => atlas.Density[cell] * areasKm2[cell]);
        yield return new NumberField(study.Set.DensityUnit, cell => atlas.Density[cell]);
        yield return new NumberField("cv", cell => uncertainty?.Cv[cell]);
        yield return new NumberField("unsampled", cell => atlas.DensitySurveys.Average(s => study.Unsampled[s][cell] ? 1.0 : 0.0));

        StockMap map = atlas.Overall;
        foreach ((int stage, double[] density) in map.Stages.Index())
            yield return new NumberField($"{(perHour ? "d" : inKg ? "t" : "n")}_{study.Set.Stages[stage].Name}", cell => density[cell] * (perHour ? 1 : areasKm2[cell] / (inKg ? 1000 : 1)));
        if (map.Stages.Length > 0 && study.Set.Stages.Any(stage => stage.Mature))
        {
            double[] mature = StockMap.Mature(study, map.Stages);
            yield return new NumberField("mature", cell => map.Total[cell] > 0 ? mature[cell] / map.Total[cell] : null);
        }
    }

    private IEnumerable<Field> Covariates() => study.Covariates.Select(covariate =>
    {
        double?[] means = covariate.MeanAtCells(atlas.ZoneSurveys, areasKm2.Length);
        return new NumberField(covariate.Name, cell => means[cell]);
    });

    /// <summary>For each zone: whether the cell is in it, and in what share of the surveys (s) and of the replicates (p).</summary>
    private IEnumerable<Field> Zones()
    {
        foreach (Zone zone in atlas.Overall.Zones)
        {
            string name = zone.Name.Replace("fishing_", "fish", StringComparison.Ordinal).Replace("habitat_", "hab_", StringComparison.Ordinal);
            double[] surveys = atlas.SurveyShares(zone);
            yield return new NumberField(name, cell => zone.Cells[cell] ? 1 : 0, IsInteger: true);
            yield return new NumberField($"s_{name}", cell => surveys[cell]);
            if (uncertainty?.ZoneShares.GetValueOrDefault(zone.Name) is { } replicates)
                yield return new NumberField($"p_{name}", cell => replicates[cell]);
        }
    }
}
