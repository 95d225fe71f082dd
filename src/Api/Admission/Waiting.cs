using System.Threading.RateLimiting;

namespace LeastCore.Api.Admission;

internal static class Waiting
{
    /// <summary>The permits, or null if the limiter's queue is full or the wait runs out.</summary>
    public static async ValueTask<RateLimitLease?> TryAcquireAsync(
        this ConcurrencyLimiter limiter, int permits, TimeSpan wait, CancellationToken cancellation)
    {
        if (limiter.AttemptAcquire(permits) is { IsAcquired: true } atOnce)
            return atOnce;
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(wait);
        try
        {
            return await limiter.AcquireAsync(permits, patience.Token) is { IsAcquired: true } lease ? lease : null;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
