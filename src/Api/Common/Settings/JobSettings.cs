using System.ComponentModel.DataAnnotations;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace LeastCore.Api.Common.Settings;

internal enum StoreKind
{
    Sqlite,
    Postgres,
}

internal enum NodeRole
{
    /// <summary>Answers requests and runs jobs.</summary>
    All,

    /// <summary>Answers requests, and leaves jobs to others.</summary>
    Api,

    /// <summary>Runs jobs, and serves only health and metrics.</summary>
    Worker,
}

/// <summary>The settings under <c>LeastCore:Jobs</c>.</summary>
internal sealed class JobSettings : IValidatableObject
{
    [EnumDataType(typeof(StoreKind))]
    public StoreKind Store { get; set; }

    public string? ConnectionString { get; set; }

    [EnumDataType(typeof(NodeRole))]
    public NodeRole Role { get; set; }

    /// <summary>Jobs that this node runs at once.</summary>
    [Range(1, 1000)]
    public int Workers { get; set; } = Environment.ProcessorCount;

    /// <summary>A job fails once this many workers have died under it.</summary>
    [Range(1, 100)]
    public int Attempts { get; set; } = 3;

    /// <summary>The longest time limit that a job may ask for.</summary>
    [Range(0.001, 1e6)]
    public double LongestSeconds { get; set; } = 1e6;

    /// <summary>How long a job is kept after its end.</summary>
    [Range(0.0, 1e6)]
    public double KeepHours { get; set; } = 168;

    /// <summary>Jobs that one key may have queued or running.</summary>
    [Range(1, int.MaxValue)]
    public int Unfinished { get; set; } = 10_000;

    /// <summary>How long a PostgreSQL worker may be silent before others take its jobs.</summary>
    [Range(1.0, 3600)]
    public double TakeoverSeconds { get; set; } = 7;

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ConnectionStringFault() is { } fault)
            yield return new ValidationResult(fault, [nameof(ConnectionString)]);
    }

    private string? ConnectionStringFault()
    {
        if (Store == StoreKind.Postgres && string.IsNullOrWhiteSpace(ConnectionString))
            return "LeastCore:Jobs:Store is postgres, which needs LeastCore:Jobs:ConnectionString.";
        if (ConnectionStringParses())
            return null;
        return $"LeastCore:Jobs:ConnectionString is not of the form key=value;… with the keys of {Store.WireName()}. "
            + "Check it and LeastCore:Jobs:Store.";
    }

    /// <summary>The driver's own message is dropped, since it may quote a password.</summary>
    private bool ConnectionStringParses()
    {
        try
        {
            if (Store == StoreKind.Postgres)
                return !string.IsNullOrEmpty(new NpgsqlConnectionStringBuilder(ConnectionString).Host);
            if (string.IsNullOrEmpty(ConnectionString))
                return true;
            return new SqliteConnectionStringBuilder(ConnectionString).DataSource is not ("" or ":memory:");
        }
        catch (Exception malformed) when (malformed is ArgumentException or FormatException)
        {
            return false;
        }
    }
}
