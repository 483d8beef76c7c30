using NetTopologySuite.Geometries;
using NetTopologySuite.Noding;
using NetTopologySuite.Noding.Snap;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Fisheries.Spatial.Geography;

/// <summary>
/// Cell outlines whose shared edges match vertex for vertex. Any set of them then dissolves by dropping the edges that occur
/// twice, which is far quicker than a general union, and leaves no slivers.
/// </summary>
internal sealed class Mosaic
{
    /// <summary>Vertices nearer than this share of a cell's width to a neighbour's vertex or edge are joined to it.</summary>
    private const double SnapShare = 0.002;

    public Mosaic(IReadOnlyList<Geometry> outlines)
    {
        Dictionary<LinearRing, CoordinateList> noded = new(ReferenceEqualityComparer.Instance);
        List<ISegmentString> rings = [];
        foreach (LinearRing ring in outlines.SelectMany(Shapes.Polygons).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)))
            rings.Add(new NodedSegmentString(ring.Coordinates, noded[ring] = []));

        var noder = new SnappingNoder(SnapShare * Math.Sqrt(outlines.Average(outline => outline.Area)));
        noder.ComputeNodes(rings);
        foreach (ISegmentString piece in noder.GetNodedSubstrings())
            ((CoordinateList)piece.Context).Add(piece.Coordinates, allowRepeated: false);

        Outlines = [.. outlines.Select(outline => Rebuild(outline) is { IsEmpty: false } rebuilt ? rebuilt : outline)];

        Geometry Rebuild(Geometry outline) => Shapes.Valid(Shapes.Collect(Shapes.Polygons(outline).Where(polygon => Survives(polygon.Shell))
            .Select(polygon => Shapes.Factory.CreatePolygon(Ring(polygon.Shell), [.. polygon.Holes.Where(Survives).Select(Ring)]))));
        bool Survives(LinearRing ring) => noded[ring].Count >= 4 && noded[ring][0].Equals2D(noded[ring][^1]);
        LinearRing Ring(LinearRing ring) => Shapes.Factory.CreateLinearRing(noded[ring].ToCoordinateArray());
    }

    public Geometry[] Outlines { get; }

    /// <summary>The chosen cells as one valid shape.</summary>
    public Geometry Dissolve(bool[] chosen)
    {
        Polygon[] polygons = [.. Outlines.Where((_, cell) => chosen[cell]).SelectMany(Shapes.Polygons)];
        if (polygons.Length == 0)
            return Shapes.Empty;
        try
        {
            // NTS's CoverageUnion joins the boundary into chains that run through the corners where cells touch, which makes invalid rings.
            if (OverlayNG.Overlay(Shapes.Factory.CreateMultiPolygon(polygons), Shapes.Empty, SpatialFunction.Union, new BoundarySegmentNoder()) is { IsValid: true } dissolved)
                return dissolved;
        }
        catch (TopologyException)
        {
            // Cells that overlap are no mosaic; the general union below takes them.
        }

        return Shapes.Union(polygons);
    }
}
