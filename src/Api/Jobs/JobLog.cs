namespace LeastCore.Api.Jobs;

/// <summary>Everything that is logged about jobs: ids and states, never a game.</summary>
internal static partial class JobLog
{
    [LoggerMessage(LogLevel.Information, "Job {JobId} started attempt {Attempt}; it was posted in trace {PostedIn}")]
    public static partial void Started(ILogger logger, string jobId, int attempt, string postedIn);

    [LoggerMessage(LogLevel.Information, "Job {JobId} ended as {State}, with problem code {ProblemCode}")]
    public static partial void Ended(ILogger logger, string jobId, JobState state, string? problemCode);

    [LoggerMessage(LogLevel.Information, "Job {JobId} went back to the queue, since this node is stopping")]
    public static partial void HandedBack(ILogger logger, string jobId);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was deleted or taken over, so the result of attempt {Attempt} is dropped")]
    public static partial void Dropped(ILogger logger, string jobId, int attempt);

    [LoggerMessage(LogLevel.Information, "Job {JobId} was queued again, but its worker is alive and keeps it")]
    public static partial void LeftToItsWorker(ILogger logger, string jobId);

    [LoggerMessage(LogLevel.Warning, "Job {JobId} is stored, and will be queued later: {Cause}")]
    public static partial void NotQueued(ILogger logger, string jobId, string cause);

    [LoggerMessage(LogLevel.Error, "Job {JobId}, posted in trace {PostedIn}, failed")]
    public static partial void Defect(ILogger logger, string jobId, string postedIn, Exception failure);

    [LoggerMessage(LogLevel.Error, "The job store cannot be used, so job routes answer 503: {Cause}")]
    public static partial void StoreDown(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Information, "The job store is back")]
    public static partial void StoreBack(ILogger logger);

    [LoggerMessage(
        LogLevel.Warning,
        "Another process runs the jobs of this SQLite store, with its own settings. This one takes over when that one ends")]
    public static partial void StandingBy(ILogger logger);
}
