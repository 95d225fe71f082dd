using LeastCore.Solvers.Control;

namespace LeastCore.Api.Admission;

/// <summary>The memory that one call or job is expected to need.</summary>
internal sealed class Reservation(Capacity capacity, TimeSpan wait) : IDisposable
{
    /// <summary>The bytes, the numbers and names read from them, the game's own copy, and the answer.</summary>
    private const int BytesPerBodyByte = 6;

    private const int MostTabulatedPlayers = 24;
    private const int BytesPerPlayer = 400;
    private const long BytesPerPlayerInMethods = 1 << 20;
    private readonly MemoryPool.Share _data = new(capacity.Data);
    private readonly MemoryPool.Share _work = new(capacity.Work);

    /// <summary>No larger body could be held, however long it waited.</summary>
    public long MostBodyBytes => capacity.Data.Bytes;

    public ValueTask CoverBodyAsync(long bytes, CancellationToken cancellation) => GrowAsync(_data, BytesPerBodyByte * bytes, cancellation);

    /// <summary>Blocks, since it is called on the solving thread.</summary>
    public void CoverSolve(Game game, CancellationToken cancellation) =>
        GrowAsync(_work, WorkingBytes(game), cancellation).AsTask().GetAwaiter().GetResult();

    public void Dispose()
    {
        _work.Dispose();
        _data.Dispose();
    }

    /// <summary>
    /// A table may be copied once, as integers. Any other small game may become a table first, and its own methods take more with each
    /// player.
    /// </summary>
    private static long WorkingBytes(Game game)
    {
        int players = game.PlayerCount;
        if (game.HoldsEveryValue)
            return (long)sizeof(long) << players;
        long table = players <= MostTabulatedPlayers ? (long)(sizeof(double) + sizeof(long)) << players : 0;

        // An integer program may take all that it is allowed, however few the players.
        bool solvesPrograms = game.ValueCost == ValueCost.Optimisation && game.ValuationBytes is null;
        long methods = solvesPrograms ? Budget.WorkingBytes : Math.Min(Budget.WorkingBytes, BytesPerPlayerInMethods * players);
        return table + (game.ValuationBytes ?? 0) + methods + ((long)BytesPerPlayer * players);
    }

    private async ValueTask GrowAsync(MemoryPool.Share share, long bytes, CancellationToken cancellation)
    {
        if (!await share.TryGrowAsync(bytes, wait, cancellation))
            throw Capacity.NoRoom("memory");
    }
}
