using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Splits CSV, TSV and space-separated text into cells.</summary>
internal static partial class DelimitedText
{
    private const int StartLines = 30;
    private static readonly SearchValues<char> Brackets = SearchValues.Create("{([])}");

    public static Grid Read(string text, Import import)
    {
        Separator separator = SeparatorSearch.Find(text, import);
        if (separator == Separator.Space && AlignedColumns.TryRead(text, import) is { } aligned)
            return aligned;
        var grid = new Grid(separator.Format, import) { Separator = separator };
        using IEnumerator<Line> lines = Lines(text.TrimEnd('\x1A'), separator, import.Limits).GetEnumerator();
        List<Line> head = TakeHead(lines);
        Line[] start = [.. head.Where(line => !Comments.LooksLikeOne(line.Raw))];
        var comments = new Comments(start, separator, import);
        int? shortHeader = RowNames.LackTitle(start, separator) ? start[0].Number : null;
        int? commentedHeader = head.FindLast(line => comments.TitlesIn(line) is not null)?.Number;
        foreach (Line line in head.Concat(Rest(lines)))
        {
            if (line.Number == shortHeader)
                grid.AddRow(line.Number, ["", .. line.Cells]);
            else if (line.Number == commentedHeader)
                grid.AddRow(line.Number, comments.TitlesIn(line)!);
            else if (!Comments.LooksLikeOne(line.Raw) || comments.IsRow(line))
                grid.AddRow(line.Number, line.Cells);
            else
                grid.SetLineAside(line.Number, "a comment");
        }

        if (shortHeader is not null)
            import.Note("The header is one cell short, so the first column was taken for the names of the rows.");
        if (grid.SetAside is [var only])
            import.Note($"Skipped row {only.Number} as a comment.");
        if (grid.SetAside is [var first, _, ..])
            import.Note($"Skipped {grid.SetAside.Count} rows as comments, from row {first.Number} on.");
        return grid;
    }

    public static string[] Split(string line, Separator separator) =>
        Lines(line, separator, limits: null).Select(record => record.Cells).FirstOrDefault() ?? [];

    /// <summary>The lines up to the first few that are no comments.</summary>
    private static List<Line> TakeHead(IEnumerator<Line> lines)
    {
        List<Line> head = [];
        int rows = 0;
        while (rows < StartLines && lines.MoveNext())
        {
            head.Add(lines.Current);
            rows += Comments.LooksLikeOne(lines.Current.Raw) ? 0 : 1;
        }

        return head;
    }

    private static IEnumerable<Line> Rest(IEnumerator<Line> lines)
    {
        while (lines.MoveNext())
            yield return lines.Current;
    }

    /// <summary>The records that are not blank. Without <paramref name="limits"/> nothing is refused, as in a sample.</summary>
    private static IEnumerable<Line> Lines(string text, Separator separator, Limits? limits)
    {
        bool isSpace = separator == Separator.Space;
        bool hasStrayQuote = false;
        using var reader = CsvReader.FromText(isSpace ? text.Replace('\t', ' ') : text, new CsvReaderOptions
        {
            Separator = separator.Mark,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = !isSpace,
            OnMalformedRecord = _ => hasStrayQuote = true,
        });
        for (int number = 1; reader.Read(); number++)
        {
            string[] cells = CellsOf(reader, isSpace, limits);
            string raw = Encoding.UTF8.GetString(reader.RawRecord);

            // A quote that is never closed swallows the rows after it.
            if (limits is not null && hasStrayQuote && raw.AsSpan().TrimEnd().ContainsAny('\n', '\r'))
                throw new InvalidInputException($"row {number}", "Found a quotation mark that is not closed; close it, or take it out.");
            hasStrayQuote = false;
            var line = new Line(number, raw, raw.AsSpan().ContainsAny('{', '(', '[') ? JoinBracketed(cells, separator) : cells);
            if (!line.IsBlank)
                yield return line;
        }
    }

    /// <summary>A run of spaces is one separator, but "" between spaces is an empty cell.</summary>
    private static string[] CellsOf(CsvReader reader, bool isSpace, Limits? limits)
    {
        if (!isSpace)
            limits?.RequireColumns(reader.FieldCount, "file");
        List<string> cells = new(isSpace ? 0 : reader.FieldCount);
        for (int column = 0; column < reader.FieldCount; column++)
        {
            if (!isSpace || !reader.GetRawSpan(column).IsEmpty)
                cells.Add(reader.GetString(column));
            limits?.RequireColumns(cells.Count, "file", atLeast: true);
        }

        return [.. cells];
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

    [GeneratedRegex(@"^[A-Za-z]{0,9}[{(\[][^})\]]*$")]
    private static partial Regex OpensBracket();

    [GeneratedRegex(@"^[^{(\[})\]]*[})\]]+$")]
    private static partial Regex ClosesBracket();
}
