using Fisheries.Formats.Layers;
using Fisheries.Reports.Qgis;

namespace Fisheries.Pipeline.Maps;

/// <summary>The groups of the QGIS project, from the top down.</summary>
internal enum Shelf
{
    Boundaries,
    Stations,
    Zones,
    BySurvey,
    Uncertainty,
    Environment,
    Stock,
    Base,
}

/// <summary>One way to show a layer in the QGIS project.</summary>
internal sealed record View(Shelf Shelf, string Title, LayerStyle Style, bool IsShown = false, Timing Timing = Timing.None);

/// <param name="Style">Its default, given the name that each field has in the file: a shapefile's are shorter.</param>
internal sealed record StyledLayer(Layer Layer, Func<Func<Field, string>, LayerStyle> Style, IReadOnlyList<View> Views)
{
    /// <summary>A layer with one view, in its default style.</summary>
    public static StyledLayer Of(Layer layer, Func<Func<Field, string>, LayerStyle> style, Shelf shelf, string title, bool isShown = false, Timing timing = Timing.None) =>
        new(layer, style, [new View(shelf, title, style(layer.NameOf), isShown, timing)]);

    public static IEnumerable<ProjectLayer> InProject(IEnumerable<StyledLayer> layers) =>
        from styled in layers
        from view in styled.Views
        orderby view.Shelf
        select new ProjectLayer(view.Shelf switch { Shelf.BySurvey => "By survey, on the time slider", Shelf.Stock => "Stock, mean of the surveys", Shelf.Base => "Base map", _ => $"{view.Shelf}" },
            view.Title, styled.Layer.Table, view.Style, view.IsShown, view.Timing, styled.Layer.IsPoints);
}
