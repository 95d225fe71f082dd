using CsvHelper;

namespace LeastCore.Api.Tasks.Answers;

/// <summary>Writes CSV in which text never becomes a formula.</summary>
internal static class Csv
{
    public const string MediaType = "text/csv";

    /// <summary>Without a byte-order mark, Excel misreads letters beyond ASCII.</summary>
    private static readonly CsvWriterOptions Options = new() { Injection = CsvInjection.Escape, WriteByteOrderMark = true };

    public static async Task WriteAsync(IEnumerable<IEnumerable<object?>> rows, Stream destination, CancellationToken cancellation)
    {
        await using var csv = CsvWriter.Create(destination, Options, leaveOpen: true);
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? cell in row)
            {
                if (cell is string text && NeedsQuotes(text))
                    csv.WriteField(text, CsvQuoting.Always);
                else
                    csv.WriteField(cell);
            }

            await csv.EndRecordAsync(cancellation);
        }
    }

    /// <summary>Spreadsheets in many countries start a new cell at a semicolon or a tab, and readers trim spaces outside quotes.</summary>
    private static bool NeedsQuotes(ReadOnlySpan<char> text) => text.ContainsAny(';', '\t') || text.Trim().Length < text.Length;
}
