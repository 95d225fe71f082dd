using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Lines such as "North,South 5", with two separators. Cut at either alone, they give two names and no amount.</summary>
internal static partial class PairsWithAmounts
{
    /// <summary>Null unless every line but a header has that form. A list of coalitions has not, since their sizes differ.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        if (import.Query.Peek("separator") is not null)
            return null;
        var grid = new Grid("text", import) { Separator = Separator.Space };
        foreach ((int number, string line) in TextFile.Lines(text))
        {
            string[] cells = [.. Pair().Match(line).Groups.Values.Skip(1).Select(group => group.Value)];
            if (cells is not [string from, string to, string amount] || NumberText.IsNumber(from) || NumberText.IsNumber(to))
                return null;
            if (grid.RowCount > 0 && !NumberText.IsNumber(amount))
                return null;
            grid.AddRow(number, cells);
        }

        if (grid.RowCount < 2)
            return null;
        import.Note("Read each line as two names and an amount. If the two are one name, set separator=space.");
        return grid;
    }

    [GeneratedRegex("""^([\w.&-]{1,200})[,;] ?([\w.&-]{1,200})[ \t]+(\S{1,200})$""")]
    private static partial Regex Pair();
}
