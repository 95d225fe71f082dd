using System.Globalization;
using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A vector or a matrix as MATLAB and Octave print it: under <c>v =</c> and a common factor, in blocks of columns.</summary>
internal static partial class MatlabPrintout
{
    /// <summary>Null for any other text.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        string[] start = [.. TextFile.Lines(TextFile.StartOf(text)).Select(line => line.Text)];
        if (!start.Any(line => Factor().IsMatch(line) || BlockTitle().IsMatch(line)) && !IsPlainPrintout(start, import.Limits))
            return null;

        var blocks = new ColumnBlocks();
        string? exponent = null;
        int lastLine = 0;
        foreach ((int number, string line) in TextFile.Lines(text))
        {
            lastLine = number;
            bool isAboveNumbers = blocks.Rows.Count == 0;
            if (line.StartsWith(">>", StringComparison.Ordinal) || (isAboveNumbers && Heading().IsMatch(line)))
                continue;
            if (isAboveNumbers && exponent is null && Factor().Match(line) is { Success: true } factor)
                exponent = factor.Groups["exponent"].Value;
            else if (BlockTitle().Match(line) is { Success: true } title)
                StartBlock(blocks, int.Parse(title.Groups["first"].ValueSpan, CultureInfo.InvariantCulture), number);
            else
                blocks.Add(number, NumbersIn(line, number, exponent, import.Limits));
        }

        blocks.EndBlock(lastLine);
        if (exponent is not null)
            import.Note($"Multiplied every number by 1e{exponent}, the factor above them. A printout shows only their first digits.");
        var grid = new Grid("matlab", import) { Separator = Separator.Space };
        foreach ((int line, List<string> words) in blocks.Rows)
            grid.AddPrintedRow(line, words);
        return grid;
    }

    private static bool IsPlainPrintout(string[] lines, Limits limits)
    {
        string[] shown = [.. lines.Where(line => !line.StartsWith(">>", StringComparison.Ordinal))];
        string? firstRow = shown.FirstOrDefault(line => !Heading().IsMatch(line));
        return shown is [[.., '='], ..] && firstRow is not null && TextFile.Words(firstRow, limits).All(TextFile.IsPrintedNumber);
    }

    private static void StartBlock(ColumnBlocks blocks, int firstColumn, int line)
    {
        blocks.EndBlock(line);
        int expected = blocks.Rows.Count == 0 ? 1 : blocks.Rows[0].Words.Count + 1;
        Require.That(firstColumn == expected, $"row {line}", $"Found column {firstColumn} where column {expected} is due; paste it all.");
    }

    /// <summary>The factor becomes each number's exponent, so that no product is rounded.</summary>
    private static IEnumerable<string> NumbersIn(string line, int number, string? exponent, Limits limits)
    {
        foreach (string word in TextFile.Words(line, limits))
        {
            string scaled = exponent is null ? word : $"{word}e{exponent}";
            yield return TextFile.IsPrintedNumber(scaled)
                ? scaled
                : throw new InvalidInputException($"row {number}", $"Found {Require.Quote(word)}; expected a number of one MATLAB array.");
        }
    }

    /// <summary>The variable's name, or its size and class.</summary>
    [GeneratedRegex(@"^(?:[\w.]+\s*=(?:\s*[0-9]+[×x][0-9]+)?|[0-9]+[×x][0-9]+ [a-z0-9 ]+)$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^1(?:\.0+)?[eE]\+?(?<exponent>-?[0-9]{1,3})\s*\*$")]
    private static partial Regex Factor();

    [GeneratedRegex("^Column(?: (?<first>[0-9]{1,9})|s (?<first>[0-9]{1,9}) (?:through|and) [0-9]+):?$")]
    private static partial Regex BlockTitle();
}
