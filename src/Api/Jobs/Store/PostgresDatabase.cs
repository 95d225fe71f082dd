using System.Data.Common;
using Npgsql;
using Quartz;

namespace LeastCore.Api.Jobs.Store;

/// <summary>The store that any number of nodes share, as one Quartz cluster.</summary>
internal sealed class PostgresDatabase : JobDatabase
{
    /// <summary>Any number that other users of the database are unlikely to lock.</summary>
    private const long SchemaLock = 0x4C_65_61_73_74_43;

    private readonly string _address;
    private readonly TimeSpan _takeover;

    public PostgresDatabase(JobSettings settings)
    {
        _takeover = TimeSpan.FromSeconds(settings.TakeoverSeconds);
        var address = new NpgsqlConnectionStringBuilder
        {
            Timeout = 5,
            MaxPoolSize = 20,

            // The default tries Kerberos first, whose library the runtime image lacks.
            GssEncryptionMode = GssEncryptionMode.Disable,

            // A worker that froze while it held Quartz's lock would otherwise stop the whole cluster.
            Options = $"-c idle_in_transaction_session_timeout={(int)_takeover.TotalMilliseconds}",
        };
        var given = new DbConnectionStringBuilder { ConnectionString = settings.ConnectionString };
        foreach (string key in given.Keys)
            address[key] = given[key];
        _address = address.ConnectionString;
    }

    public override string BytesType => "BYTEA";

    public override bool HasManyWorkers => true;

    public override async Task<DbConnection> OpenAsync()
    {
        var connection = new NpgsqlConnection(_address);
        await connection.OpenAsync();
        return connection;
    }

    public override Task LockSchemaAsync(DbConnection connection) =>
        connection.ExecuteAsync($"SELECT pg_advisory_xact_lock({SchemaLock})");

    public override void Configure(IPersistentStoreBuilder quartz)
    {
        quartz.UsePostgres(NpgsqlFactory.Instance, _address);
        quartz.UseClustering(cluster =>
        {
            cluster.CheckinInterval = TimeSpan.FromSeconds(1);
            cluster.CheckinMisfireThreshold = _takeover;
        });
    }

    public override bool TryBecomeWorker() => true;

    public override void Dispose()
    {
        using var pooled = new NpgsqlConnection(_address);
        NpgsqlConnection.ClearPool(pooled);
    }
}
