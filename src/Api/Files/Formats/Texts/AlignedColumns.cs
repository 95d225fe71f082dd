using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A data frame as R and pandas print it, where a name may have spaces in it, and only their places tell the columns.</summary>
internal static class AlignedColumns
{
    /// <summary>A console prints no more; a longer text was written some other way.</summary>
    private const int LongestText = 1 << 20;

    /// <summary>Null unless the lines are equally long, and cutting them at each space would give rows of unequal width.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        if (text.Length > LongestText || text.AsSpan().ContainsAny('\t', '"'))
            return null;
        string[] lines = text.TrimEnd().ReplaceLineEndings("\n").Split('\n');
        if (lines.Length < 3 || lines.Any(line => line.Length != lines[0].Length || Comments.LooksLikeOne(line)))
            return null;
        if (lines.Skip(1).DistinctBy(line => TextFile.Words(line, import.Limits).Length).Count() == 1)
            return null;

        Range[] columns = [.. ColumnsOf(lines)];
        string[][] rows = [.. lines.Select(line => Array.ConvertAll(columns, column => line[column].Trim()))];
        if (columns.Length < 2 || rows[0].Skip(1).Contains("") || !rows.Skip(1).All(IsRowOfData))
            return null;
        var grid = new Grid(Separator.Space.Format, import) { Separator = Separator.Space };
        foreach ((int index, string[] cells) in rows.Index())
            grid.AddRow(index + 1, cells);
        return grid;
    }

    /// <summary>The stretches between the places at which every line has a space.</summary>
    private static IEnumerable<Range> ColumnsOf(string[] lines)
    {
        int start = 0;
        for (int place = 0; place <= lines[0].Length; place++)
        {
            if (place < lines[0].Length && lines.Any(line => line[place] != ' '))
                continue;
            if (place > start)
                yield return start..place;
            start = place + 1;
        }
    }

    /// <summary>Every cell is filled, and only words have spaces in them: "10 500" may be two cells that were not told apart.</summary>
    private static bool IsRowOfData(string[] cells) =>
        NumberText.IsNumber(cells[^1]) && cells.All(cell => cell.Length > 0 && (!cell.Contains(' ') || cell.Any(char.IsLetter)));
}
