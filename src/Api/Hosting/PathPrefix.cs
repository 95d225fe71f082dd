using System.Text.RegularExpressions;

namespace LeastCore.Api.Hosting;

/// <summary>
/// The path under which a proxy has mounted the service, so that <c>Location</c> and Swagger UI point there.
/// It comes from the setting <c>LeastCore:PathBase</c>, or else from the proxy's <c>X-Forwarded-Prefix</c>.
/// </summary>
internal static partial class PathPrefix
{
    private const string Setting = "LeastCore:PathBase";
    private const string Header = "X-Forwarded-Prefix";

    /// <summary>It must come before routing and before the keys are checked, since both look at the path without the prefix.</summary>
    public static void UsePathPrefix(this WebApplication app)
    {
        string configured = app.Configuration[Setting]?.TrimEnd('/') ?? "";
        if (!PlainPath().IsMatch(configured))
            throw new InvalidOperationException($"{Setting} must be a path such as /leastcore.");

        app.Use((context, next) =>
        {
            HttpRequest request = context.Request;
            if (configured.Length > 0)
                Mount(request, configured);
            else if (request.Headers[Header] is [string forwarded] && PlainPath().IsMatch(forwarded.TrimEnd('/')))
                request.PathBase = forwarded.TrimEnd('/');
            return next(context);
        });
    }

    /// <summary>Some proxies take the prefix off the path, and some leave it on.</summary>
    private static void Mount(HttpRequest request, PathString prefix)
    {
        if (request.Path.StartsWithSegments(prefix, out PathString rest))
            request.Path = rest;
        request.PathBase = prefix;
    }

    /// <summary>No empty segment, since a location that starts with two slashes names another host.</summary>
    [GeneratedRegex(@"\A(/[A-Za-z0-9_~-][A-Za-z0-9._~-]*)*\z")]
    private static partial Regex PlainPath();
}
