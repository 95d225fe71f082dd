using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace LeastCore.Solvers.Control;

/// <summary>
/// The time, threads and memory that one solve may use, and the work it has done. Every long loop calls <see cref="Check()"/>.
/// </summary>
internal sealed class Budget : IDisposable
{
    /// <summary>The most memory that an algorithm takes beyond its input. A constant, so that no answer depends on the machine.</summary>
    public const long WorkingBytes = 512L << 20;

    private const double LongestSeconds = 1e6;
    private readonly SolveControl _control;
    private readonly CancellationTokenSource? _timer;
    private readonly double _seconds;
    private readonly Budget _root;
    private long _evaluations;
    private long _iterations;

    public Budget(SolveControl control, double seconds)
    {
        _control = control;
        _seconds = Math.Min(seconds, LongestSeconds);
        _root = this;
        _timer = CancellationTokenSource.CreateLinkedTokenSource(control.Cancellation);
        _timer.CancelAfter(Remaining);
        Token = _timer.Token;
    }

    private Budget(Budget root, CancellationToken token)
    {
        _control = root._control;
        _seconds = LongestSeconds;
        _root = root;
        Token = token;
    }

    private Budget(Budget whole, double part)
    {
        _control = whole._control;
        _seconds = whole._seconds - ((1 - part) * whole.Remaining.TotalSeconds);
        _root = whole._root;
        _timer = CancellationTokenSource.CreateLinkedTokenSource(whole.Token);
        _timer.CancelAfter(Remaining);
        Token = _timer.Token;
    }

    /// <summary>Fires at the time limit or when the caller cancels.</summary>
    public CancellationToken Token { get; }

    /// <summary>For work that must be done whatever the time: only the caller stops it.</summary>
    public Budget Untimed => new(_root, _control.Cancellation);

    /// <summary>For the short work without which there is no answer at all: nothing stops it.</summary>
    public Budget Unstoppable => new(_root, CancellationToken.None);

    public int Threads => Math.Max(1, _control.Threads);

    public Action<Bounds>? Progress => _control.Progress;

    public TimeSpan Remaining => TimeSpan.FromSeconds(Math.Max(0, _seconds - ElapsedSeconds));

    public bool IsSpent => Token.IsCancellationRequested || ElapsedSeconds >= _seconds;

    public SolveStats Stats => new(ElapsedSeconds, _root._iterations, Interlocked.Read(ref _root._evaluations));

    private double ElapsedSeconds => Stopwatch.GetElapsedTime(_control.StartedAt).TotalSeconds;

    /// <summary>A budget that ends after this part of the time that is left. Its work counts towards this one's.</summary>
    public Budget Slice(double part) => new(this, part);

    /// <summary>Throws <see cref="OperationCanceledException"/> once the budget is spent.</summary>
    public void Check()
    {
        if (IsSpent)
            throw new OperationCanceledException(Token);
    }

    /// <summary>The same for tight loops, which pass their counter: it looks at the clock once in 4,096 calls.</summary>
    public void Check(long step)
    {
        if ((step & 4095) == 0)
            Check();
    }

    /// <summary>The items, with a check before each.</summary>
    public IEnumerable<T> Checking<T>(IEnumerable<T> items)
    {
        foreach (T item in items)
        {
            Check();
            yield return item;
        }
    }

    public void Report(string step, int done, int? total) => _control.Steps?.Invoke(new StepProgress(step, done, total));

    public void CountEvaluations(long count) => Interlocked.Add(ref _root._evaluations, count);

    public void CountIteration() => Interlocked.Increment(ref _root._iterations);

    /// <summary>Runs a step, and returns what stopped it, if anything did.</summary>
    public StopCause? Attempt(Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (SolveStoppedException stop)
        {
            return stop.Cause;
        }
        catch (OperationCanceledException)
        {
            return _control.Cancellation.IsCancellationRequested ? StopCause.Cancelled : StopCause.TimeLimit;
        }
    }

    /// <summary>Runs every index on the solve's threads, or throws once the budget is spent. A long call must check it too.</summary>
    public void For(int count, Action<int> body)
    {
        if (count <= 1 || Threads == 1)
        {
            for (int i = 0; i < count; i++)
            {
                Check();
                body(i);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Threads }, i =>
            {
                Check();
                body(i);
            });
        }
        catch (AggregateException failure)
        {
            Exception? fault = failure.InnerExceptions.FirstOrDefault(inner => inner is not OperationCanceledException);
            ExceptionDispatchInfo.Throw(fault ?? failure.InnerExceptions[0]);
        }
    }

    public void Dispose() => _timer?.Dispose();
}

/// <summary>Ends a solve for a cause other than the clock or the caller.</summary>
internal sealed class SolveStoppedException(StopCause cause) : OperationCanceledException
{
    public StopCause Cause => cause;
}
