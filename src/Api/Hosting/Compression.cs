using LeastCore.Api.Tasks.Answers;
using Microsoft.AspNetCore.RequestDecompression;
using Microsoft.AspNetCore.ResponseCompression;

namespace LeastCore.Api.Hosting;

/// <summary>
/// gzip and Brotli in both directions; answers use the fastest level. Routes see only the expanded body, so their limits apply to that.
/// </summary>
internal static class Compression
{
    public static void AddCompression(this IServiceCollection services)
    {
        // Otherwise a body that was cut short expands to a shorter one without a word, and a file loses its last rows.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
        services.AddRequestDecompression();
        services.AddResponseCompression(compression =>
        {
            // No answer holds a credential, which is what compression under TLS could give away.
            compression.EnableForHttps = true;
            compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, Problem.MediaType, Csv.MediaType];
        });
    }

    public static void UseCompressedBodies(this WebApplication app)
    {
        IRequestDecompressionProvider decoders = app.Services.GetRequiredService<IRequestDecompressionProvider>();
        app.Use((context, next) =>
        {
            string encoding = context.Request.Headers.ContentEncoding.ToString();
            if (encoding.Length == 0 || encoding.Equals("identity", StringComparison.OrdinalIgnoreCase))
                return next(context);
            Stream expanded = decoders.GetDecompressionStream(context) ?? throw Unsupported(encoding);
            context.Response.RegisterForDisposeAsync(expanded);
            context.Request.Body = new ExpandedBody(expanded, encoding);
            return next(context);
        });
    }

    private static ProblemException Unsupported(string encoding) => new(Problem.At(
        StatusCodes.Status415UnsupportedMediaType,
        "unsupportedEncoding",
        "Content-Encoding",
        $"Found {Require.Quote(encoding)}; use gzip, br or deflate, or leave the header out."));

    /// <summary>Turns a decoder's failure into a refusal.</summary>
    private sealed class ExpandedBody(Stream expanded, string encoding) : ReadOnlyStream
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            try
            {
                return await expanded.ReadAsync(buffer, cancellationToken);
            }
            catch (Exception corrupt) when (corrupt is InvalidDataException or InvalidOperationException)
            {
                string message = $"Content-Encoding says {encoding}, but the body is not in that form, or is cut short.";
                throw new InvalidInputException("$", message, "malformedEncoding");
            }
        }
    }
}
