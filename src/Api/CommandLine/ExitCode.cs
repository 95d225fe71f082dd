namespace LeastCore.Api.CommandLine;

/// <summary>Scripts depend on these numbers.</summary>
internal enum ExitCode
{
    Answered = 0,
    Failed = 1,
    BadInput = 2,
    NotApplicable = 3,

    /// <summary>A limit or an interrupt ended the solve. Its best result, if it had one, was printed.</summary>
    Stopped = 4,
    SourceFailed = 5,
}
