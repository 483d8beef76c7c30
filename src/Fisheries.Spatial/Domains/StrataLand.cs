using Fisheries.Spatial.Findings;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;
using NetTopologySuite.Geometries;

namespace Fisheries.Spatial.Domains;

/// <summary>Measures the sea in strata that were drawn over land. One that follows a coast of its own keeps its area, since that coast may be the finer.</summary>
internal static class StrataLand
{
    /// <summary>Land that is narrower than twice this may be the built-in coast's own error.</summary>
    private const double CoastErrorDegrees = 0.02;

    /// <summary>A stratum was drawn over land if more than this share of it lies further inland than that.</summary>
    private const double MostInland = 0.01;

    /// <param name="hauls">By the keys of <paramref name="strata"/>, and in their longitudes.</param>
    public static Dictionary<string, double> SeaAreasKm2(IReadOnlyDictionary<string, Region> strata, ILookup<string, Haul> hauls, IBasemap basemap, Place place, FindingList findings)
    {
        Dictionary<string, double> areasKm2 = strata.ToDictionary(stratum => stratum.Key, stratum => Wgs84.AreaKm2(stratum.Value.Shape));
        (List<string> clipped, List<string> doubted, double drawnKm2) = ([], [], areasKm2.Values.Sum());
        foreach ((string key, Region stratum) in strata.Where(stratum => !stratum.Value.Shape.IsEmpty))
        {
            Geometry land = Shapes.Intersection(stratum.Shape, basemap.Land(stratum.Shape.EnvelopeInternal));
            if (land.Area <= MostInland * stratum.Shape.Area || land.Buffer(-CoastErrorDegrees).Area <= MostInland * stratum.Shape.Area)
                continue;
            (double landKm2, int ashore) = (Wgs84.AreaKm2(land), hauls[key].Count(new Region("land", land).Contains));
            bool isWater = ashore > HullGrid.MostContradicted * hauls[key].Count() || landKm2 > 0.999 * areasKm2[key];
            (isWater ? doubted : clipped).Add($"{Words.Quote(stratum.Name)} ({Words.Percent(landKm2 / areasKm2[key])})");
            areasKm2[key] -= isWater ? 0 : landKm2;
        }

        if (clipped.Count > 0)
        {
            findings.Warn($"The strata cover {Words.Number(drawnKm2)} km2, of which {Words.Number(drawnKm2 - areasKm2.Values.Sum())} km2 are land and were taken off the areas of {Words.List(clipped)}.",
                "The built-in coast is coarse. For exact areas, clip the polygons to your own coast, or name a column as area in [strata].", place);
        }

        if (doubted.Count > 0)
        {
            findings.Warn($"The built-in coast has land in stratum {Words.List(doubted)}, but no sea is left or the hauls lie on that land, so the whole area counts.",
                "That is right for a lake or an estuary. Otherwise check the polygons and the positions.", place);
        }

        return areasKm2;
    }
}
