namespace LeastCore.Domain.Games;

/// <summary>Someone else's model of a game, which is asked for values. Calls block, and may come from several solves at once.</summary>
internal interface IValueSource
{
    /// <summary>The most coalitions that one solve asks about, unless its options say otherwise.</summary>
    long DefaultEvaluations { get; }

    /// <summary>Whether a call costs so much more than a value that values are worth asking for ahead of need.</summary>
    bool PrefersBatches => false;

    /// <summary>The model's own search for the coalitions most dissatisfied with an allocation, if it has one.</summary>
    Func<double[], CancellationToken, Separation>? Separate => null;

    /// <summary>One value a coalition; none of them is empty.</summary>
    double[] Values(IReadOnlyList<Coalition> coalitions, CancellationToken cancellation);

    /// <summary>The exception that blames the model. The reason completes a sentence that starts with its name.</summary>
    Exception Failure(string reason);
}

/// <param name="Coalitions">Dissatisfied coalitions, with their values.</param>
/// <param name="UpperBound">The model's word that no dissatisfaction is higher.</param>
internal sealed record Separation(IReadOnlyList<(Coalition Members, double Value)> Coalitions, double? UpperBound);
