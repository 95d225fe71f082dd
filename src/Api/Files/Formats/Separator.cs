using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>What stands between the cells of a text file.</summary>
internal sealed record Separator(string Name, char Mark)
{
    private const int SampleLines = 200;
    private const int LongestSample = 1 << 14;

    public static Separator Comma { get; } = new("comma", ',');

    public static Separator Semicolon { get; } = new("semicolon", ';');

    public static Separator Space { get; } = new("space", ' ');

    public static Separator None { get; } = new("none", '\x1F');

    /// <summary>Marks that seldom stand inside a cell come first.</summary>
    private static Separator[] All { get; } = [new("tab", '\t'), Semicolon, Comma, new("pipe", '|'), new("equals", '='), new("colon", ':'), Space, None];

    /// <summary>
    /// The first mark that cuts about as many lines as any other does into equally many cells, with a number among them.
    /// The glue inside coalitions fails this, since their sizes differ.
    /// </summary>
    public static Separator Of(string text, Import import)
    {
        if (import.Query["separator"] is { } given)
            return All.FirstOrDefault(separator => given == separator.Mark.ToString()) ?? All.First(separator => separator.Name == import.Query.OneOf("separator", [.. All.Select(one => one.Name)]));
        string[] lines = [.. Sample(text).Where(line => !string.IsNullOrWhiteSpace(line) && !DelimitedText.IsComment(line))];
        if (IsOneColumn(lines, import))
            return None;
        int[] cells = new int[All.Length], fits = new int[All.Length];
        foreach ((int i, Separator separator) in All.Index())
        {
            int[] widths = [.. lines.Where(line => line.Contains(separator.Mark)).Select(line => DelimitedText.Split(line, separator))
                .Where(row => row.Length > 1 && row.Any(cell => NumberText.IsNumber(cell))).Select(row => row.Length)];
            (fits[i], cells[i]) = (widths.CountBy(width => width).Select(same => same.Value).DefaultIfEmpty().Max(), widths.DefaultIfEmpty().Max());
        }

        // Values in one long line outweigh a title such as "N = 5".
        Separator found = fits.Max() switch
        {
            0 => All.FirstOrDefault(separator => lines.Any(line => line.Contains(separator.Mark))) ?? None,
            1 => All[Array.FindIndex(cells, count => count > 2 && 2 * count > cells.Max()) is >= 0 and int wide ? wide : Array.IndexOf(fits, 1)],
            int best => All[Array.FindIndex(fits, count => 3 * count >= 2 * best)],
        };
        if (found != Comma && found != None)
            import.Note($"Cells are separated by: {found.Name}.");
        return found;
    }

    /// <summary>One number a line. Lines such as 2,5 count only if something shows that they are not pairs.</summary>
    private static bool IsOneColumn(string[] lines, Import import)
    {
        string[] titles = [.. lines.TakeWhile(line => !NumberText.IsNumber(line))], numbers = lines[titles.Length..];
        if (numbers.Length < 3 || titles.Length >= numbers.Length || !numbers.All(line => NumberText.IsNumber(line)))
            return false;
        return import.Query.Peek("decimal") is not null
            || numbers.SkipLast(1).Any(line => !line.Trim().AsSpan().ContainsAny(',', ' '))
            || (titles is [.., string header] && !header.Trim().AsSpan().ContainsAny(',', ' ') && import.Query.Peek("members") is null);
    }

    /// <summary>Lines from all over the text, in their order; every line of a short one.</summary>
    private static IEnumerable<string> Sample(string text)
    {
        int stride = text.Length <= LongestSample ? 0 : text.Length / SampleLines;
        for (int start = 0; start < text.Length;)
        {
            int end = LineEnd(start);
            yield return text[start..Math.Min(end, start + LongestSample)];
            start = LineEnd(start < SampleLines ? end : Math.Max(end, Math.Min(text.Length, start + stride))) + 1;
            start += start < text.Length && text[start] == '\n' ? 1 : 0;
        }

        int LineEnd(int from) => text.AsSpan(from).IndexOfAny('\n', '\r') is >= 0 and int length ? from + length : text.Length;
    }
}
