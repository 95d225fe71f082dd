namespace LeastCore.Api.Common.Problems;

/// <summary>Ends a request with a problem that only the service, and not the solvers, knows of.</summary>
internal class ProblemException(Problem problem, TimeSpan? retryAfter = null, Exception? cause = null) : Exception(problem.Detail, cause)
{
    public Problem Problem => problem;

    public TimeSpan? RetryAfter => retryAfter;
}
