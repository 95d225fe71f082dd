using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>Splits CSV, TSV and space-separated text into cells.</summary>
internal static partial class DelimitedText
{
    private static readonly SearchValues<char> Brackets = SearchValues.Create("{([])}");

    public static Grid Read(string text, Import import)
    {
        Separator separator = Separator.Of(text, import);
        var grid = new Grid("csv", import) { Separator = separator };
        (int Number, string[] Cells)? comment = null;
        (int comments, int firstComment) = (0, 0);
        foreach ((int number, string raw, string[] cells) in Rows(text.TrimEnd('\x1A'), separator, strict: true))
        {
            if (IsComment(raw))
            {
                (comments, firstComment) = (comments + 1, comments == 0 ? number : firstComment);
                comment = grid.RowCount == 0 && CommentedTitles().Match(raw) is { Success: true } titles ? (number, Split(titles.Groups[1].Value, separator)) : null;
                continue;
            }

            // numpy.savetxt writes its header as a comment.
            if (comment is { } header && header.Cells.Length == cells.Length && cells.Any(cell => NumberText.IsNumber(cell)))
            {
                grid.AddRow(header.Number, header.Cells);
                comments--;
            }

            comment = null;
            grid.AddRow(number, cells);
        }

        if (comments > 0)
            import.Note(comments == 1 ? $"Skipped row {firstComment} as a comment." : $"Skipped {comments} rows as comments, from row {firstComment} on.");
        return grid;
    }

    public static string[] Split(string line, Separator separator) => Rows(line, separator, strict: false).Select(row => row.Cells).FirstOrDefault() ?? [];

    /// <summary>A remark, a code fence, a ruled line or Excel's hint at the separator.</summary>
    public static bool IsComment(string line) => Comment().IsMatch(line);

    private static IEnumerable<(int Number, string Raw, string[] Cells)> Rows(string text, Separator separator, bool strict)
    {
        bool isSpace = separator == Separator.Space, hasStrayQuote = false;
        using var reader = CsvReader.FromText(isSpace ? text.Replace('\t', ' ') : text, new CsvReaderOptions
        {
            Separator = separator.Mark,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = !isSpace,
            OnMalformedRecord = _ => hasStrayQuote = true,
        });
        for (int number = 1; reader.Read(); number++, hasStrayQuote = false)
        {
            string raw = Encoding.UTF8.GetString(reader.RawRecord);

            // A quote that is never closed swallows the rows after it.
            if (strict && hasStrayQuote && raw.AsSpan().TrimEnd().ContainsAny('\n', '\r'))
                throw new InvalidInputException($"row {number}", "Found a quotation mark that is not closed in its cell; close it, or take it out.");
            string[] cells = new string[reader.FieldCount];
            for (int column = 0; column < cells.Length; column++)
                cells[column] = reader.GetString(column);
            if (raw.AsSpan().ContainsAny('{', '(', '['))
                cells = JoinBracketed(cells, separator);
            yield return (number, raw, isSpace ? Array.FindAll(cells, cell => cell.Length > 0) : cells);
        }
    }

    /// <summary>Puts together a coalition such as {A,B} that was typed without quotes, and so was cut at its commas.</summary>
    private static string[] JoinBracketed(string[] cells, Separator separator)
    {
        List<string> joined = [];
        for (int first = 0; first < cells.Length; first++)
        {
            int last = first;
            if (OpensBracket().IsMatch(cells[first]))
            {
                int next = Array.FindIndex(cells, first + 1, cell => cell.AsSpan().ContainsAny(Brackets));
                last = next >= 0 && ClosesBracket().IsMatch(cells[next]) ? next : first;
            }

            joined.Add(string.Join(separator.Mark, cells, first, last - first + 1));
            first = last;
        }

        return [.. joined];
    }

    [GeneratedRegex(@"^\s*(?:(?:#+|%+|//)\s|#[A-Za-z][^,;\t]*$|%%|```|""?sep=.""?\s*$|[|+]?[ :]*[-=]{3}[-=|+: ]*\s*$)", RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^# ?([^0-9:]+)$")]
    private static partial Regex CommentedTitles();

    [GeneratedRegex(@"^[A-Za-z]{0,9}[{(\[][^})\]]*$")]
    private static partial Regex OpensBracket();

    [GeneratedRegex(@"^[^{(\[})\]]*[})\]]+$")]
    private static partial Regex ClosesBracket();
}
