using Fisheries.Formats.GeoJson;
using Fisheries.Formats.Text;
using Fisheries.Pipeline.Projects;
using Fisheries.Spatial.Domains;
using Fisheries.Spatial.Geography;
using Fisheries.Spatial.Indices;
using Fisheries.Spatial.Surveys;

namespace Fisheries.Pipeline.Surveys;

/// <summary>One of the [[regions]]: a box with any of its sides open, or the polygons of a file.</summary>
internal sealed class RegionSection
{
    private readonly string name;
    private readonly double? west, east, south, north;
    private readonly InputFile? file;

    private RegionSection(Section section, HashSet<string> names)
    {
        (name, file) = (section.UniqueName(names), section.File.Input(section, "file"));
        (west, east, south, north) = (Longitude("west"), Longitude("east"), Latitude("south"), Latitude("north"));
        if (section.Has("file") == (section.Has("west") || section.Has("east") || section.Has("south") || section.Has("north")))
            section.Error(null, "A region is either a box or a file.", "Give it some of west, east, south and north, or else a file of polygons.");
        if (south >= north)
            section.Error("south", "The southern limit is not south of the northern one.", "Swap them; south of the equator, latitudes are negative.");
        if (west == east && west is not null || (west > east && Longitudes.Near(east.Value, west.Value) <= west))
            section.Error("west", "The western limit is not west of the eastern one.", "Swap them; west of Greenwich, longitudes are negative.");

        double? Longitude(string key) => section.Number(key, degrees => degrees is >= -180 and <= 360, "decimal degrees from -180 to 360");
        double? Latitude(string key) => section.Number(key, degrees => Math.Abs(degrees) <= 90, "decimal degrees from -90 to 90");
    }

    public static RegionSection[] All(Section root)
    {
        HashSet<string> names = [Stage.All.ToUpperInvariant(), IndexResult.FootprintRegion.ToUpperInvariant()];
        return [.. root.Children("regions").Select(section => new RegionSection(section, names))];
    }

    /// <summary>Null after an error.</summary>
    /// <param name="centre">The study's central longitude.</param>
    public Region? Read(double centre, InputFiles files) => file is null
        ? new Region(name, Region.Box(west, east, south, north, centre))
        : GeoJsonReader.ReadPolygons(file, files) is { } shape ? new Region(name, Shapes.Wrap(shape, centre)) : null;
}
