using System.Net;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.RateLimiting;

namespace LeastCore.Api.Access;

/// <summary>Guards /v1 with keys and a rate limit. The page, Swagger, health and metrics are public.</summary>
internal static partial class AccessSetup
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    public static void AddAccess(this IServiceCollection services)
    {
        services.AddSingleton<ApiKeys>();
        services.AddRateLimiter(_ => { }).AddOptions<RateLimiterOptions>().Configure<Limits>(LimitRate);
        services.ConfigureSwaggerGen(swagger => swagger.DocumentFilter<SecurityFilter>());
    }

    public static void UseAccess(this WebApplication app)
    {
        ApiKeys keys = app.Services.GetRequiredService<ApiKeys>();
        if (!keys.AreRequired && app.Services.GetRequiredService<JobSettings>().Role != NodeRole.Worker)
            app.Lifetime.ApplicationStarted.Register(() => WarnIfOpen(app.Logger, app.Urls));

        // The rate limit stands between the two steps, so that it counts wrong keys too.
        app.Use((context, next) =>
        {
            context.Features.Set(IsGuarded(context.Request.Path) ? keys.Identify(context.Request) : null);
            return next(context);
        });
        app.UseRateLimiter();
        app.Use((context, next) =>
        {
            bool isStranger = IsGuarded(context.Request.Path) && context.Features.Get<Caller>() is null;
            return isStranger ? throw Unauthorized(context.Response) : next(context);
        });
    }

    public static bool IsGuarded(PathString path) => path.StartsWithSegments("/v1");

    public static void WarnIfOpen(ILogger log, IEnumerable<string> addresses)
    {
        foreach (string address in addresses.Where(address => !IsLocal(BindingAddress.Parse(address))))
            LogOpen(log, address);
    }

    private static bool IsLocal(BindingAddress address)
    {
        bool isLoopback = address.Host == "localhost" || (IPAddress.TryParse(address.Host, out IPAddress? ip) && IPAddress.IsLoopback(ip));
        return isLoopback || address.IsUnixPipe || address.IsNamedPipe;
    }

    private static void LimitRate(RateLimiterOptions options, Limits limits)
    {
        int permits = limits.RequestsPerMinute;
        var window = new FixedWindowRateLimiterOptions { PermitLimit = permits, Window = Window, AutoReplenishment = false };
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context => IsGuarded(context.Request.Path)
            ? RateLimitPartition.GetFixedWindowLimiter(CountedAs(context), _ => window)
            : RateLimitPartition.GetNoLimiter(""));
        options.OnRejected = (rejected, _) => throw RateLimited(permits, rejected.Lease);
    }

    /// <summary>Requests are counted by their key, and without a valid one, by the client's address.</summary>
    private static string CountedAs(HttpContext context) =>
        context.Features.Get<Caller>() is { Id: not "" } caller ? caller.Id : $"from {context.Connection.RemoteIpAddress}";

    private static ProblemException RateLimited(int permits, RateLimitLease refusal)
    {
        string detail = $"Found more than {permits} requests in a minute, which is the limit.";
        TimeSpan retryAfter = refusal.TryGetMetadata(MetadataName.RetryAfter, out TimeSpan wait) ? wait : Window;
        return new ProblemException(new Problem(StatusCodes.Status429TooManyRequests, "rateLimited", detail), retryAfter);
    }

    private static ProblemException Unauthorized(HttpResponse response)
    {
        const string Detail = $"Found no valid key; send one in {ApiKeys.Header} or as a bearer token.";
        response.Headers.WWWAuthenticate = "Bearer";
        return new ProblemException(new Problem(StatusCodes.Status401Unauthorized, "unauthorized", Detail));
    }

    [LoggerMessage(
        LogLevel.Warning,
        "Listening on {Address} with no API keys: anyone who can reach it can solve games and read every job. Set LeastCore:ApiKeys:0.")]
    private static partial void LogOpen(ILogger logger, string address);
}
