using System.Text;
using LeastCore.Api.Tasks;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace LeastCore.Api.Routes;

/// <summary>Finds the file in a request, which is its body or one part of a multipart form, and streams it to a receiver.</summary>
internal static class Upload
{
    private const int BufferBytes = 1 << 16;
    private const int MostParts = 64;
    private const int LongestBoundary = 200;

    public static async Task<T> ReceiveAsync<T>(HttpRequest request, Func<IncomingFile, Task<T>> receive)
        where T : class
    {
        List<KeyValuePair<string, string>> fields =
            [.. request.Query.SelectMany(field => field.Value.Select(value => KeyValuePair.Create(field.Key, value ?? "")))];
        if (BoundaryOf(request) is not { } boundary)
            return await receive(new IncomingFile(request.Body, request.ContentLength, fields));

        CancellationToken cancellation = request.HttpContext.RequestAborted;
        try
        {
            var form = new MultipartReader(boundary, request.Body, BufferBytes) { BodyLengthLimit = null };
            return await ReceiveFormAsync(form, fields, receive, cancellation);
        }
        catch (Exception failure) when (IsMalformedForm(failure, cancellation))
        {
            throw Unreadable("The body is not the multipart form that its content type announces, or it was cut short.");
        }
    }

    /// <summary>The file is read as it arrives, so the fields that say how must come before it.</summary>
    private static async Task<T> ReceiveFormAsync<T>(
        MultipartReader form,
        List<KeyValuePair<string, string>> fields,
        Func<IncomingFile, Task<T>> receive,
        CancellationToken cancellation)
        where T : class
    {
        T? file = null;
        for (int parts = 1; await form.ReadNextSectionAsync(cancellation) is { } part; parts++)
        {
            Require.That(parts <= MostParts, "file", $"Found more than {MostParts} parts in the form; send one file.");
            ContentDispositionHeaderValue? disposition = part.GetContentDispositionHeader();
            string name = disposition?.Name.ToString() ?? "";
            if (disposition?.IsFileDisposition() == true || !TaskQuery.IsField(name))
            {
                string found = $"a second file, or the unknown field {Require.Quote(name)}, in the form";
                Require.That(file is null, "file", $"Found {found}; send one file, with its fields in the query.");
                file = await receive(new IncomingFile(part.Body, null, fields));
            }
            else
            {
                Require.That(file is null, name, "Found this field after the file; put it in the query, or before the file in the form.");
                ReadOnlyMemory<byte> value = await RequestBody.ReadAsync(part.Body, null, BufferBytes, cancellation);
                fields.Add(new(name, Encoding.UTF8.GetString(value.Span)));
            }
        }

        return file ?? throw Unreadable("The form has no file; add it as a part named file.");
    }

    private static bool IsMalformedForm(Exception failure, CancellationToken cancellation) =>
        failure is InvalidDataException || (failure.GetType() == typeof(IOException) && !cancellation.IsCancellationRequested);

    private static InvalidInputException Unreadable(string message) => new("file", message, "unreadableFile");

    private static string? BoundaryOf(HttpRequest request)
    {
        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out MediaTypeHeaderValue? type))
            return null;
        string boundary = HeaderUtilities.RemoveQuotes(type.Boundary).ToString();
        bool isForm = type.Type.Equals("multipart", StringComparison.OrdinalIgnoreCase);
        return isForm && boundary.Length is > 0 and <= LongestBoundary ? boundary : null;
    }
}
