using System.Diagnostics;

namespace LeastCore.Solvers;

/// <summary>The caller's hold on one solve. Nothing here changes the answer of a solve that finishes.</summary>
public sealed record SolveControl
{
    /// <summary>Stops the solve, which then returns its best result so far.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Called on the solving thread with proven bounds, each time they tighten.</summary>
    public Action<Bounds>? Progress { get; init; }

    /// <summary>Called on the solving thread as the work that follows the bounds goes on: a chosen point, ranges, levels.</summary>
    public Action<StepProgress>? Steps { get; init; }

    /// <summary>The <see cref="Stopwatch"/> timestamp from which the time limit counts. Default: when this object was made.</summary>
    public long StartedAt { get; init; } = Stopwatch.GetTimestamp();

    /// <summary>The most threads that one step is split over. Default: one a core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>How far one step of a solve has come.</summary>
/// <param name="Step">Its name: select, shareRanges, nucleolus or compare.</param>
/// <param name="Done">The rounds of a selection, the players whose range is known, or the players' worth of settled shares.</param>
/// <param name="Total">What that count comes to at the end, where it is known.</param>
public sealed record StepProgress(string Step, int Done, int? Total);
