using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;

namespace LeastCore.Api.Common.Problems;

/// <summary>An error, as RFC 9457 problem details.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Code">A stable name for the cause.</param>
/// <param name="Detail">What was found, and what would be right.</param>
internal sealed record Problem(int Status, string Code, string Detail)
{
    public const string MediaType = "application/problem+json";

    /// <summary>The answer to a defect, whose cause only the log may show.</summary>
    public static Problem Internal { get; } =
        new(StatusCodes.Status500InternalServerError, "internalError", "The service failed. Its log has the cause, under this trace id.");

    /// <summary>Always about:blank; the code tells causes apart.</summary>
    [JsonPropertyOrder(-2)]
    public string Type { get; init; } = "about:blank";

    /// <summary>The name of the HTTP status.</summary>
    [JsonPropertyOrder(-1)]
    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>Messages by JSON path, or by row and column for a file.</summary>
    public IReadOnlyDictionary<string, string[]> Errors { get; init; } = new Dictionary<string, string[]>();

    /// <summary>Where structure fails, when that is the cause.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WitnessBody? Witness { get; init; }

    /// <summary>For status 413, the size found, or as much of it as was read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Size { get; init; }

    /// <summary>For status 413, the limit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Limit { get; init; }

    /// <summary>The request's trace id, which its log lines carry too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TraceId { get; init; }

    /// <summary>Further members, which stand beside the others in the JSON.</summary>
    [JsonExtensionData]
    public Dictionary<string, object>? Extensions { get; init; }

    public static Problem At(int status, string code, string path, string message) =>
        new(status, code, $"{path}: {message}") { Errors = new Dictionary<string, string[]> { [path] = [message] } };

    /// <summary>The problem that a refusal stands for; null for an exception that is a defect.</summary>
    public static Problem? Of(Exception exception) => exception switch
    {
        ProblemException known => known.Problem,
        GameException refusal => Of(refusal),
        BadHttpRequestException bad => new Problem(bad.StatusCode, "badRequest", bad.Message),
        OutOfMemoryException => new Problem(
            StatusCodes.Status503ServiceUnavailable,
            "outOfMemory",
            "The service ran out of memory for this game. Try again when it is less busy, or give it more memory."),
        _ => null,
    };

    public static Problem Of(GameException refusal)
    {
        Problem problem = At(StatusCodes.Status400BadRequest, refusal.Code, refusal.Path, refusal.Message);
        return refusal switch
        {
            TooLargeException { Size: var size, Limit: var limit } =>
                problem with { Status = StatusCodes.Status413PayloadTooLarge, Size = size, Limit = limit },
            NotApplicableException cause => problem with { Status = StatusCodes.Status422UnprocessableEntity, Witness = WitnessOf(cause) },
            _ => problem,
        };
    }

    /// <summary>A copy with one more member, such as the choices that settle an ambiguous file. A null value adds nothing.</summary>
    public Problem With(string member, object? value)
    {
        if (value is null)
            return this;
        return this with { Extensions = new(Extensions ?? []) { [member] = value } };
    }

    private static WitnessBody? WitnessOf(NotApplicableException refusal) =>
        refusal is { Witness: { } witness, Players: { } players } ? WitnessBody.Of(witness, players) : null;
}
