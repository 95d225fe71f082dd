using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>
/// Decides what a line that looks like a comment is. CSV has no comments, so "% share,time" may be a header and "# 1 plant,4" a row.
/// </summary>
/// <param name="start">The first lines that are neither blank nor look like comments.</param>
/// <param name="separator">What the lines were cut at.</param>
/// <param name="import">The query, which may settle it.</param>
internal sealed partial class Comments(IReadOnlyList<Line> start, Separator separator, Import import)
{
    private readonly int _width = UsualWidth(start);

    /// <summary>The header, or else the first row of data. Titles above it are narrower.</summary>
    private readonly Line? _firstFull = FirstFullLine(start);

    private string? Choice => import.Query.OneOf("comments", "read", "skip");

    /// <summary>A remark, a code fence, a ruled line, Excel's hint at the separator, or the footer of a printed pandas series.</summary>
    public static bool LooksLikeOne(string line) => Remark().IsMatch(line) || Furniture().IsMatch(line);

    /// <summary>The titles in a comment above data that has no other header, as numpy.savetxt writes them; otherwise null.</summary>
    public string[]? TitlesIn(Line comment)
    {
        Line? next = start.FirstOrDefault(line => line.Number > comment.Number);
        bool isJustAboveData = next is { HasNumber: true } && next == _firstFull;
        if (!isJustAboveData || !Remark().IsMatch(comment.Raw))
            return null;
        Line titles = comment with { Cells = WithoutMark(comment.Cells) };
        bool areWords = !titles.HasNumber && !titles.Cells.Any(title => title.EndsWith(':'));
        return areWords && titles.Fills(_width) && Choice != "skip" ? titles.Cells : null;
    }

    /// <summary>Whether the line is data. If it could be, and the query does not say, the file is refused.</summary>
    public bool IsRow(Line comment)
    {
        if (!CouldBeRow(comment))
            return false;
        if (import.Query.Rows("keepRows").Contains(comment.Number))
            return true;
        if (import.Query.Rows("ignoreRows").Contains(comment.Number))
            return false;
        string choice = Choice ?? throw Import.Unsettled(
            "comments",
            $"The line {Require.Quote(comment.Raw.Trim())} in row {comment.Number} starts like a comment, but is as wide as the data. "
            + "Set comments=read to read such lines, or comments=skip to leave them out.",
            ["read", "skip"]);
        return choice == "read";
    }

    private static int UsualWidth(IReadOnlyList<Line> lines) =>
        lines.CountBy(line => line.Cells.Length).DefaultIfEmpty().MaxBy(same => (same.Value, same.Key)).Key;

    private static Line? FirstFullLine(IReadOnlyList<Line> lines)
    {
        int width = UsualWidth(lines);
        return lines.FirstOrDefault(line => line.Fills(width));
    }

    private bool CouldBeRow(Line comment)
    {
        if (!comment.Fills(_width) || !Remark().IsMatch(comment.Raw))
            return false;

        // Among spaces, a mark that stands alone is the usual comment of an edge list, and no name.
        if (separator == Separator.Space && Mark().Replace(comment.Cells[0], "").Length == 0)
            return false;
        bool hasHeader = _firstFull is { HasNumber: false } && start.Any(line => line.HasNumber);
        return !hasHeader || comment.Number > _firstFull?.Number;
    }

    /// <summary>A percent sign in a cell belongs to its title, and a mark that is a whole cell titles the row numbers.</summary>
    private string[] WithoutMark(string[] cells)
    {
        string first = Mark().Replace(cells[0], "");
        if (separator == Separator.Space)
            return first.Length == 0 ? cells[1..] : [first, .. cells[1..]];
        return first.Length == 0 || cells[0].StartsWith('%') ? cells : [first, .. cells[1..]];
    }

    [GeneratedRegex(@"^\s*(?:(?:#+|%+|//)\s|#[A-Za-z][^,;\t]*$|%%)", RegexOptions.NonBacktracking)]
    private static partial Regex Remark();

    [GeneratedRegex(
        """^\s*(?:```|"?sep=."?\s*$|[|+]?[ :]*[-=]{3}[-=|+: ]*\s*$|(?:Name: .*, )?dtype: \w+\s*$|> [A-Za-z][\w.$()]*\s*$)""",
        RegexOptions.NonBacktracking)]
    private static partial Regex Furniture();

    [GeneratedRegex(@"^\s*(?:#+|%+|//)\s*")]
    private static partial Regex Mark();
}
