namespace LeastCore.Api.Jobs.Store;

/// <summary>The store cannot be used now. Clients see the message; only the log sees the cause.</summary>
internal sealed class StoreException(string code, string message, Exception? cause = null)
    : ProblemException(new Problem(StatusCodes.Status503ServiceUnavailable, code, message), cause: cause)
{
    public static StoreException Down(Exception? cause = null) =>
        new("storeDown", "The job store cannot be reached; the service's log has the cause. Direct calls still work.", cause);
}
