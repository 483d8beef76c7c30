using System.Net;
using System.Text;
using Fisheries.Reports.Figures;
using Fisheries.Spatial.Findings;

namespace Fisheries.Reports.Html;

/// <summary>Writes report.html: one file with its figures and its font inside, and no script.</summary>
/// <param name="drawn">The pages of each figure.</param>
internal sealed class HtmlReport(IReadOnlyList<ReportPart> parts, IReadOnlyList<Finding> findings, ILookup<Figure, DrawnFigure> drawn)
{
    /// <summary>More would push the findings' figure off the first page.</summary>
    private const int MostWarningsBeside = 4;

    private readonly StringBuilder html = new();

    public string Write(string title, string subtitle)
    {
        html.Append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
            .Append("<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">\n");
        Element("title", title);
        html.Append("<style>\n").Append(Font(bold: false)).Append(Font(bold: true)).Append(Resources.Text("report.css")).Append("</style>\n</head>\n<body>\n<header>\n");
        Element("h1", title);
        Element("p", subtitle);
        Chapter[] chapters = [.. Enum.GetValues<Chapter>().Where(chapter => chapter == Chapter.Findings || parts.Any(part => part.Chapter == chapter))];
        html.Append("<nav>").AppendJoin("", chapters.Select(chapter => $"<a href=\"#{chapter}\">{chapter}</a>")).Append("</nav>\n</header>\n<main>\n");
        foreach (Chapter chapter in chapters)
            Write(chapter, [.. parts.Where(part => part.Chapter == chapter)]);
        return html.Append("</main>\n</body>\n</html>\n").ToString();
    }

    private static string Escape(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    private static string Font(bool bold) => $"@font-face {{ font-family: \"{Resources.FontFamily}\"; font-weight: {(bold ? 700 : 400)}; src: url(data:font/ttf;base64,{Convert.ToBase64String(Resources.Font(bold))}); }}\n";

    private string[] Said(Severity severity) => [.. findings.Where(finding => finding.Severity == severity).OrderBy(finding => finding.IsOfFlag).Select(finding => finding.ToString())];

    private void Write(Chapter chapter, ReportPart[] own)
    {
        if (chapter == Chapter.Methods && Said(Severity.Warning) is { Length: > MostWarningsBeside } warnings)
        {
            Element("h2", "Further warnings", " id=\"warnings\"");
            List(warnings.Skip(MostWarningsBeside), " class=\"notes\"");
        }

        Element("h2", $"{chapter}", $" id=\"{chapter}\"");
        if (chapter == Chapter.Findings)
            FirstPage();
        if (chapter == Chapter.Methods)
            Element("p", string.Join(' ', own.SelectMany(part => part.Sentences)));
        foreach (ReportPart part in own)
        {
            if (part.Heading is not null)
                Element("h3", part.Heading);
            if (part.Sentences.Count > 0 && chapter != Chapter.Methods)
                Element("p", string.Join(' ', part.Sentences));
            foreach (DrawnFigure figure in part.Figures.SelectMany(figure => drawn[figure]))
                Image(figure);
            foreach (ReportTable table in part.Tables.Where(table => table.Rows.Count > 0))
                Table(table);
        }

        if (chapter == Chapter.Methods && Said(Severity.Note) is { Length: > 0 } notes)
        {
            Element("h3", "What was done with the data");
            List(notes, " class=\"notes\"");
        }
    }

    private void FirstPage()
    {
        string[] warnings = Said(Severity.Warning);
        html.Append("<div class=\"first\">\n");
        List(parts.SelectMany(part => part.Headlines));
        html.Append(warnings.Length == 0 ? "<aside class=\"clear\">\n" : "<aside>\n");
        Element("h3", warnings.Length == 0 ? "No warnings" : "Before you use these");
        if (warnings.Length == 0)
            Element("p", "No check failed, and nothing in the data looked suspicious.");
        else
            List(warnings.Take(MostWarningsBeside));
        if (warnings.Length > MostWarningsBeside)
            html.Append("<p><a href=\"#warnings\">").Append(Words.Count(warnings.Length - MostWarningsBeside, "more warning")).Append("</a>, before the methods.</p>\n");
        html.Append("</aside>\n</div>\n");
    }

    private void Image(DrawnFigure figure)
    {
        html.Append("<figure>").Append(FormattableString.Invariant($"<img width=\"{figure.Width}\" height=\"{figure.Height}\" alt=\"{Escape(figure.Figure.Title)}\" src=\"data:image/png;base64,"))
            .Append(Convert.ToBase64String(figure.Png)).Append("\">\n");
        if (figure.Figure.Caption.Length > 0)
            Element("figcaption", figure.Figure.Caption);
        html.Append("</figure>\n");
    }

    private void Table(ReportTable table)
    {
        string[] classes = [.. table.Header.Select((_, c) => table.Rows.Any(row => row[c].Split(' ').Any(word => word.Length > 30)) ? " class=\"long\""
            : c > 0 && table.Rows.All(row => row[c] is "" or [(>= '0' and <= '9') or '-' or '+', ..]) ? " class=\"number\"" : "")];
        html.Append("<div class=\"table\"><table>\n");
        Element("caption", table.Caption);
        foreach ((IEnumerable<IReadOnlyList<string>> rows, string group, string cell) in new[] { ([table.Header], "thead", "th"), (table.Rows.AsEnumerable(), "tbody", "td") })
            html.Append('<').Append(group).Append('>').AppendJoin("", rows.Select(row => $"<tr>{string.Concat(row.Select((text, c) => $"<{cell}{classes[c]}>{Escape(text)}</{cell}>"))}</tr>\n")).Append("</").Append(group).Append('>');
        html.Append("</table></div>\n");
    }

    private void List(IEnumerable<string> items, string attributes = "") => html.Append("<ul").Append(attributes).Append(">\n").AppendJoin("", items.Select(item => $"<li>{Escape(item)}</li>\n")).Append("</ul>\n");

    private void Element(string tag, string text, string attributes = "") => html.Append('<').Append(tag).Append(attributes).Append('>').Append(Escape(text)).Append("</").Append(tag).Append(">\n");
}
