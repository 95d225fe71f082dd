using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Numbers in square brackets, as typed in MATLAB (<c>v = [1 2; 3 4];</c>) or printed by NumPy (<c>[[1 2] [3 4]]</c>).</summary>
internal static partial class BracketedArray
{
    private const string Continuation = "...";

    /// <summary>Null for any other text.</summary>
    public static Grid? TryRead(string text, Import import)
    {
        Match start = Start().Match(TextFile.StartOf(text));
        if (!start.Success)
            return null;
        string code = Remark().Replace(text[start.Length..], "").TrimEnd().TrimEnd(';').TrimEnd();
        bool isTransposed = code.EndsWith('\'');
        if (code.TrimEnd('\'') is not [.. string body, ']'] || !IsNumbersAndBrackets(body))
            return null;

        bool isNested = body.AsSpan().TrimStart().StartsWith('[');
        int firstLine = start.Value.Count('\n') + 1;
        List<Row> rows = RowsOf(body, firstLine, isNested, import.Limits);
        if (!isNested && !body.Contains(';', StringComparison.Ordinal) && IsWrappedList(rows, import))
            rows = [new Row(firstLine, [.. rows.SelectMany(row => row.Words)])];
        if (rows.Find(row => row.Words.Count != rows[0].Words.Count) is { } uneven)
            throw new InvalidInputException($"row {uneven.Line}", $"Found {uneven.Words.Count} numbers; expected {rows[0].Words.Count}.");

        var grid = new Grid(isNested || !start.Groups["name"].Success ? "numpy" : "matlab", import) { Separator = Separator.Space };
        foreach (Row row in rows)
            grid.AddPrintedRow(row.Line, row.Words);
        return isTransposed ? grid.Transposed() : grid;
    }

    /// <summary>The first bracket must close last, unlike that of a list of coalitions from [0] to [0, 1].</summary>
    private static bool IsNumbersAndBrackets(string body)
    {
        int depth = 0;
        foreach (char mark in body)
        {
            depth += mark == '[' ? 1 : 0;
            depth -= mark == ']' ? 1 : 0;
            if (depth is < 0 or > 1)
                return false;
        }

        return depth == 0 && !OtherThanNumbers().IsMatch(body);
    }

    /// <summary>In MATLAB a row ends at a semicolon or with its line, unless dots continue it. In NumPy it ends at its bracket.</summary>
    private static List<Row> RowsOf(string body, int firstLine, bool isNested, Limits limits)
    {
        List<Row> rows = [];
        bool isOpen = false;
        foreach ((int offset, string line) in TextFile.Lines(body))
        {
            int number = firstLine + offset - 1;
            bool isContinued = !isNested && line.EndsWith(Continuation, StringComparison.Ordinal);
            string numbers = isContinued ? line[..^Continuation.Length] : line;
            if (numbers.Contains(Continuation, StringComparison.Ordinal))
                throw new InvalidInputException($"row {number}", "Found ... where the printout leaves numbers out; save the array.");
            foreach ((int index, string piece) in numbers.Split([';', ']']).Index())
            {
                isOpen &= index == 0;
                if (TextFile.Words(piece, limits, ",[") is not [_, ..] words)
                    continue;
                if (!isOpen)
                    rows.Add(new Row(number, []));
                rows[^1].Words.AddRange(words);
                isOpen = true;
            }

            isOpen &= isNested || isContinued;
        }

        return rows;
    }

    /// <summary>Lines of equal length are a matrix, unless the query gives the order of a list of values.</summary>
    private static bool IsWrappedList(List<Row> rows, Import import) =>
        import.Query.Peek("order") is not null || rows.Exists(row => row.Words.Count != rows[0].Words.Count);

    [GeneratedRegex(@"\A(?>\s+|[%#].*)*(?:>>\s*)?(?>(?<name>[A-Za-z_]\w*)\s*(?:=|<-)\s*)?\[")]
    private static partial Regex Start();

    /// <summary>A percent sign straight after a digit is no remark.</summary>
    [GeneratedRegex(@"(?<![0-9])%[^\r\n]*")]
    private static partial Regex Remark();

    [GeneratedRegex(@"[^-+0-9.eE,;\[\]\snaifNI]")]
    private static partial Regex OtherThanNumbers();

    private sealed record Row(int Line, List<string> Words);
}
