using System.Globalization;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A vector or a matrix as typed in R: <c>c(1, 2, 3)</c>, <c>c(A = 4, B = 3)</c> or <c>matrix(c(…), nrow = 2)</c>.</summary>
internal static partial class RCode
{
    /// <summary>Null for any other text.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        Match start = Start().Match(TextFile.StartOf(text));
        if (!start.Success)
            return null;
        string code = text[start.Length..];
        List<string> names = [];
        List<string> values = [];
        int end = 0;
        for (Match item = Item().Match(code); item.Success; item = item.NextMatch())
        {
            if (item.Groups["name"].Success)
                names.Add(item.Groups["name"].Value);
            values.Add(item.Groups["value"].Value);
            import.Limits.RequireColumns(values.Count, "file", atLeast: true);
            end = item.Index + item.Length;
        }

        // A list of coalitions may start with c(1) too.
        bool isMatrix = start.Groups["matrix"].Success;
        Match close = (isMatrix ? EndOfMatrix() : EndOfVector()).Match(code[end..]);
        if (!close.Success || values.Count == 0 || (names.Count > 0 && names.Count < values.Count))
            return null;

        var grid = new Grid("r", import) { Separator = Separator.Space };
        if (isMatrix)
        {
            AddMatrix(grid, values, close);
            return grid;
        }

        grid.AddRow(1, names);
        grid.AddPrintedRow(grid.RowCount + 1, values);
        return grid;
    }

    /// <summary>R fills a matrix column by column, unless it is told otherwise.</summary>
    private static void AddMatrix(Grid grid, List<string> values, Match arguments)
    {
        int? givenColumns = SideIn(arguments, "columns");
        int rows = SideIn(arguments, "rows") ?? values.Count / (givenColumns ?? 1);
        int columns = givenColumns ?? values.Count / rows;
        Require.That((long)rows * columns == values.Count, "file", $"Found {values.Count} numbers for a matrix of {rows} by {columns}.");
        bool isByRow = arguments.Groups["byRow"].Success;
        for (int row = 0; row < rows; row++)
        {
            int first = isByRow ? row * columns : row;
            int step = isByRow ? 1 : rows;
            grid.AddPrintedRow(row + 1, Enumerable.Range(0, columns).Select(column => values[first + (column * step)]));
        }
    }

    private static int? SideIn(Match arguments, string name) =>
        arguments.Groups[name] is { Success: true } side ? int.Parse(side.ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"\A(?>\s+|#.*)*(?:>\s*)?(?>[\w.]+\s*(?:=|<-)\s*)?(?<matrix>matrix\(\s*(?:data\s*=\s*)?)?c\(")]
    private static partial Regex Start();

    [GeneratedRegex("""
        \G(?>\s+|\#.*)*
        (?:(?:(?<name>(?>[\w.]+))|"(?<name>[^"]*)"|'(?<name>[^']*)'|`(?<name>[^`]*)`)\s*=\s*)?
        (?<value>(?>[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?|NA))L?
        (?>\s+|\#.*)*(?:,|(?=\)))
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Item();

    [GeneratedRegex(@"\A\s*\)(?>[\s;]+|#.*)*\z")]
    private static partial Regex EndOfVector();

    [GeneratedRegex("""
        \A\s*\)
        (?:\s*,\s*(?<rows>[1-9][0-9]{0,8})(?:\s*,\s*(?<columns>[1-9][0-9]{0,8}))?)?
        (?:\s*,\s*(?:nrow\s*=\s*(?<rows>[1-9][0-9]{0,8})|ncol\s*=\s*(?<columns>[1-9][0-9]{0,8})
          |byrow\s*=\s*(?:(?<byRow>TRUE|T)|FALSE|F))){0,3}
        \s*\)(?>[\s;]+|\#.*)*\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex EndOfMatrix();
}
