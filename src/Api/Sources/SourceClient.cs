using System.Net.Http.Headers;
using System.Text.Json;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.Timeout;

namespace LeastCore.Api.Sources;

/// <summary>
/// Posts JSON to one configured source, with a timeout, a few retries, no redirects and a cap on the reply.
/// A reply could echo the configured headers, so no text of it, and none of an exception, ever goes into a failure.
/// </summary>
internal sealed class SourceClient : IDisposable
{
    private readonly string _name;
    private readonly HttpClient _http;
    private readonly ResiliencePipeline<HttpResponseMessage> _attempts;

    public SourceClient(string name, SourceSettings settings)
    {
        _name = name;
        Settings = settings;
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !new Uri(settings.Url).IsLoopback,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        };
        _http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan, MaxResponseContentBufferSize = settings.ReplyBytes };
        foreach ((string header, string value) in settings.Headers)
            _http.DefaultRequestHeaders.TryAddWithoutValidation(header, value);

        var attempts = new ResiliencePipelineBuilder<HttpResponseMessage>();
        if (settings.Retries > 0)
        {
            attempts.AddRetry(new HttpRetryStrategyOptions
            {
                MaxRetryAttempts = settings.Retries,
                Delay = TimeSpan.FromMilliseconds(100),
                MaxDelay = TimeSpan.FromSeconds(2),
                ShouldRetryAfterHeader = true,
                ShouldHandle = attempt => ValueTask.FromResult(IsWorthRetrying(attempt.Outcome)),
            });
        }

        _attempts = attempts.AddTimeout(TimeSpan.FromSeconds(settings.TimeoutSeconds)).Build();
    }

    public SourceSettings Settings { get; }

    /// <summary>The JSON of a successful reply. It blocks, as the solve that calls it does.</summary>
    public JsonDocument Post(string url, object body, CancellationToken cancellation)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(body, JsonSerializerOptions.Web);
        try
        {
            ValueTask<HttpResponseMessage> sending = _attempts.ExecuteAsync(attempt => SendAsync(url, json, attempt), cancellation);
            using HttpResponseMessage reply = sending.AsTask().GetAwaiter().GetResult();
            if (!reply.IsSuccessStatusCode)
                throw Failure(DescribeStatus(reply));
            return JsonDocument.Parse(reply.Content.ReadAsStream(cancellation));
        }
        catch (Exception failure) when (failure is TimeoutRejectedException or HttpRequestException or IOException or JsonException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Failure(failure switch
            {
                TimeoutRejectedException => $"did not answer within {Settings.TimeoutSeconds} seconds",
                JsonException => "answered with something that is not JSON",
                _ when IsTooLarge(failure) => $"answered with more than the limit of {Settings.ReplyBytes} bytes",
                _ => "could not be reached, or broke off its answer",
            });
        }
    }

    /// <summary>A 502, whose reason completes a sentence that starts with the source's name.</summary>
    public ProblemException Failure(string reason) =>
        new(Problem.At(StatusCodes.Status502BadGateway, "sourceFailed", "game.source", $"The source {Require.Quote(_name)} {reason}."));

    public void Dispose() => _http.Dispose();

    private static bool IsTooLarge(Exception? failure) =>
        failure is HttpRequestException { HttpRequestError: HttpRequestError.ConfigurationLimitExceeded };

    private bool IsWorthRetrying(Outcome<HttpResponseMessage> outcome) =>
        HttpClientResiliencePredicates.IsTransient(outcome) && !IsTooLarge(outcome.Exception) && !AsksTooLongAWait(outcome.Result);

    /// <summary>Retry-After is a number of seconds or a date (RFC 9110, section 10.2.3).</summary>
    private bool AsksTooLongAWait(HttpResponseMessage? reply)
    {
        RetryConditionHeaderValue? asked = reply?.Headers.RetryAfter;
        TimeSpan? wait = asked?.Delta ?? (asked?.Date - DateTimeOffset.UtcNow);
        return wait?.TotalSeconds > Settings.LongestWaitSeconds;
    }

    private string DescribeStatus(HttpResponseMessage reply)
    {
        int status = (int)reply.StatusCode;
        if (status is >= 300 and < 400)
            return $"answered with status {status}, and redirects are not followed";
        if (AsksTooLongAWait(reply))
            return $"answered with status {status}, and asked for a wait of more than {Settings.LongestWaitSeconds} seconds";
        return $"answered with status {status}";
    }

    /// <summary>
    /// Ends once the whole reply is in memory, so the timeout and the cap cover its body too. The blocking Send will not do:
    /// it cancels by disposing the reply, even one that it goes on to return.
    /// </summary>
    private async ValueTask<HttpResponseMessage> SendAsync(string url, byte[] json, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(json) };
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        return await _http.SendAsync(request, HttpCompletionOption.ResponseContentRead, cancellation);
    }
}
