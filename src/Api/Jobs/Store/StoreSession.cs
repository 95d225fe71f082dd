using System.Data.Common;
using System.Net.Sockets;
using Quartz;

namespace LeastCore.Api.Jobs.Store;

/// <summary>The only way to the database: it opens nothing before the schema is known to fit, and gives every failure one type.</summary>
internal sealed class StoreSession(JobDatabase database)
{
    private readonly Lock _gate = new();
    private Task? _migration;

    public static bool IsOutage(Exception failure) =>
        failure is DbException or TimeoutException or IOException or SocketException or UnauthorizedAccessException or SchedulerException;

    public async Task<T> RunAsync<T>(Func<DbConnection, Task<T>> work)
    {
        try
        {
            await MigratedAsync();
            await using DbConnection connection = await database.OpenAsync();
            return await work(connection);
        }
        catch (Exception failure) when (IsOutage(failure))
        {
            throw StoreException.Down(failure);
        }
    }

    public Task<T> InTransactionAsync<T>(Func<DbConnection, Task<T>> work) => RunAsync(async connection =>
    {
        await using DbTransaction transaction = await connection.BeginTransactionAsync();
        T result = await work(connection);
        await transaction.CommitAsync();
        return result;
    });

    public Task<int> ExecuteAsync(FormattableString sql) => RunAsync(connection => connection.ExecuteAsync(sql));

    public Task<List<T>> QueryAsync<T>(FormattableString sql, Func<DbDataReader, T> read) =>
        RunAsync(connection => connection.QueryAsync(sql, read));

    /// <summary>The first row; the type's default if there is none.</summary>
    public async Task<T?> FirstAsync<T>(FormattableString sql, Func<DbDataReader, T> read) =>
        (await QueryAsync(sql, read)).FirstOrDefault();

    /// <summary>Callers share one try; after a failure the next one tries again.</summary>
    private Task MigratedAsync()
    {
        lock (_gate)
        {
            if (_migration is null or { IsFaulted: true })
                _migration = Task.Run(() => Schema.MigrateAsync(database));
            return _migration;
        }
    }
}
