using Fisheries.Formats.Results;

namespace Fisheries.Pipeline.Outputs;

/// <summary>The tables that stand beside the folders of several species, from the command and the service alike.</summary>
internal static class SpeciesTables
{
    public static ResultTable Statuses(IEnumerable<(string? Name, string Folder, string Status, string? Error)> species) =>
        new("species", "species,folder,status,error", species.Select(one => new object?[] { one.Name, one.Folder, one.Status, one.Error }));

    /// <param name="species">Each with the rows of its index.csv.</param>
    public static ResultTable Index(IEnumerable<(string? Name, IEnumerable<object?[]> Rows)> species) =>
        new("species_index", "species," + IndexTables.Index("", []).Header, species.SelectMany(one => one.Rows.Select(row => (object?[])[one.Name, .. row])));
}
