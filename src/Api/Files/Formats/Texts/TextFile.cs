using System.Globalization;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Cuts a text into cells: by the grammar of the program that printed it, or else at a separator.</summary>
internal static class TextFile
{
    private const int StartLength = 1 << 13;

    private static readonly string[] MarkupStarts = ["<?xml", "<!doctype", "<html", "<table"];

    public static Grid Read(string text, Import import)
    {
        if (MarkupStarts.Any(start => text.AsSpan().TrimStart().StartsWith(start, StringComparison.OrdinalIgnoreCase)))
            throw Import.Unreadable("The file is HTML or XML, whatever its name. Open it in a spreadsheet, and save it as xlsx or CSV.");
        return MarkdownTable.TryRead(text, import)
            ?? BracketedArray.TryRead(text, import)
            ?? RCode.TryRead(text, import)
            ?? RPrintout.TryRead(text, import)
            ?? MatlabPrintout.TryRead(text, import)
            ?? PairsWithAmounts.TryRead(text, import)
            ?? DelimitedText.Read(text, import);
    }

    /// <summary>The part of a text that its format is told from.</summary>
    public static string StartOf(string text) => text[..Math.Min(text.Length, StartLength)];

    /// <summary>The trimmed lines that are not blank, with their numbers from 1.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
                yield return (number, line.Trim());
        }
    }

    /// <summary>The pieces of a line between spaces, and between any further marks.</summary>
    public static string[] Words(string line, Limits limits, string marks = "")
    {
        string[] words = line.Split([' ', '\t', '\u00A0', .. marks], limits.Columns + 1, StringSplitOptions.RemoveEmptyEntries);
        limits.RequireColumns(words.Length, "file", atLeast: true);
        return words;
    }

    /// <summary>Programs print numbers with a decimal point, whatever their user's language.</summary>
    public static bool IsPrintedNumber(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number);

    public static void AddPrintedRow(this Grid grid, int number, IEnumerable<string> words)
    {
        foreach (string word in words)
            grid.Add(word, IsPrintedNumber(word) ? CellKind.Number : CellKind.Text);
        grid.EndRow(number);
    }
}
