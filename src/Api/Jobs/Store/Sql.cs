using System.Data.Common;
using System.Globalization;

namespace LeastCore.Api.Jobs.Store;

/// <summary>Runs interpolated SQL in which every value becomes a parameter, so that no text is ever part of a statement.</summary>
internal static class Sql
{
    /// <summary>The number of rows changed.</summary>
    public static async Task<int> ExecuteAsync(this DbConnection connection, FormattableString sql)
    {
        await using DbCommand command = Command(connection, sql);
        return await command.ExecuteNonQueryAsync();
    }

    public static async Task<List<T>> QueryAsync<T>(this DbConnection connection, FormattableString sql, Func<DbDataReader, T> read)
    {
        await using DbCommand command = Command(connection, sql);
        await using DbDataReader reader = await command.ExecuteReaderAsync();
        List<T> rows = [];
        while (await reader.ReadAsync())
            rows.Add(read(reader));
        return rows;
    }

    private static DbCommand Command(DbConnection connection, FormattableString sql)
    {
        DbCommand command = connection.CreateCommand();
        object[] pieces = [.. sql.GetArguments().Select(value => value is Fragment code ? code.Text : Bind(command, value))];
        command.CommandText = string.Format(CultureInfo.InvariantCulture, sql.Format, pieces);
        return command;
    }

    private static string Bind(DbCommand command, object? value)
    {
        DbParameter parameter = command.CreateParameter();
        parameter.ParameterName = $"@p{command.Parameters.Count}";
        parameter.Value = value switch
        {
            null => DBNull.Value,
            Enum choice => choice.WireName(),
            DateTimeOffset time => time.ToUnixTimeMilliseconds(),
            _ => value,
        };
        command.Parameters.Add(parameter);
        return parameter.ParameterName;
    }

    /// <summary>A fixed piece of SQL, which goes into the statement as it is.</summary>
    internal sealed record Fragment(string Text);
}
