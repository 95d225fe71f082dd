using System.Threading.RateLimiting;

namespace LeastCore.Api.Admission;

/// <summary>
/// The cores and the memory that direct calls and jobs share. Each takes memory for its data, then a turn, then memory to work in.
/// The two pools are apart so that nobody waits for memory that is held by someone who waits behind it.
/// </summary>
internal sealed class Capacity : IDisposable
{
    private readonly ConcurrencyLimiter _turns;
    private readonly Limits _limits;
    private long _started;
    private int _running;

    public Capacity(Limits limits)
    {
        _limits = limits;
        _turns = new(new() { PermitLimit = limits.Solves, QueueLimit = limits.Queue });
        Data = new MemoryPool(limits.MemoryBytes / 2);
        Work = new MemoryPool(limits.MemoryBytes / 2);

        // Solves block pool threads: one each, and their helpers, whose number grows as cores × ln(solves).
        // The pool must start others at once for requests and timers, and not at its usual slow pace.
        ThreadPool.GetMinThreads(out int threads, out int ports);
        ThreadPool.SetMinThreads(Math.Max(threads, limits.Solves + (8 * Environment.ProcessorCount)), ports);
    }

    /// <summary>For bodies, the games read from them, and answers.</summary>
    public MemoryPool Data { get; }

    /// <summary>For what algorithms allocate.</summary>
    public MemoryPool Work { get; }

    public int Running => Volatile.Read(ref _running);

    public long Started => Interlocked.Read(ref _started);

    public long Queued => _turns.GetStatistics()!.CurrentQueuedCount;

    private TimeSpan Patience => TimeSpan.FromSeconds(_limits.QueueSeconds);

    public static ProblemException NoRoom(string what) => new(
        new Problem(StatusCodes.Status503ServiceUnavailable, "busy", $"The service has no {what} free now. Try again shortly."),
        retryAfter: TimeSpan.FromSeconds(2));

    /// <summary>
    /// For a request, among whose features it is put: it is refused after a short wait, and lasts until the answer is written.
    /// </summary>
    public Reservation ReserveFor(HttpContext context)
    {
        var reservation = new Reservation(this, Patience);
        context.Response.RegisterForDispose(reservation);
        context.Features.Set(reservation);
        return reservation;
    }

    /// <summary>For a job: it waits as long as it takes.</summary>
    public Reservation ReserveForJob() => new(this, Timeout.InfiniteTimeSpan);

    public async ValueTask<IDisposable> TakeTurnAsync(CancellationToken cancellation) =>
        await _turns.TryAcquireAsync(1, Patience, cancellation) ?? throw NoRoom("core");

    /// <summary>Runs a solve on this thread, with an even share of the cores as they are used now.</summary>
    public T Solve<T>(SolveControl control, Func<SolveControl, T> work)
    {
        Interlocked.Increment(ref _started);
        int running = Interlocked.Increment(ref _running);
        try
        {
            return work(control with { Threads = Math.Max(1, Environment.ProcessorCount / running) });
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }
    }

    public void Dispose()
    {
        _turns.Dispose();
        Data.Dispose();
        Work.Dispose();
    }
}
