using CsvHelper;

namespace LeastCore.Api.Files;

/// <summary>A CSV download in which text never becomes a formula. It starts with a byte-order mark, without which Excel misreads letters beyond ASCII.</summary>
internal sealed class Csv(string fileName, IEnumerable<IEnumerable<object?>> rows) : IResult
{
    public const string MediaType = "text/csv";
    private static readonly CsvWriterOptions Options = new() { Injection = CsvInjection.Escape, WriteByteOrderMark = true };

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.ContentType = $"{MediaType}; charset=utf-8";
        httpContext.Response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
        return WriteAsync(httpContext.Response.Body, httpContext.RequestAborted);
    }

    public async Task WriteAsync(Stream destination, CancellationToken cancellation)
    {
        await using var csv = CsvWriter.Create(destination, Options, leaveOpen: true);
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? cell in row)
            {
                // Spreadsheets in many countries split at semicolons or tabs, and would start a new cell there.
                if (cell is string text && (text.AsSpan().ContainsAny(';', '\t') || text.AsSpan().Trim().Length < text.Length))
                    csv.WriteField(text, CsvQuoting.Always);
                else
                    csv.WriteField(cell);
            }

            await csv.EndRecordAsync(cancellation);
        }
    }
}
