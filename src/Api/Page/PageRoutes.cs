using System.Reflection;
using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace LeastCore.Api.Page;

/// <summary>Serves the files of <c>Assets</c>, which are built into the service: the page at /, and the rest under /page.</summary>
internal sealed class PageRoutes : IRouteGroup
{
    private const string Folder = "page/";

    /// <summary>Nothing inline and nothing from elsewhere; with trusted types, no script can turn a string into markup either.</summary>
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public void Map(IEndpointRouteBuilder routes)
    {
        Assembly assembly = typeof(PageRoutes).Assembly;
        foreach (string name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            if (!MediaTypes.TryGetValue(Path.GetExtension(name), out string? mediaType))
                continue;
            using Stream resource = assembly.GetManifestResourceStream(name)!;
            byte[] content = new byte[resource.Length];
            resource.ReadExactly(content);

            // Weak, since the same tag goes with each compressed form.
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 16)}\"", isWeak: true);
            routes.MapMethods(PathOf(name), [HttpMethods.Get, HttpMethods.Head], (HttpResponse response) =>
            {
                response.Headers.ContentSecurityPolicy = Policy;
                response.Headers.CacheControl = "no-cache";
                return TypedResults.Bytes(content, mediaType, entityTag: tag);
            }).ExcludeFromDescription();
        }
    }

    /// <summary>A build on Windows writes a resource's folders with backslashes.</summary>
    private static string PathOf(string resource) => resource == $"{Folder}index.html" ? "/" : $"/{resource.Replace('\\', '/')}";
}
