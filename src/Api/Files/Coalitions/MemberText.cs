using System.Text;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Coalitions;

/// <summary>
/// A coalition written as its members' names: {A, B}, (0, 1), ['a', 'b'], A+B, A|B, A>B, A and B, 1 2 or s_0_1.
/// A name in quotes may hold anything.
/// </summary>
internal static partial class MemberText
{
    /// <summary>Stands in a glue for a word or an arrow between members, as in "A and B" or "A -> B".</summary>
    private const char Conjunction = '\u0001';

    /// <summary>Each entry is a set of characters, any of which stands between members.</summary>
    private static readonly string[] Glues =
        [",", "+", "|", ";", "&", "/", ",+|;&", ">", "\n", "、，＋", "\u0001", ",&\u0001", " \u00A0", "_", "-"];

    /// <summary>
    /// Of the glues that cut anything, the one under which the texts name the fewest players. A wrong one either leaves whole
    /// coalitions as names, or cuts names such as "New York" and "R&amp;D" into more pieces, some of which repeat.
    /// </summary>
    public static string FindGlue(IReadOnlyList<string> texts) => Glues
        .Where(glue => glue == Glues[0] || texts.Any(text => Marked(text, glue).ContainsAny(glue)))
        .MinBy(glue => Clumsiness([.. texts.Select(text => Split(Unwrap(text), glue))]))!;

    /// <summary>The text inside any brackets, and after a prefix such as the v of v({1, 2}).</summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        foreach (ValueMatch prefix in Prefix().EnumerateMatches(text))
            text = text[prefix.Length..];
        while (IsWrapped(text))
            text = text[1..^1].Trim();
        return text;
    }

    public static List<string> Split(ReadOnlySpan<char> text, string glue)
    {
        List<string> members = [];
        text = Marked(text, glue).TrimStart();
        while (!text.IsEmpty)
        {
            if (TryUnquote(ref text, glue) is { } quoted)
            {
                members.Add(quoted);
            }
            else
            {
                int end = text.IndexOfAny(glue) is >= 0 and int at ? at : text.Length;
                if (end > 0)
                    members.Add(text[..end].TrimEnd().ToString());
                text = text[Math.Min(end + 1, text.Length)..];
            }

            text = text.TrimStart();
        }

        return members;
    }

    /// <summary>Text that reads back as these names. Its brace keeps a spreadsheet from taking it for a formula or a date.</summary>
    public static string Join(IEnumerable<string> names) => $"{{{string.Join(", ", names.Select(Quoted))}}}";

    private static string Quoted(string name) =>
        PlainName().IsMatch(name) && !Conjunctions().IsMatch(name) ? name : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static (bool CutsNothing, double Names) Clumsiness(List<string>[] coalitions)
    {
        int names = coalitions.SelectMany(members => members).Distinct().Sum(name => 1 + name.Count(",+|;".Contains));
        int withRepeats = coalitions.Count(members => members.Distinct().Count() < members.Count);
        return (coalitions.All(members => members.Count < 2), names + (withRepeats / 2.0));
    }

    private static ReadOnlySpan<char> Marked(ReadOnlySpan<char> text, string glue) =>
        glue.Contains(Conjunction) && !text.Contains('"') ? Conjunctions().Replace(text.ToString(), $"{Conjunction}") : text;

    /// <summary>Whether the first bracket closes at the end, unlike that of "(a) + (b)".</summary>
    private static bool IsWrapped(ReadOnlySpan<char> text) =>
        text is ['{', .., '}'] or ['[', .., ']'] or ['(', .., ')'] or ['<', .., '>']
        && (!text[1..^1].Contains(text[^1]) || text.ContainsAny('"', '\''));

    /// <summary>Takes a name in quotes off the front; a doubled quote stands for one. An apostrophe that starts a name is left.</summary>
    private static string? TryUnquote(ref ReadOnlySpan<char> text, string glue)
    {
        char quote = text[0];
        if (quote is not ('"' or '\''))
            return null;
        var name = new StringBuilder();
        ReadOnlySpan<char> rest = text[1..];
        while (rest.IndexOf(quote) is >= 0 and int close)
        {
            name.Append(rest[..close]);
            rest = rest[(close + 1)..];
            if (!rest.StartsWith(quote))
            {
                if (!rest.IsEmpty && !glue.Contains(rest[0]) && !(rest.TrimStart() is [char next, ..] && glue.Contains(next)))
                    return null;
                text = rest;
                return name.ToString();
            }

            name.Append(quote);
            rest = rest[1..];
        }

        return null;
    }

    [GeneratedRegex(@"^(?:(?:[A-Za-zνπ]|val|value|cost|set|frozenset)(?=[({].*[)}]$)|[vVcC](?=\[[^\[]*\]$)|s_(?=[0-9_]*$))")]
    private static partial Regex Prefix();

    [GeneratedRegex(@" (?:and|AND|plus|with|und|et|och|og|y) |[-=]>|[→∪]")]
    private static partial Regex Conjunctions();

    [GeneratedRegex(@"^[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}. ]*[\p{L}\p{N}\p{M}.])?\z", RegexOptions.NonBacktracking)]
    private static partial Regex PlainName();
}
