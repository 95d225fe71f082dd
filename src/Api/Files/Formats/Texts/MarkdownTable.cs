using System.Buffers;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A table of bars and ruled lines, as Markdown has it and as database clients print it.</summary>
internal static partial class MarkdownTable
{
    private static readonly SearchValues<char> RuleMarks = SearchValues.Create("-=:|+ \t");

    /// <summary>Null for any other text.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        string[] start = [.. TextFile.Lines(TextFile.StartOf(text)).Select(line => line.Text)];
        bool hasRuleAboveBars = start.Zip(start.Skip(1)).Any(pair => IsRule(pair.First) && HasBar(pair.Second));
        if (!hasRuleAboveBars || import.Query.Peek("separator") is not null)
            return null;

        List<(int Number, string Text)> lines = [.. TextFile.Lines(text)];
        int first = lines.FindIndex(line => HasBar(line.Text));
        int last = lines.FindLastIndex(line => HasBar(line.Text));
        var grid = new Grid("markdown", import) { Separator = Separator.Pipe };
        foreach ((int index, (int number, string line)) in lines.Index())
        {
            if (IsRule(line))
                continue;
            if (index >= first && index <= last)
                grid.AddRow(number, CellsOf(line, import.Limits));
            else
                grid.SetLineAside(number, "text outside the table");
        }

        import.Note("Read a table drawn with pipes and ruled lines.");
        if (grid.SetAside is [var outside, ..])
            import.Note($"Skipped the text outside the table, from row {outside.Number} on.");
        return grid;
    }

    private static bool HasBar(string line) => line.Contains('|', StringComparison.Ordinal);

    /// <summary>A row of single dashes is data: zeros, as accountants write them.</summary>
    private static bool IsRule(string line) => !line.AsSpan().ContainsAnyExcept(RuleMarks) && line.AsSpan().ContainsAny('|', '+')
        && (Dashes().IsMatch(line) || line.StartsWith("|-|", StringComparison.Ordinal));

    private static IEnumerable<string> CellsOf(string line, Limits limits)
    {
        string[] cells = Bar().Split(line.StartsWith('|') ? line[1..] : line, limits.Columns + 1);
        return cells.Select(cell => Escape().Replace(WithoutEmphasis(cell.Trim()), "$1"));
    }

    private static string WithoutEmphasis(string cell)
    {
        ReadOnlySpan<char> text = cell;
        while (text is ['*', _, .., '*'] or ['`', _, .., '`'] or ['_', _, .., '_'])
            text = text[1..^1];
        return text.ToString();
    }

    [GeneratedRegex("--|==|:-|-:")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Bar();

    [GeneratedRegex(@"\\([|{}\[\]_*#$])")]
    private static partial Regex Escape();
}
