using System.Data.Common;
using Microsoft.Data.Sqlite;
using Quartz;

namespace LeastCore.Api.Jobs.Store;

/// <summary>
/// The embedded store. Any number of processes on one machine may use it, but Quartz cannot cluster on it, so one at a time runs the
/// jobs.
/// </summary>
internal sealed class SqliteDatabase : JobDatabase
{
    private const long BytesWorthReturning = 8 << 20;
    private const long IncrementalVacuum = 2;
    private readonly SqliteConnectionStringBuilder _address;
    private FileStream? _workerLock;

    public SqliteDatabase(string? connectionString, string? dataDirectory)
    {
        _address = new SqliteConnectionStringBuilder(connectionString);
        string folder = string.IsNullOrWhiteSpace(dataDirectory) ? DefaultFolder() : dataDirectory;
        _address.DataSource = Path.GetFullPath(Path.Combine(folder, _address.DataSource is "" ? "jobs.db" : _address.DataSource));
    }

    public override string BytesType => "BLOB";

    public override bool HasManyWorkers => false;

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

    /// <summary>SQLite shrinks neither its file nor its log unasked, so one large job would leave both large for good.</summary>
    public override async Task<bool> ReturnFreeSpaceAsync(DbConnection connection)
    {
        long freeBytes = await NumberAsync(connection, $"SELECT freelist_count * page_size FROM pragma_freelist_count, pragma_page_size");
        var log = new FileInfo($"{_address.DataSource}-wal");
        bool isLogLarge = log.Exists && log.Length > BytesWorthReturning;
        if (freeBytes > BytesWorthReturning)
            await VacuumAsync(connection);
        else if (!isLogLarge)
            return false;

        await connection.ExecuteAsync($"PRAGMA wal_checkpoint(TRUNCATE)");
        return true;
    }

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

    private static string DefaultFolder()
    {
        string data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        return Path.Combine(data, "LeastCore");
    }

    /// <summary>The first time rewrites the whole file, in a form that can shrink in place from then on.</summary>
    private static async Task VacuumAsync(DbConnection connection)
    {
        if (await NumberAsync(connection, $"PRAGMA auto_vacuum") == IncrementalVacuum)
        {
            // It frees one page for each row that is read.
            await connection.QueryAsync($"PRAGMA incremental_vacuum", _ => true);
            return;
        }

        await connection.ExecuteAsync($"PRAGMA auto_vacuum = INCREMENTAL");
        await connection.ExecuteAsync($"VACUUM");
    }

    private static async Task<long> NumberAsync(DbConnection connection, FormattableString sql) =>
        (await connection.QueryAsync(sql, row => row.GetInt64(0)))[0];
}
