using Fisheries.Formats.Layers;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Models;
using Fisheries.Spatial.Surveys;
using Fisheries.Spatial.Zones;
using NetTopologySuite.Geometries;

namespace Fisheries.Pipeline.Outputs;

/// <summary>Makes every layer of a run.</summary>
internal static class MapLayers
{
    private static readonly Dictionary<ZoneKind, string> ZoneLayers = new()
    {
        [ZoneKind.Nursery] = "nursery_areas",
        [ZoneKind.Fishing] = "fishing_areas",
        [ZoneKind.Habitat] = "preferred_habitat",
    };

    public static Layer[] Of(SurveyResults results, Workers workers)
    {
        List<Layer> layers = [Stations(results.Data.Set, results.Study)];
        if (Hull.Of(results.Data.Set) is { } hull)
            layers.Add(Layer.OfPolygons("hull", [hull], [new NumberField("area_km2", _ => Wgs84.AreaKm2(hull))]));
        if (results is not { Study: { } study, Atlas: { } atlas })
            return [.. layers];

        var outlines = new Geometry[study.Domain.Count];
        workers.ForBlocks("Drawing the cells", outlines.Length, 1024, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
                outlines[cell] = study.Domain.Outline(cell);
        });
        var mosaic = new Mosaic(outlines);
        layers.AddRange(new CellLayers(study, atlas, CellUncertainty.Of(study, atlas, workers)).Of(mosaic.Outlines));
        foreach (ZoneKind kind in atlas.Overall.Zones.Select(zone => zone.Kind).Distinct())
        {
            layers.Add(Zones(ZoneLayers[kind], kind, [atlas.Overall], study, mosaic, workers));
            layers.Add(Zones($"by_survey/{ZoneLayers[kind]}", kind, atlas.BySurvey.OfType<StockMap>(), study, mosaic, workers));
        }

        return [.. layers];
    }

    /// <summary>A dissolved feature for each zone that has any cell.</summary>
    private static Layer Zones(string name, ZoneKind kind, IEnumerable<StockMap> maps, Study study, Mosaic mosaic, Workers workers)
    {
        var zones = maps.SelectMany(map => map.Zones.Where(zone => zone.Kind == kind && zone.Cells.Contains(true)).Select(zone => new { map, zone })).ToArray();
        double[] areasKm2 = study.Domain.AreasKm2;
        return Layer.OfPolygons(name, workers.Map("Drawing the zones", zones.Length, i => mosaic.Dissolve(zones[i].zone.Cells)),
        [
            new TextField("zone", i => zones[i].zone.Name),
            new TextField("survey", i => zones[i].map.Label),
            new NumberField("threshold", i => zones[i].zone.Threshold),
            new NumberField("area_km2", i => Cells.AreaOf(zones[i].zone.Cells, areasKm2)),
            .. study.Set.Stages.Select((stage, s) => new NumberField($"of_{stage.Name}", i => zones[i].map.ShareIn(zones[i].zone, s, areasKm2))),
        ]);
    }

    private static Layer Stations(SurveySet set, Study? study)
    {
        var stations = set.Surveys.SelectMany((survey, s) => survey.Hauls.Select((haul, i) => new { survey, s, haul, i })).ToArray();
        return Layer.OfPoints("stations", stations.Select(station => station.haul.Position),
        [
            new TextField("haul", k => stations[k].haul.Id),
            new TextField("survey", k => stations[k].survey.Id.Label),
            new NumberField("year", k => stations[k].survey.Id.Year, IsInteger: true),
            new TextField("stratum", k => stations[k].haul.Stratum),
            new NumberField(set.IsPerHour ? "hours" : "swept_km2", k => set.HasEffort ? stations[k].haul.SweptAreaKm2 : null),
            new NumberField("count", k => set.HasEffort ? stations[k].haul.Count : null),
            new NumberField("weight_kg", k => set.HasEffort ? stations[k].haul.WeightKg : null),
            new NumberField(set.DensityUnit, k => stations[k].survey.Total.Amounts[stations[k].i] / stations[k].haul.SweptAreaKm2),
            .. set.Stages.Select((stage, s) => new NumberField($"d_{stage.Name}", k => stations[k].survey.Stages.ElementAtOrDefault(s)?.Amounts[stations[k].i] / stations[k].haul.SweptAreaKm2)),
            .. set.CovariateNames.Select((name, c) => new NumberField(name, k => Covariate(k, c))),
            new TextField("filled", k => string.Join(';', set.CovariateNames.Where((_, c) => stations[k].haul.Covariates[c] is null && Covariate(k, c) is not null))),
        ]);

        double? Covariate(int k, int c) => stations[k].haul.Covariates[c] ?? study?.Covariates[c].BySurvey[stations[k].s]?.AtHauls[stations[k].i];
    }
}
