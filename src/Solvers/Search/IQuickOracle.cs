namespace LeastCore.Solvers.Search;

/// <summary>An exact oracle with a much quicker search that may miss the best coalition.</summary>
internal interface IQuickOracle : IExactOracle
{
    /// <summary>Proper coalitions that score above the threshold. Finding none proves nothing.</summary>
    IReadOnlyList<Coalition> SomeExceeding(Query query, Budget budget);
}
