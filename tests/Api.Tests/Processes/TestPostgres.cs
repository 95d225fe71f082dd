using System.Diagnostics;
using LeastCore.Benchmarks;
using Npgsql;

namespace LeastCore.Api.Tests.Processes;

/// <summary>A new database on the PostgreSQL server that LEASTCORE_TEST_POSTGRES names, dropped at the end.</summary>
internal sealed class TestPostgres : IAsyncDisposable
{
    private static readonly string? Server = Environment.GetEnvironmentVariable("LEASTCORE_TEST_POSTGRES");
    private static readonly string? Control = Environment.GetEnvironmentVariable("LEASTCORE_TEST_POSTGRES_CONTROL");
    private readonly string _name = $"leastcore_{Guid.NewGuid():N}";

    private string Address => new NpgsqlConnectionStringBuilder(Server) { Database = _name }.ConnectionString;

    public static async Task<TestPostgres> CreateAsync()
    {
        RealProcesses.Need(!string.IsNullOrEmpty(Server), "PostgreSQL: a connection string in LEASTCORE_TEST_POSTGRES, as .ci/run sets it");
        var database = new TestPostgres();
        await RunAsync(Server, $"CREATE DATABASE {database._name}");
        return database;
    }

    /// <summary>Tells the server to start or to stop.</summary>
    public static async Task ControlAsync(string verb)
    {
        const string Program = "a program in LEASTCORE_TEST_POSTGRES_CONTROL that stops and starts PostgreSQL, as .ci/run sets it";
        RealProcesses.Need(!string.IsNullOrEmpty(Control), Program);
        using Process control = Process.Start(Control!, verb);
        await control.WaitForExitAsync();
        Assert.Equal(0, control.ExitCode);
    }

    /// <summary>
    /// A node of the cluster. On a loaded machine a live worker may be given up for dead, so jobs have attempts to spare.
    /// </summary>
    public Task<ServiceProcess> StartAsync(string role) => RealProcesses.StartAsync(
        ("Jobs:Store", "postgres"),
        ("Jobs:ConnectionString", Address),
        ("Jobs:Role", role),
        ("Jobs:Workers", "2"),
        ("Jobs:TakeoverSeconds", "4"),
        ("Jobs:Attempts", "10"));

    public Task<object?> RunAsync(string sql) => RunAsync(Address, sql);

    public async ValueTask DisposeAsync() => await RunAsync(Server, $"DROP DATABASE {_name} WITH (FORCE)");

    private static async Task<object?> RunAsync(string? address, string sql)
    {
        await using var connection = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(address) { Pooling = false }.ConnectionString);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}
