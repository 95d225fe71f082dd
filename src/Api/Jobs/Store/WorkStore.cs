using System.Data.Common;

namespace LeastCore.Api.Jobs.Store;

/// <summary>How an attempt ended.</summary>
internal sealed record JobOutcome(JobState State, byte[]? Result = null, Problem? Error = null);

/// <summary>
/// What workers do with jobs. Claiming a job raises its attempt number, and every later write names that number,
/// so a worker that was given up for dead changes nothing when it wakes.
/// </summary>
internal sealed class WorkStore(StoreSession store, JobDatabase database)
{
    public Task<JobRow?> FindUnfinishedAsync(string id) =>
        store.FirstAsync($"SELECT {JobRow.Columns} FROM leastcore_jobs WHERE id = {id} AND finished_at IS NULL", JobRow.Read);

    public Task<long> BodyBytesAsync(string id) =>
        store.FirstAsync($"SELECT length(body) FROM leastcore_requests WHERE id = {id}", row => row.GetInt64(0));

    /// <summary>0 for a job that has no file.</summary>
    public Task<long> FileBytesAsync(string id) =>
        store.FirstAsync($"SELECT COALESCE(SUM(length(bytes)), 0) FROM leastcore_file_parts WHERE id = {id}", row => row.GetInt64(0));

    public Task<byte[]?> BodyAsync(string id) =>
        store.FirstAsync($"SELECT body FROM leastcore_requests WHERE id = {id}", row => (byte[])row[0]);

    public Task<byte[]?> FilePartAsync(string id, int part) =>
        store.FirstAsync($"SELECT bytes FROM leastcore_file_parts WHERE id = {id} AND part = {part}", row => (byte[])row[0]);

    /// <summary>Starts an attempt; null if the job has ended. A job that is still marked as running has lost its worker.</summary>
    public Task<JobRow?> ClaimAsync(string id) => store.FirstAsync(
        $"""
        UPDATE leastcore_jobs
        SET attempts = attempts + 1, lost_attempts = lost_attempts + CASE WHEN state = {JobState.Running} THEN 1 ELSE 0 END,
            state = {JobState.Running}, started_at = {DateTimeOffset.UtcNow}
        WHERE id = {id} AND finished_at IS NULL RETURNING {JobRow.Columns}
        """,
        JobRow.Read);

    /// <summary>False once the job was cancelled, deleted or given to another worker.</summary>
    public Task<bool> IsWantedAsync(Job attempt) => store.FirstAsync(
        $"SELECT 1 FROM leastcore_jobs WHERE id = {attempt.Id} AND attempts = {attempt.Attempts} AND NOT cancel_requested", _ => true);

    /// <summary>Shows other workers that this job's worker is alive. It is a count, so the nodes' clocks need not agree.</summary>
    public Task BeatAsync(string id) => store.ExecuteAsync(
        $"""
        INSERT INTO leastcore_heartbeats (id, beats) SELECT id, 1 FROM leastcore_requests WHERE id = {id}
        ON CONFLICT (id) DO UPDATE SET beats = leastcore_heartbeats.beats + 1
        """);

    public Task<long> BeatsAsync(string id) =>
        store.FirstAsync($"SELECT beats FROM leastcore_heartbeats WHERE id = {id}", row => row.GetInt64(0));

    public Task ReportAsync(Job attempt, JobProgress progress) => store.ExecuteAsync(
        $"""
        UPDATE leastcore_jobs SET progress = {JobRow.ToJson(progress)}
        WHERE id = {attempt.Id} AND attempts = {attempt.Attempts} AND finished_at IS NULL
        """);

    /// <summary>Puts the job back in the queue, without counting the attempt as lost.</summary>
    public Task<int> HandBackAsync(Job attempt) => store.ExecuteAsync(
        $"""
        UPDATE leastcore_jobs SET state = {JobState.Queued}
        WHERE id = {attempt.Id} AND attempts = {attempt.Attempts} AND finished_at IS NULL
        """);

    /// <summary>
    /// The state that was written, in which a cancel that came first prevails; null if the job is no longer this attempt's.
    /// </summary>
    public Task<JobState?> FinishAsync(Job attempt, JobOutcome outcome, JobProgress? progress) =>
        store.InTransactionAsync(connection => FinishAsync(connection, attempt, outcome, progress));

    public Task<long> CountAsync(JobState unfinished) => store.FirstAsync(
        $"SELECT COUNT(*) FROM leastcore_jobs WHERE finished_at IS NULL AND state = {unfinished}", row => row.GetInt64(0));

    public Task<List<string>> OldestUnfinishedAsync(int count) =>
        store.QueryAsync($"SELECT id FROM leastcore_jobs WHERE finished_at IS NULL ORDER BY id LIMIT {count}", row => row.GetString(0));

    /// <summary>Takes a bounded number, so that the write lock is soon free again.</summary>
    public Task DeleteFinishedAsync(DateTimeOffset before) => store.ExecuteAsync(
        $"DELETE FROM leastcore_jobs WHERE id IN (SELECT id FROM leastcore_jobs WHERE finished_at < {before} LIMIT 5000)");

    public Task ReturnFreeSpaceAsync() => store.RunAsync(database.ReturnFreeSpaceAsync);

    private static async Task<JobState?> FinishAsync(DbConnection connection, Job attempt, JobOutcome outcome, JobProgress? progress)
    {
        List<JobState?> written = await connection.QueryAsync(
            $"""
            UPDATE leastcore_jobs
            SET state = CASE WHEN cancel_requested THEN {JobState.Cancelled} ELSE {outcome.State} END,
                finished_at = {DateTimeOffset.UtcNow}, progress = COALESCE({JobRow.ToJson(progress)}, progress),
                error = {JobRow.ToJson(outcome.Error)}, result = {outcome.Result}
            WHERE id = {attempt.Id} AND attempts = {attempt.Attempts} AND finished_at IS NULL RETURNING state
            """,
            row => (JobState?)Enum.Parse<JobState>(row.GetString(0), ignoreCase: true));
        if (written.Count > 0)
            await connection.ExecuteAsync($"DELETE FROM leastcore_requests WHERE id = {attempt.Id}");
        return written.SingleOrDefault();
    }
}
