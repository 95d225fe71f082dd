namespace LeastCore.Solvers.LinearPrograms;

/// <summary>
/// Interrupts a native solver once a token fires, and again every few milliseconds, since an interrupt sent before its solve begins
/// is lost. No interrupt is sent after <see cref="Dispose"/> returns.
/// </summary>
internal sealed class Interrupter : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(20);
    private readonly Lock _gate = new();
    private readonly CancellationTokenRegistration _registration;
    private Timer? _repeater;
    private bool _disposed;

    public Interrupter(Action interrupt, CancellationToken token) =>
        _registration = token.Register(() => _repeater = new Timer(
            _ =>
            {
                lock (_gate)
                {
                    if (!_disposed)
                        interrupt();
                }
            },
            null,
            TimeSpan.Zero,
            Period));

    public void Dispose()
    {
        _registration.Dispose();
        lock (_gate)
            _disposed = true;
        _repeater?.Dispose();
    }
}
