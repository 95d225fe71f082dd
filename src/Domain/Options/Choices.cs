namespace LeastCore.Domain.Options;

/// <summary>The algorithm that finds the least core.</summary>
public enum Method
{
    /// <summary>The best one for the game.</summary>
    Auto,

    /// <summary>A linear program that gains the coalitions an oracle finds dissatisfied.</summary>
    CuttingPlane,

    /// <summary>One oracle call at a point of the base polytope (Theorems 2.1 and 2.2).</summary>
    FixedAllocation,

    /// <summary>The ellipsoid method with bisection (Theorem 2.5).</summary>
    Ellipsoid,

    /// <summary>The exact dynamic program for scheduling games (Theorem 3.3).</summary>
    DynamicProgram,

    /// <summary>The approximation scheme for scheduling games (Theorem 3.4).</summary>
    Fptas,

    /// <summary>A search over one parameter, for matroid games.</summary>
    Parametric,
}

/// <summary>The search for the most dissatisfied coalition.</summary>
public enum Oracle
{
    /// <summary>An exact one where the game has it, else double greedy.</summary>
    Auto,

    /// <summary>Finds the maximum.</summary>
    Exact,

    /// <summary>Within a factor 3, for structured games.</summary>
    DoubleGreedy,

    /// <summary>Within a factor 2, for structured games.</summary>
    DerandomizedDoubleGreedy,

    /// <summary>Within a factor 2 on average, for structured games.</summary>
    RandomizedDoubleGreedy,
}

/// <summary>What a coalition S pays for leaving, given the value z.</summary>
public enum Penalty
{
    /// <summary>z.</summary>
    Uniform,

    /// <summary>z for each member.</summary>
    PerCapita,

    /// <summary>z · v(S); every value must be above 0.</summary>
    Proportional,
}

/// <summary>Which allocations may be used.</summary>
public enum Allocations
{
    /// <summary>Any that add up to v(N).</summary>
    Free,

    /// <summary>No share is below 0.</summary>
    NonNegative,

    /// <summary>No player does worse than alone.</summary>
    IndividuallyRational,

    /// <summary>The paper's B_v: no coalition does better than alone.</summary>
    BasePolytope,
}

/// <summary>Which point of the least core to return.</summary>
public enum Selection
{
    /// <summary>Whichever is found first.</summary>
    Any,

    /// <summary>The one nearest to the equal split.</summary>
    Egalitarian,

    /// <summary>The one nearest to the Shapley value.</summary>
    NearestShapley,

    /// <summary>The one nearest to the given reference.</summary>
    Nearest,

    /// <summary>The nucleolus, under the same penalty and restriction.</summary>
    Nucleolus,
}

internal static class Choices
{
    /// <summary>The name that requests and answers use.</summary>
    public static string WireName(this Enum choice)
    {
        string name = choice.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }

    public static string List<T>(IEnumerable<T> choices)
        where T : Enum => string.Join(", ", choices.Select(choice => choice.WireName()));
}
