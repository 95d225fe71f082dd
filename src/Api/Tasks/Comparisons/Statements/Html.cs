using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>Markup in which users' text stays text: every hole of a template is escaped, unless it is markup already.</summary>
internal sealed class Html
{
    private readonly string _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty { get; } = new("");

    public static Html Of(Template template) => new(template.Markup.ToString());

    /// <summary>For the service's own files, and never for anything that a request holds.</summary>
    public static Html Trusted(string markup) => new(markup);

    public override string ToString() => _markup;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => Markup.Append(markup);

        public void AppendFormatted(string? text) => Markup.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(int number) => Markup.Append(number.ToString("N0", CultureInfo.InvariantCulture));

        public void AppendFormatted(Html html) => Markup.Append(html._markup);

        public void AppendFormatted(IEnumerable<Html> parts) => Markup.AppendJoin("", parts.Select(part => part._markup));
    }
}
