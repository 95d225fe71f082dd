using System.Globalization;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A vector or a matrix as R prints it. Labels such as [1], [2,] and [,3] are positions, and no data.</summary>
internal static partial class RPrintout
{
    private const string Format = "r";

    /// <summary>Null for any other text.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        string[][] start = [.. Shown(TextFile.StartOf(text), import.Limits).Select(line => line.Words)];
        if (start is [["[1]", _, _, ..], ..] && start.SkipLast(1).All(words => Position().IsMatch(words[0])))
            return ReadVector(text, import);
        if (start is [["[,1]", ..], ..] or [_, ["[1,]", _, ..], ..] && !start.Skip(2).Any(words => words[0] is ['[', .., ',']))
            return ReadMatrix(text, start, import);
        if (IsTriangle(start))
            return ReadTriangle(text, import);
        return IsWrappedNamedVector(start) ? ReadNamedVector(text, import) : null;
    }

    /// <summary>The words of each line but the commands, without the ## that reports put before output.</summary>
    private static IEnumerable<(int Number, string[] Words)> Shown(string text, Limits limits) => TextFile.Lines(text)
        .Where(line => !line.Text.StartsWith('>'))
        .Select(line => (line.Number, Words: TextFile.Words(line.Text is ['#', '#', ' ', .. string output] ? output : line.Text, limits)))
        .Where(line => line.Words.Length > 0);

    private static Grid ReadVector(string text, Import import)
    {
        List<string> values = [];
        foreach ((int number, string[] words) in Shown(text, import.Limits))
        {
            string due = string.Create(CultureInfo.InvariantCulture, $"[{values.Count + 1}]");
            Require.That(words[0] == due, $"row {number}", $"Found {Require.Quote(words[0])} where {due} is due; paste one whole vector.");
            values.AddRange(words.Skip(1));
        }

        var grid = new Grid(Format, import) { Separator = Separator.Space };
        grid.AddPrintedRow(Shown(text, import.Limits).First().Number, values);
        return grid;
    }

    /// <summary>Its rows or its columns may have names. With both it is ordinary text, whose header lacks a cell.</summary>
    private static Grid ReadMatrix(string text, string[][] start, Import import)
    {
        bool hasTitles = start[0][0] != "[,1]";
        bool hasRowNames = start is not [_, ["[1,]", ..], ..];
        var blocks = new ColumnBlocks();
        int columns = 0;
        int lastLine = 0;
        foreach ((int number, string[] words) in Shown(text, import.Limits))
        {
            lastLine = number;
            bool isHeader = hasTitles ? !RowLabel().IsMatch(words[0]) : ColumnLabel().IsMatch(words[0]);
            if (isHeader)
            {
                blocks.EndBlock(number);
                columns = words.Length;
                blocks.Add(number, words);
                continue;
            }

            bool fitsHeader = hasRowNames ? words.Length > columns : words.Length == columns + 1;
            Require.That(fitsHeader, $"row {number}", $"Expected a label and {columns} numbers, one for each word of the header.");
            string label = string.Join(' ', words[..^columns]);
            blocks.Add(number, hasRowNames && blocks.IsFirstBlock ? [label, .. words[^columns..]] : words[^columns..]);
        }

        blocks.EndBlock(lastLine);
        var grid = new Grid(Format, import) { Separator = Separator.Space, HasTitles = hasTitles };
        foreach ((int line, List<string> words) in blocks.Rows.Skip(hasTitles ? 0 : 1))
            grid.AddPrintedRow(line, words);
        return grid;
    }

    /// <summary>What dist prints: the triangle below the diagonal, without its empty first row and last column.</summary>
    private static bool IsTriangle(string[][] lines) => lines is [[_, var second, ..], [var label, _], [_, _, _], ..]
        && label == second
        && lines.Length == lines[0].Length + 1
        && lines.Index().Skip(1).All(line => line.Item.Length == line.Index + 1 && line.Item.Skip(1).All(TextFile.IsPrintedNumber));

    private static Grid ReadTriangle(string text, Import import)
    {
        (int Number, string[] Words)[] lines = [.. Shown(text, import.Limits)];
        string[] names = [.. lines[0].Words, lines[^1].Words[0]];
        var grid = new Grid(Format, import) { HasTitles = true };
        grid.AddRow(lines[0].Number, ["", .. names]);
        grid.AddPrintedRow(lines[0].Number, [names[0], "0"]);
        foreach ((int number, string[] words) in lines.Skip(1))
            grid.AddPrintedRow(number, [.. words, "0"]);
        return grid;
    }

    /// <summary>Lines of names, each above a line of as many numbers.</summary>
    private static bool IsWrappedNamedVector(string[][] lines) => lines is [[_, _, ..], _, _, _, ..]
        && lines.Chunk(2).Take(Math.Max(2, (lines.Length / 2) - 1)).All(pair => AreNamesAndValues(pair[0], pair[1]));

    private static bool AreNamesAndValues(string[] names, string[] values) =>
        names.Length == values.Length && !names.Any(TextFile.IsPrintedNumber) && values.All(TextFile.IsPrintedNumber);

    private static Grid ReadNamedVector(string text, Import import)
    {
        var blocks = new ColumnBlocks();
        foreach ((int Number, string[] Words)[] pair in Shown(text, import.Limits).Chunk(2))
        {
            if (pair is not [var names, var values] || !AreNamesAndValues(names.Words, values.Words))
                throw new InvalidInputException($"row {pair[0].Number}", "Expected a line of names above a line of as many numbers.");
            blocks.Add(names.Number, names.Words);
            blocks.Add(values.Number, values.Words);
            blocks.EndBlock(values.Number);
        }

        var grid = new Grid(Format, import) { Separator = Separator.Space };
        foreach ((int line, List<string> words) in blocks.Rows)
            grid.AddPrintedRow(line, words);
        return grid;
    }

    [GeneratedRegex(@"^\[[0-9]+\]$")]
    private static partial Regex Position();

    [GeneratedRegex(@"^\[[0-9]+,\]$")]
    private static partial Regex RowLabel();

    [GeneratedRegex(@"^\[,[0-9]+\]$")]
    private static partial Regex ColumnLabel();
}
