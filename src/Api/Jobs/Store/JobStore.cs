using LeastCore.Api.Access;

namespace LeastCore.Api.Jobs.Store;

/// <summary>A job as it is first stored.</summary>
/// <param name="Task">The task's name.</param>
/// <param name="Body">The JSON request, or for a file, a <see cref="FileJob"/>.</param>
/// <param name="FileParts">The file's bytes; empty for a JSON request.</param>
/// <param name="TraceId">The trace of the request that made the job.</param>
/// <param name="IdempotencyKey">The client's name for this submission, if it gave one.</param>
internal sealed record NewJob(string Task, byte[] Body, IReadOnlyList<byte[]> FileParts, string TraceId, string? IdempotencyKey)
{
    public Idempotency? Idempotency { get; } = Idempotency.Of(IdempotencyKey, FileParts.Prepend(Body));
}

/// <summary>What clients do with jobs. Each statement names the caller, so a key reaches only its own.</summary>
internal sealed class JobStore(StoreSession store)
{
    /// <summary>The stored job; null if another request has taken the idempotency key.</summary>
    public Task<JobRow?> AddAsync(Caller caller, NewJob job) => store.InTransactionAsync(async connection =>
    {
        string id = Guid.CreateVersion7().ToString("N");
        List<JobRow> added = await connection.QueryAsync(
            $"""
            INSERT INTO leastcore_jobs (id, owner, task, state, idempotency_key, request_hash, trace_id, created_at)
            VALUES ({id}, {caller.Id}, {job.Task}, {JobState.Queued}, {job.Idempotency?.KeyHash}, {job.Idempotency?.RequestHash},
                    {job.TraceId}, {DateTimeOffset.UtcNow})
            ON CONFLICT (owner, idempotency_key) DO NOTHING RETURNING {JobRow.Columns}
            """,
            JobRow.Read);
        if (added.Count == 0)
            return null;

        await connection.ExecuteAsync($"INSERT INTO leastcore_requests (id, body) VALUES ({id}, {job.Body})");
        foreach ((int part, byte[] bytes) in job.FileParts.Index())
            await connection.ExecuteAsync($"INSERT INTO leastcore_file_parts (id, part, bytes) VALUES ({id}, {part}, {bytes})");
        return added[0];
    });

    public Task<JobRow?> FindAsync(Caller caller, string id) =>
        OneAsync($"SELECT {JobRow.Columns} FROM leastcore_jobs WHERE owner = {caller.Id} AND id = {id}");

    public Task<JobRow?> FindAsync(Caller caller, Idempotency idempotency) =>
        OneAsync($"SELECT {JobRow.Columns} FROM leastcore_jobs WHERE owner = {caller.Id} AND idempotency_key = {idempotency.KeyHash}");

    public Task<byte[]?> ResultAsync(Caller caller, string id) =>
        store.FirstAsync($"SELECT result FROM leastcore_jobs WHERE owner = {caller.Id} AND id = {id}", row => row[0] as byte[]);

    /// <summary>Newest first, since an id starts with its time.</summary>
    public Task<List<JobRow>> ListAsync(Caller caller, JobState? state, string? after, int count) => store.QueryAsync(
        $"""
        SELECT {JobRow.Columns} FROM leastcore_jobs
        WHERE owner = {caller.Id} AND id < {after ?? Guid.AllBitsSet.ToString("N")} AND state = COALESCE({state}, state)
        ORDER BY id DESC LIMIT {count}
        """,
        JobRow.Read);

    public Task<long> CountUnfinishedAsync(Caller caller) =>
        store.FirstAsync($"SELECT COUNT(*) FROM leastcore_jobs WHERE finished_at IS NULL AND owner = {caller.Id}", row => row.GetInt64(0));

    /// <summary>Ends a queued job at once. A running one is flagged, and the flag outlives its worker.</summary>
    public Task CancelAsync(Caller caller, string id) => store.InTransactionAsync(async connection =>
    {
        await connection.ExecuteAsync(
            $"UPDATE leastcore_jobs SET cancel_requested = TRUE WHERE owner = {caller.Id} AND id = {id} AND finished_at IS NULL");
        int ended = await connection.ExecuteAsync(
            $"""
            UPDATE leastcore_jobs SET state = {JobState.Cancelled}, finished_at = {DateTimeOffset.UtcNow}
            WHERE owner = {caller.Id} AND id = {id} AND state = {JobState.Queued}
            """);
        return ended == 0 ? 0 : await connection.ExecuteAsync($"DELETE FROM leastcore_requests WHERE id = {id}");
    });

    public async Task<bool> DeleteAsync(Caller caller, string id) =>
        await store.ExecuteAsync($"DELETE FROM leastcore_jobs WHERE owner = {caller.Id} AND id = {id}") > 0;

    private Task<JobRow?> OneAsync(FormattableString sql) => store.FirstAsync(sql, JobRow.Read);
}
