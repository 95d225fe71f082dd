using System.Data.Common;
using System.Text.Json;

namespace LeastCore.Api.Jobs.Store;

/// <summary>A stored job without its request and its result, which may be huge.</summary>
/// <param name="Job">What clients see.</param>
/// <param name="RequestHash">Tells a repeated request from another under the same idempotency key.</param>
/// <param name="TraceId">The trace of the request that made the job.</param>
/// <param name="LostAttempts">Attempts whose worker died or fell silent.</param>
/// <param name="ResultBytes">The length of the result; 0 if there is none.</param>
internal sealed record JobRow(Job Job, string? RequestHash, string TraceId, int LostAttempts, long ResultBytes)
{
    public static Sql.Fragment Columns { get; } = new(
        "id, task, state, cancel_requested, attempts, created_at, started_at, finished_at, progress, error, "
        + "request_hash, trace_id, lost_attempts, COALESCE(length(result), 0) AS result_bytes");

    public static JobRow Read(DbDataReader row)
    {
        var job = new Job
        {
            Id = (string)row["id"],
            Task = new JobTask((string)row["task"]),
            State = Enum.Parse<JobState>((string)row["state"], ignoreCase: true),
            CancelRequested = row.GetBoolean(row.GetOrdinal("cancel_requested")),
            Attempts = row.GetInt32(row.GetOrdinal("attempts")),
            CreatedAt = TimeOf(row["created_at"])!.Value,
            StartedAt = TimeOf(row["started_at"]),
            FinishedAt = TimeOf(row["finished_at"]),
            Progress = FromJson<JobProgress>(row["progress"]),
            Error = FromJson<Problem>(row["error"]),
        };
        return new JobRow(
            job,
            RequestHash: row["request_hash"] as string,
            TraceId: (string)row["trace_id"],
            LostAttempts: row.GetInt32(row.GetOrdinal("lost_attempts")),
            ResultBytes: row.GetInt64(row.GetOrdinal("result_bytes")));
    }

    public static string? ToJson<T>(T? value) => value is null ? null : JsonSerializer.Serialize(value, WireJson.Options);

    private static T? FromJson<T>(object column) =>
        column is string json ? JsonSerializer.Deserialize<T>(json, WireJson.Options) : default;

    private static DateTimeOffset? TimeOf(object column) =>
        column is long milliseconds ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds) : null;
}
