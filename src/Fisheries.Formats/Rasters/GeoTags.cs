using BitMiracle.LibTiff.Classic;

namespace Fisheries.Formats.Rasters;

/// <summary>The tags that GeoTIFF and GDAL add to TIFF.</summary>
internal static class GeoTags
{
    public const TiffTag PixelScale = (TiffTag)33550, TiePoints = (TiffTag)33922, Keys = (TiffTag)34735, Metadata = (TiffTag)42112, NoData = (TiffTag)42113;
}
