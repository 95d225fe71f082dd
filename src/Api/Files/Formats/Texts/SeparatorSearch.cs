using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Finds what stands between the cells of a text, from a sample of its lines.</summary>
internal static class SeparatorSearch
{
    private const int SampleLines = 200;
    private const int LongestSample = 1 << 14;

    /// <summary>Marks that seldom stand inside a cell. One that cuts every line alike needs no number to show it.</summary>
    private static readonly Separator[] Strong = [Separator.Tab, Separator.Semicolon];

    public static Separator Find(string text, Import import)
    {
        if (import.Query["separator"] is { } given)
            return Named(given, import);
        string[] lines = [.. Sample(text).Where(line => !string.IsNullOrWhiteSpace(line) && !Comments.LooksLikeOne(line))];
        if (OneColumn.Fits(lines, import))
            return Separator.None;
        Separator found = BestFit(lines);
        if (!CutsAllAlike(found, lines))
            found = SureMarks(lines).FirstOrDefault(separator => CutsAllAlike(separator, lines)) ?? found;
        if (found != Separator.Comma && found != Separator.None)
            import.Note($"Cells are separated by: {found.Name}.");
        return found;
    }

    /// <summary>A comma may be a decimal mark, but not in a first line without digits.</summary>
    private static Separator[] SureMarks(string[] lines) =>
        lines is [string first, ..] && !first.Any(char.IsAsciiDigit) ? [.. Strong, Separator.Comma] : Strong;

    private static Separator Named(string given, Import import)
    {
        if (Separator.All.FirstOrDefault(separator => given == separator.Mark.ToString()) is { } byMark)
            return byMark;
        string? name = import.Query.OneOf("separator", [.. Separator.All.Select(separator => separator.Name)]);
        return Separator.All.First(separator => separator.Name == name);
    }

    /// <summary>
    /// The first mark that cuts about as many lines as any other does into equally many cells, with a number among them.
    /// The glue inside coalitions fails this, since their sizes differ.
    /// </summary>
    private static Separator BestFit(string[] lines)
    {
        Fit[] fits = [.. Separator.All.Select(separator => FitOf(separator, lines))];
        int mostLines = fits.Max(fit => fit.Lines);
        if (mostLines == 0)
            return Separator.All.FirstOrDefault(separator => lines.Any(line => line.Contains(separator.Mark))) ?? Separator.None;
        if (mostLines > 1)
            return fits.First(fit => 3 * fit.Lines >= 2 * mostLines).Separator;

        // Values in one long line outweigh a title such as "N = 5". Spaces may also stand inside each of them.
        int widest = fits.Max(fit => fit.Widest);
        Fit? list = fits.FirstOrDefault(fit => fit.Widest > 2 && (fit.CutsIntoNumbers || 2 * fit.Widest > widest));
        return (list ?? fits.First(fit => fit.Lines == 1)).Separator;
    }

    private static bool CutsAllAlike(Separator separator, string[] lines) => lines.Length > 2
        && lines.Select(line => DelimitedText.Split(line, separator).Length).Distinct().ToArray() is [> 1];

    private static Fit FitOf(Separator separator, string[] lines)
    {
        string[][] rows =
        [
            .. lines.Where(line => line.Contains(separator.Mark))
                .Select(line => DelimitedText.Split(line, separator))
                .Where(cells => cells.Length > 1 && cells.Any(cell => NumberText.IsNumber(cell))),
        ];
        int alike = rows.CountBy(cells => cells.Length).Select(same => same.Value).DefaultIfEmpty().Max();
        string[] widest = rows.MaxBy(cells => cells.Length) ?? [];

        // The last cell of a long line is cut off in the sample.
        return new Fit(separator, alike, widest.Length, widest.SkipLast(1).All(cell => NumberText.IsNumber(cell)));
    }

    /// <summary>Lines from all over the text, in their order; every line of a short one.</summary>
    private static IEnumerable<string> Sample(string text)
    {
        int stride = text.Length <= LongestSample ? 0 : text.Length / SampleLines;
        for (int start = 0; start < text.Length;)
        {
            int end = LineEnd(text, start);
            yield return text[start..Math.Min(end, start + LongestSample)];
            int skipTo = start < SampleLines ? end : Math.Clamp(start + stride, end, text.Length);
            start = LineEnd(text, skipTo) + 1;
            if (start < text.Length && text[start] == '\n')
                start++;
        }
    }

    private static int LineEnd(string text, int from)
    {
        int length = text.AsSpan(from).IndexOfAny('\n', '\r');
        return length < 0 ? text.Length : from + length;
    }

    /// <summary>How well a separator cuts the sample: into equally many cells in so many lines, and the widest line into so many.</summary>
    private sealed record Fit(Separator Separator, int Lines, int Widest, bool CutsIntoNumbers);
}
