using System.ComponentModel.DataAnnotations;

namespace LeastCore.Api.Common.Settings;

/// <summary>The settings under <c>LeastCore:Limits</c>.</summary>
internal sealed class Limits
{
    [Range(2, TableGame.MostPlayers)]
    public int TablePlayers { get; set; } = 26;

    [Range(2, 100_000_000)]
    public int Players { get; set; } = 2_000_000;

    [Range(1L, 2_000_000_000L)]
    public long JsonBytes { get; set; } = 256L << 20;

    [Range(1L, long.MaxValue)]
    public long BinaryBytes { get; set; } = 600L << 20;

    /// <summary>The columns of a file. Lists in one row count too, so there is room for a table of 20 players.</summary>
    [Range(2, 100_000_000)]
    public int Columns { get; set; } = 1_100_000;

    /// <summary>The characters in a name or a label, in a file or in JSON.</summary>
    [Range(32, 1_000_000)]
    public int NameLength { get; set; } = 1000;

    /// <summary>The text of an LP or MPS model.</summary>
    [Range(1, 1_000_000_000)]
    public int ModelBytes { get; set; } = 32 << 20;

    /// <summary>The longest time limit that a direct call may ask for.</summary>
    [Range(0.001, 1e6)]
    public double DirectSeconds { get; set; } = 300;

    /// <summary>Direct calls that are solved at once. Two a core, so that a short solve need not wait for a long one to end.</summary>
    [Range(1, 10_000)]
    public int Solves { get; set; } = 2 * Environment.ProcessorCount;

    /// <summary>The estimated memory of all calls and jobs at once. The runtime's figure already heeds a container's limit.</summary>
    [Range(16L << 20, 1L << 41)]
    public long MemoryBytes { get; set; } = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3, 1L << 41);

    /// <summary>Direct calls that may wait for their turn.</summary>
    [Range(0, 100_000)]
    public int Queue { get; set; } = 128;

    /// <summary>How long a direct call waits for its turn, or for memory.</summary>
    [Range(0.0, 3600)]
    public double QueueSeconds { get; set; } = 10;

    /// <summary>How long a body may take to arrive. Its memory is reserved meanwhile, so a stalled upload must end.</summary>
    [Range(0.001, 1e6)]
    public double UploadSeconds { get; set; } = 300;

    /// <summary>Requests to /v1 for each key; without a key, for each client address.</summary>
    [Range(1, int.MaxValue)]
    public int RequestsPerMinute { get; set; } = 1_000_000;

    /// <summary>How long direct calls may go on once the service is told to stop.</summary>
    [Range(0.0, 3600)]
    public double StopSeconds { get; set; } = 5;

    public void RequireTablePlayers(int count, string path)
    {
        if (count > TablePlayers)
            throw new TooLargeException(path, "players in a table", count, TablePlayers);
    }

    public void RequireColumns(long count, string path, bool atLeast = false)
    {
        if (count > Columns)
            throw new TooLargeException(path, "columns", count, Columns, atLeast);
    }

    public void RequireNameLength(long characters, string path)
    {
        if (characters > NameLength)
            throw new TooLargeException(path, "characters in a name", characters, NameLength);
    }

    public void RequireModelBytes(long bytes, string path)
    {
        if (bytes > ModelBytes)
            throw new TooLargeException(path, "bytes in a model", bytes, ModelBytes);
    }
}
