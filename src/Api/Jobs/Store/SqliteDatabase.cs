using System.Data.Common;
using Microsoft.Data.Sqlite;
using Quartz;

namespace LeastCore.Api.Jobs.Store;

/// <summary>The embedded store. Any number of processes on one machine may use it, but Quartz cannot cluster on it, so one at a time runs the jobs.</summary>
internal sealed class SqliteDatabase : JobDatabase
{
    private readonly SqliteConnectionStringBuilder _address;
    private FileStream? _workerLock;

    public SqliteDatabase(string? connectionString, string? dataDirectory)
    {
        _address = new SqliteConnectionStringBuilder(connectionString);
        string folder = string.IsNullOrWhiteSpace(dataDirectory)
            ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "LeastCore")
            : dataDirectory;
        _address.DataSource = Path.GetFullPath(Path.Combine(folder, _address.DataSource is "" ? "jobs.db" : _address.DataSource));
    }

    public override string BytesType => "BLOB";

    public override async Task<DbConnection> OpenAsync()
    {
        string folder = Path.GetDirectoryName(_address.DataSource)!;
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var connection = new SqliteConnection(_address.ConnectionString);
        await connection.OpenAsync();
        return connection;
    }

    /// <summary>The driver begins each transaction with the file's one write lock.</summary>
    public override Task LockSchemaAsync(DbConnection connection) => Task.CompletedTask;

    /// <summary>With a write-ahead log, reading a job does not wait for a writer.</summary>
    public override Task TuneAsync(DbConnection connection) => connection.ExecuteAsync($"PRAGMA journal_mode = WAL");

    public override void Configure(IPersistentStoreBuilder quartz) => quartz.UseSqlite(SqliteFactory.Instance, _address.ConnectionString);

    /// <summary>The system frees the lock when its process ends, in whatever way.</summary>
    public override bool TryBecomeWorker()
    {
        try
        {
            _workerLock ??= new FileStream($"{_address.DataSource}.lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    public override void Dispose()
    {
        using var pooled = new SqliteConnection(_address.ConnectionString);
        SqliteConnection.ClearPool(pooled);
        _workerLock?.Dispose();
    }
}
