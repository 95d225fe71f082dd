using Microsoft.Extensions.Options;

namespace LeastCore.Api.Sources;

/// <summary>The settings under <c>LeastCore:Sources:name</c>.</summary>
internal sealed class SourceSettings
{
    public string Url { get; set; } = "";

    public string? SeparationUrl { get; set; }

    /// <summary>Sent with every call, and never shown to a client.</summary>
    public Dictionary<string, string> Headers { get; } = [];

    /// <summary>For one attempt, the reading of its reply included.</summary>
    public double TimeoutSeconds { get; set; } = 8;

    /// <summary>Further attempts after a timeout, a lost connection, or status 408, 429 or 5xx.</summary>
    public int Retries { get; set; } = 2;

    /// <summary>The longest Retry-After that is waited for. A source that asks for more has failed.</summary>
    public double LongestWaitSeconds { get; set; } = 60;

    /// <summary>The most coalitions in one call.</summary>
    public int BatchSize { get; set; } = 512;

    public int ReplyBytes { get; set; } = 16 << 20;

    /// <summary>What is wrong, by key. No message quotes a URL or a header's value, which may be secret.</summary>
    public IEnumerable<string> Faults()
    {
        (bool Holds, string Fault)[] checks =
        [
            (IsHttp(Url), "Url must be an absolute http or https URL"),
            (string.IsNullOrEmpty(SeparationUrl) || IsHttp(SeparationUrl), "SeparationUrl must be an absolute http or https URL"),
            (TimeoutSeconds is >= 0.01 and <= 3600, "TimeoutSeconds must be from 0.01 to 3600"),
            (Retries is >= 0 and <= 10, "Retries must be from 0 to 10"),
            (LongestWaitSeconds is >= 0 and <= 86_400, "LongestWaitSeconds must be from 0 to 86400"),
            (BatchSize > 0, "BatchSize must be above 0"),
            (ReplyBytes > 0, "ReplyBytes must be above 0"),
            .. Headers.Select(header => (
                IsRequestHeader(header.Key, header.Value),
                $"Headers:{header.Key} must be a request header with a value in printable ASCII")),
        ];
        return checks.Where(check => !check.Holds).Select(check => check.Fault);
    }

    private static bool IsRequestHeader(string name, string? value)
    {
        using var probe = new HttpRequestMessage();
        return value is not null && value.All(symbol => symbol is >= ' ' and <= '~') && probe.Headers.TryAddWithoutValidation(name, value);
    }

    private static bool IsHttp(string url) => Uri.TryCreate(url, UriKind.Absolute, out Uri? parsed) && parsed.Scheme is "http" or "https";
}

internal sealed class SourceServices : IGameServices, IValidateOptions<Dictionary<string, SourceSettings>>
{
    private const string Section = "LeastCore:Sources";

    public void Add(IServiceCollection services)
    {
        services.AddOptions<Dictionary<string, SourceSettings>>()
            .BindConfiguration(Section, binder => binder.ErrorOnUnknownConfiguration = true)
            .ValidateOnStart();
        services.AddSingleton<IValidateOptions<Dictionary<string, SourceSettings>>>(this).AddSingleton<SourceClients>();
    }

    public ValidateOptionsResult Validate(string? name, Dictionary<string, SourceSettings> options)
    {
        string[] faults = [.. options.SelectMany(source => source.Value.Faults().Select(fault => $"{Section}:{source.Key}:{fault}."))];
        return faults.Length == 0 ? ValidateOptionsResult.Success : ValidateOptionsResult.Fail(faults);
    }
}
