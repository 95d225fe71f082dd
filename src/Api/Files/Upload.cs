using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace LeastCore.Api.Files;

/// <summary>Finds the file in a request, which is its body or one part of a multipart form, and streams it to the importer.</summary>
internal static class Upload
{
    private const int BufferBytes = 1 << 16;
    private const int MostParts = 64;
    private const int LongestBoundary = 200;

    public static async Task<Func<ImportedFile>> ReceiveAsync(HttpRequest request, FileImporter importer)
    {
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        List<KeyValuePair<string, string>> fields = [.. request.Query.SelectMany(field => field.Value.Select(value => KeyValuePair.Create(field.Key, value ?? "")))];
        if (BoundaryOf(request) is not { } boundary)
            return await importer.ReceiveAsync(request.Body, request.ContentLength, fields, cancellation);
        try
        {
            var form = new MultipartReader(boundary, request.Body, BufferBytes) { BodyLengthLimit = null };
            Func<ImportedFile>? file = null;
            for (int parts = 1; await form.ReadNextSectionAsync(cancellation) is { } part; parts++)
            {
                Require.That(parts <= MostParts, "file", $"Found more than {MostParts} parts in the form; send one file.");
                ContentDispositionHeaderValue? disposition = part.GetContentDispositionHeader();
                string name = disposition?.Name.ToString() ?? "";
                if (disposition?.IsFileDisposition() == true || FileQuery.NameOf(name) is null)
                {
                    Require.That(file is null, "file", $"Found a second file, or the unknown field {Require.Quote(name)}, in the form; send one file, with its fields in the query.");
                    file = await importer.ReceiveAsync(part.Body, null, fields, cancellation);
                }
                else
                {
                    Require.That(file is null, name, "Found this field after the file; put it in the query, or before the file in the form.");
                    fields.Add(new(name, Encoding.UTF8.GetString((await RequestBody.ReadAsync(part.Body, null, BufferBytes, cancellation)).Span)));
                }
            }

            return file ?? throw Import.Unreadable("The form has no file; add it as a part named file.");
        }
        catch (Exception malformed) when (malformed is InvalidDataException || (malformed.GetType() == typeof(IOException) && !cancellation.IsCancellationRequested))
        {
            throw Import.Unreadable("The body is not the multipart form that its content type announces, or it was cut short.");
        }
    }

    private static string? BoundaryOf(HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out MediaTypeHeaderValue? type) && type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase)
        && HeaderUtilities.RemoveQuotes(type.Boundary) is { Length: > 0 and <= LongestBoundary } boundary
            ? boundary.Value
            : null;
}
