namespace LeastCore.Api.Common.Reading;

/// <summary>Reads a JSON request under any content type, in UTF-8 or UTF-16, with field names in any letter case.</summary>
internal sealed class RequestReader(Limits limits)
{
    private readonly JsonBinder _binder = new(limits);

    public Task<ReadOnlyMemory<byte>> ReadBodyAsync(HttpRequest request) =>
        RequestBody.ReadAsync(request.Body, request.ContentLength, limits.JsonBytes, request.HttpContext.RequestAborted);

    public T Parse<T>(ReadOnlyMemory<byte> body) => _binder.Bind<T>(JsonText.ToUtf8(body));
}
