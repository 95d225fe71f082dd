using System.Data.Common;
using Quartz;

namespace LeastCore.Api.Jobs.Store;

/// <summary>What differs between the two databases. Everything else is SQL that both understand.</summary>
internal abstract class JobDatabase : IDisposable
{
    public abstract string BytesType { get; }

    /// <summary>Whether several workers run jobs at once, so that one may take another for dead.</summary>
    public abstract bool HasManyWorkers { get; }

    public abstract Task<DbConnection> OpenAsync();

    /// <summary>Keeps other nodes from migrating until the transaction ends.</summary>
    public abstract Task LockSchemaAsync(DbConnection connection);

    /// <summary>Lasting settings, which are made only in a store of a known version.</summary>
    public virtual Task TuneAsync(DbConnection connection) => Task.CompletedTask;

    /// <summary>Gives the space of removed rows back to the system, where the database does not. True if there was any.</summary>
    public virtual Task<bool> ReturnFreeSpaceAsync(DbConnection connection) => Task.FromResult(false);

    public abstract void Configure(IPersistentStoreBuilder quartz);

    /// <summary>Whether this process may run jobs. Once true, it stays so.</summary>
    public abstract bool TryBecomeWorker();

    public abstract void Dispose();
}
