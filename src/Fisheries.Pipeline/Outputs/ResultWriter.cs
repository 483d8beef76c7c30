using Fisheries.Formats.GeoJson;
using Fisheries.Formats.Layers;
using Fisheries.Formats.Results;
using Fisheries.Formats.Shapefiles;
using Fisheries.Pipeline.Surveys;
using Fisheries.Spatial;

namespace Fisheries.Pipeline.Outputs;

/// <summary>Writes tables and layers into a run's folder. Each method returns how many it wrote.</summary>
internal static class ResultWriter
{
    public static int Tables(SurveyResults results, ResultFolder folder, Workers workers)
    {
        ResultTable[] tables =
        [
            .. IndexTables.Of(results.Index, results.Trends),
            .. results.ModelTables,
            .. results is { Study: { } study, Atlas: { } atlas } ? ZoneTables.Of(study, atlas, results.Plan.Units) : [],
            .. results.Study is { } mapped ? SamplingTables.Covariates(mapped, results.Plan.Units) : [],
            .. SamplingTables.Lengths(results.Data.Set),
            .. results.Data.Casts.Length > 0 ? new[] { CtdSection.Table(results.Data.Casts) } : [],
        ];
        workers.For("Writing tables", tables.Length, i => CsvWriter.Write(tables[i], folder.PathFor($"{tables[i].Name}.csv")));
        return tables.Length;
    }

    public static int Layers(SurveyResults results, ResultFolder folder, Workers workers)
    {
        Layer[] layers = MapLayers.Of(results, workers);
        workers.For("Writing layers", 2 * layers.Length, job =>
        {
            Layer layer = layers[job / 2];
            if (job % 2 == 0)
                GeoJsonWriter.Write(layer, folder.PathFor($"layers/{layer.Name}.geojson"));
            else
                ShapefileWriter.Write(layer, folder.PathFor($"layers/{layer.Name}.shp"));
        });

        IEnumerable<object?[]> renamed = layers.SelectMany(layer => layer.Fields.Zip(ShapefileWriter.FieldNames(layer))
            .Where(field => field.First.Name != field.Second).Select(field => new object?[] { layer.Name, field.First.Name, field.Second }));
        CsvWriter.Write(new ResultTable("shapefile_fields", "layer,field,name_in_shapefile", renamed), folder.PathFor("layers/shapefile_fields.csv"));
        return layers.Length;
    }
}
