namespace LeastCore.Domain.Games;

/// <summary>What it takes to work out one coalition's value. Every game states it, and it decides what may be done unasked.</summary>
internal enum ValueCost
{
    /// <summary>The value was given, and is looked up.</summary>
    Lookup,

    /// <summary>About one pass over the input.</summary>
    Formula,

    /// <summary>An optimisation problem, which may take any time.</summary>
    Optimisation,

    /// <summary>The user's own code or service is asked, at their expense.</summary>
    Source,
}
