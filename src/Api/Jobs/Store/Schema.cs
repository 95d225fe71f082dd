using System.Data.Common;

namespace LeastCore.Api.Jobs.Store;

/// <summary>The store's tables. A change is one more migration at the end of the list; a released one is never edited.</summary>
internal static class Schema
{
    /// <summary>
    /// Entry i leads from version i to i + 1. Times are Unix milliseconds, and the large column stands last, where SQLite need not read
    /// past it.
    /// </summary>
    private static readonly Func<Sql.Fragment, FormattableString>[] Migrations =
    [
        bytes => $"""
            CREATE TABLE leastcore_jobs (
              id TEXT PRIMARY KEY,
              owner TEXT NOT NULL,
              task TEXT NOT NULL,
              state TEXT NOT NULL,
              idempotency_key TEXT,
              request_hash TEXT,
              trace_id TEXT NOT NULL,
              attempts INTEGER NOT NULL DEFAULT 0,
              lost_attempts INTEGER NOT NULL DEFAULT 0,
              cancel_requested BOOLEAN NOT NULL DEFAULT FALSE,
              created_at BIGINT NOT NULL,
              started_at BIGINT,
              finished_at BIGINT,
              progress TEXT,
              error TEXT,
              result {bytes});
            CREATE UNIQUE INDEX leastcore_jobs_by_key ON leastcore_jobs (owner, idempotency_key);
            CREATE INDEX leastcore_jobs_by_owner ON leastcore_jobs (owner, id);
            CREATE INDEX leastcore_jobs_by_end ON leastcore_jobs (finished_at, id);
            CREATE TABLE leastcore_requests (
              id TEXT PRIMARY KEY REFERENCES leastcore_jobs ON DELETE CASCADE,
              body {bytes} NOT NULL);
            """,
        bytes => $"""
            CREATE TABLE leastcore_file_parts (
              id TEXT NOT NULL REFERENCES leastcore_requests ON DELETE CASCADE,
              part INTEGER NOT NULL,
              bytes {bytes} NOT NULL,
              PRIMARY KEY (id, part));
            CREATE TABLE leastcore_heartbeats (
              id TEXT PRIMARY KEY REFERENCES leastcore_requests ON DELETE CASCADE,
              beats BIGINT NOT NULL);
            """,
    ];

    /// <summary>Brings the store to this version in one transaction, or leaves it as it was.</summary>
    public static async Task MigrateAsync(JobDatabase database)
    {
        await using DbConnection connection = await database.OpenAsync();
        await using (DbTransaction transaction = await connection.BeginTransactionAsync())
        {
            await database.LockSchemaAsync(connection);
            await connection.ExecuteAsync($"CREATE TABLE IF NOT EXISTS leastcore_schema (version INTEGER PRIMARY KEY)");
            List<int> versions = await connection.QueryAsync($"SELECT version FROM leastcore_schema", row => row.GetInt32(0));
            int found = versions.DefaultIfEmpty().Max();
            if (found > Migrations.Length)
                throw TooNew(found);
            for (int version = found; version < Migrations.Length; version++)
            {
                await connection.ExecuteAsync(Migrations[version](new Sql.Fragment(database.BytesType)));
                await connection.ExecuteAsync($"INSERT INTO leastcore_schema VALUES ({version + 1})");
            }

            await transaction.CommitAsync();
        }

        await database.TuneAsync(connection);
    }

    private static StoreException TooNew(int found) => new(
        "storeTooNew",
        $"The job store has version {found}, and this release knows only up to {Migrations.Length}. "
        + "It was left untouched; upgrade the service.");
}
