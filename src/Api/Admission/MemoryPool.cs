using System.Threading.RateLimiting;

namespace LeastCore.Api.Admission;

/// <summary>An amount of memory from which requests reserve their estimates. It counts; it allocates nothing.</summary>
internal sealed class MemoryPool(long bytes) : IDisposable
{
    private const int UnitBytes = 1 << 16;

    // Newest first is the order in which a small request that fits passes a large one that waits.
    private readonly ConcurrencyLimiter _units = new(new()
    {
        PermitLimit = UnitsOf(bytes),
        QueueLimit = int.MaxValue,
        QueueProcessingOrder = QueueProcessingOrder.NewestFirst,
    });

    public long Bytes => bytes;

    public long ReservedBytes => (UnitsOf(bytes) - _units.GetStatistics()!.CurrentAvailablePermits) * UnitBytes;

    public void Dispose() => _units.Dispose();

    private static int UnitsOf(long bytes) => (int)((bytes + UnitBytes - 1) / UnitBytes);

    /// <summary>
    /// One request's part of a pool. It is at most seven eighths, so that a huge request runs alone but small ones still pass.
    /// </summary>
    internal sealed class Share(MemoryPool pool) : IDisposable
    {
        private readonly List<RateLimitLease> _leases = [];
        private int _held;

        /// <summary>Raises the share to this size; false if there was no room within the wait.</summary>
        public async ValueTask<bool> TryGrowAsync(long bytes, TimeSpan wait, CancellationToken cancellation)
        {
            int wanted = UnitsOf(Math.Min(bytes, pool.Bytes / 8 * 7));
            if (wanted <= _held)
                return true;
            if (await pool._units.TryAcquireAsync(wanted - _held, wait, cancellation) is not { } lease)
                return false;
            _leases.Add(lease);
            _held = wanted;
            return true;
        }

        public void Dispose() => _leases.ForEach(lease => lease.Dispose());
    }
}
