using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Surveys;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;

namespace Fisheries.Spatial.Domains;

/// <summary>The convex hull of the hauls that caught the species in any survey, drawn in the study's equal-area plane.</summary>
internal static class Hull
{
    /// <summary>Edges are straight in the plane but curved in longitude and latitude, so they get a vertex this often.</summary>
    private const double VertexSpacingKm = 5;

    /// <summary>A hull whose area is under this share of its perimeter squared is a line, bent by the projection.</summary>
    private const double ThinnestShape = 0.001;

    /// <summary>Falls back to all hauls where those with a catch enclose nothing. Null where they too lie on a line or surround a pole.</summary>
    public static Geometry? Of(SurveySet set) => Around(set.Hauls.Where(haul => haul.CaughtAny), set.Projection) ?? Around(set.Hauls, set.Projection);

    /// <summary>What <see cref="Of"/> gives, for messages.</summary>
    public static string Name(SurveySet set) => Around(set.Hauls.Where(haul => haul.CaughtAny), set.Projection) is null ? "hull of all the hauls" : "hull of the hauls that caught the species";

    private static Geometry? Around(IEnumerable<Haul> hauls, EqualAreaProjection projection)
    {
        PlanePoints points = projection.Project([.. hauls.Select(haul => haul.Position)]);
        if (points.Count < 3)
            return null;
        Geometry hull = new ConvexHull([.. points.XKm.Select((x, i) => new Coordinate(x, points.YKm[i]))], Shapes.Factory).GetConvexHull();
        if (hull is not Polygon polygon || hull.Area < ThinnestShape * hull.Length * hull.Length)
            return null;

        Coordinate[] ring = [.. Densifier.Densify(polygon.Shell, VertexSpacingKm).Coordinates
            .Select(vertex => projection.Unproject(vertex.X, vertex.Y)).Select(position => new Coordinate(position.Longitude, position.Latitude))];
        bool roundPole = ring.Skip(1).Where((vertex, i) => !(Math.Abs(vertex.X - ring[i].X) < 180)).Any();
        return roundPole ? null : Shapes.Valid(Shapes.Factory.CreatePolygon(ring));
    }
}
