namespace LeastCore.Api.Tasks;

/// <summary>The longest time limit that one way in allows.</summary>
/// <param name="Seconds">That limit.</param>
/// <param name="Rule">How a refusal states it.</param>
internal sealed record LongestSolve(double Seconds, string Rule)
{
    private static readonly SolveOptions Defaults = new();

    public static LongestSolve Unlimited { get; } = new(double.PositiveInfinity, "");

    public static LongestSolve ForDirectCalls(Limits limits) =>
        new(limits.DirectSeconds, $"a direct call may take at most {limits.DirectSeconds} seconds. Post a longer solve to /v1/jobs");

    public static LongestSolve ForJobs(JobSettings settings) =>
        new(settings.LongestSeconds, $"a job may take at most {settings.LongestSeconds} seconds");

    /// <summary>The default time limit is cut to fit, so that only a limit that was asked for can be refused.</summary>
    public SolveOptions Apply(SolveOptions? asked)
    {
        SolveOptions options = asked ?? Defaults;
        if (options.TimeLimitSeconds <= Seconds)
            return options;

        bool isDefault = options.TimeLimitSeconds == Defaults.TimeLimitSeconds;
        Require.That(isDefault, "options.timeLimitSeconds", $"Found {options.TimeLimitSeconds}; {Rule}.");
        return options with { TimeLimitSeconds = Seconds };
    }
}
