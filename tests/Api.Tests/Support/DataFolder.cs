using Microsoft.Data.Sqlite;

namespace LeastCore.Api.Tests.Support;

/// <summary>A data directory that outlives the services which use it.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("leastcore-");

    public (string Key, string Value) Setting => ("DataDirectory", _folder.FullName);

    public string StoreFile => Path.Combine(_folder.FullName, "jobs.db");

    /// <summary>Runs SQL on the store, and returns its first value.</summary>
    public object? Run(string sql)
    {
        var address = new SqliteConnectionStringBuilder { DataSource = StoreFile, Pooling = false };
        using var connection = new SqliteConnection(address.ConnectionString);
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
