using System.Diagnostics;

namespace LeastCore.Api.Common;

internal static class Tracing
{
    /// <summary>The id that a request's problem, its job and its log lines share.</summary>
    public static string TraceId(this HttpContext context) => Activity.Current?.TraceId.ToString() ?? context.TraceIdentifier;
}
