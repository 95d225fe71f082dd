using System.Data.Common;
using Quartz;

namespace LeastCore.Api.Jobs.Store;

/// <summary>The only way to the database: it opens nothing before the schema is known to fit, and gives every failure one type.</summary>
internal sealed class StoreSession(JobDatabase database)
{
    private readonly Lock _gate = new();
    private Task? _migration;

    public static bool IsOutage(Exception failure) => failure is DbException or TimeoutException or IOException or System.Net.Sockets.SocketException or UnauthorizedAccessException or SchedulerException;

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

    public Task<List<T>> QueryAsync<T>(FormattableString sql, Func<DbDataReader, T> read) => RunAsync(connection => connection.QueryAsync(sql, read));

    /// <summary>Callers share one try; after a failure the next one tries again.</summary>
    private Task MigratedAsync()
    {
        lock (_gate)
            return _migration is { IsFaulted: false } ? _migration : _migration = Task.Run(() => Schema.MigrateAsync(database));
    }
}
