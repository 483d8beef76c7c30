using System.Globalization;
using System.Text;

namespace Fisheries.Pipeline.Drafts;

/// <summary>A project file as it is being written. Whatever comes from the user's files is quoted or cleaned, so it cannot become a setting.</summary>
internal sealed class Draft
{
    private readonly StringBuilder text = new();

    /// <summary>How many settings are marked as guesses.</summary>
    public int Guesses { get; private set; }

    /// <summary>What the user must still do, or should know.</summary>
    public List<string> Warnings { get; } = [];

    public static string Quoted(string value) => "\"" + string.Concat(value.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}")) + "\"";

    public static string List(IReadOnlyList<string> values) => values.Count == 1 ? Quoted(values[0]) : $"[{string.Join(", ", values.Select(Quoted))}]";

    /// <summary>A whole number needs no quotes.</summary>
    public static string Value(string value) => long.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out long whole) && $"{whole}" == value ? value : Quoted(value);

    public static string Inline(IEnumerable<(string Key, string Toml)> pairs) =>
        $"{{ {string.Join(", ", pairs.Select(pair => $"{(pair.Key.Length > 0 && pair.Key.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') ? pair.Key : Quoted(pair.Key))} = {pair.Toml}"))} }}";

    public static string Column(string column, string unit) => Inline([("column", Quoted(column)), ("unit", Quoted(unit))]);

    public void Comment(string comment) => text.Append("# ").Append(Clean(comment)).Append('\n');

    public void Break() => text.Append('\n');

    /// <param name="heading">With its brackets.</param>
    public void Begin(string heading, string? comment = null)
    {
        Break();
        if (comment is not null)
            Comment(comment);
        text.Append(heading).Append('\n');
    }

    public void Set(string key, string toml, string? comment = null) => text.Append(key).Append(" = ").Append(toml).Append(comment is null ? "" : $" # {Clean(comment)}").Append('\n');

    public void Guess(string key, string toml, string? why = null)
    {
        Guesses++;
        Set(key, toml, why is null ? "guess" : $"guess: {why}");
    }

    /// <summary>A setting that is needed, and could not be guessed.</summary>
    public void Missing(string key, string what)
    {
        Comment($"{key} = \"...\" # fill in: {what}");
        Warnings.Add($"Fill in {key}: {what}.");
    }

    public override string ToString() => text.ToString();

    private static string Clean(string comment) => string.Concat(comment.Select(letter => char.IsControl(letter) ? ' ' : letter is '[' or '{' && comment.Count(other => other == letter) > 4 ? '(' : letter));
}
