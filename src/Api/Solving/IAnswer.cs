namespace LeastCore.Api.Solving;

/// <summary>An answer that gives each player a share.</summary>
internal interface IAnswer
{
    IReadOnlyList<string> Players { get; }

    IReadOnlyList<double> Allocation { get; }

    StopCause StoppedBy { get; }
}
