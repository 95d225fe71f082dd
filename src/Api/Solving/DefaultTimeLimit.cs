namespace LeastCore.Api.Solving;

internal static class DefaultTimeLimit
{
    private static readonly SolveOptions Defaults = new();

    /// <summary>Shortens the default time limit to the operator's longest, so that only a limit that was asked for can be refused.</summary>
    public static SolveOptions CutTo(SolveOptions? asked, double longestSeconds)
    {
        SolveOptions options = asked ?? Defaults;
        return options.TimeLimitSeconds == Defaults.TimeLimitSeconds && longestSeconds < options.TimeLimitSeconds ? options with { TimeLimitSeconds = longestSeconds } : options;
    }
}
