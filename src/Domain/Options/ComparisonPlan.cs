namespace LeastCore.Domain.Options;

/// <summary>A way to share v(N). Below, a is a player's stand-alone value and m is what it adds by joining last.</summary>
public enum SharingRule
{
    /// <summary>Makes the worst dissatisfaction least, then the next worst, and so on.</summary>
    Nucleolus,

    /// <summary>The mean marginal value over all orders of joining.</summary>
    Shapley,

    /// <summary>The same share for all.</summary>
    Equal,

    /// <summary>In proportion to a.</summary>
    Proportional,

    /// <summary>a, plus an equal part of the rest.</summary>
    EqualSurplus,

    /// <summary>m, plus a part of the rest in proportion to a − m. Also called Gately's point.</summary>
    AlternateCostAvoided,

    /// <summary>Tijs's compromise between m and the minimal rights.</summary>
    Tau,

    /// <summary>The mean marginal value over all coalitions, scaled to v(N).</summary>
    Banzhaf,

    /// <summary>The point of the core, or of the least core if that is empty, with the least spread of share / a.</summary>
    EqualProfit,
}

/// <summary>The ways to share that a comparison sets side by side.</summary>
public sealed record ComparisonPlan
{
    private const int MostOwnWays = 100;
    private const long MostOwnShares = 10_000_000;

    /// <summary>The rules to apply. Default: all of them.</summary>
    public IReadOnlyList<SharingRule> Rules { get; init; } = Enum.GetValues<SharingRule>();

    /// <summary>The caller's own allocations by name, each with one share a player.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Proposals { get; init; } = new Dictionary<string, IReadOnlyList<double>>();

    /// <summary>Amounts by name, such as inhabitants or kWh, with one a player. Each shares v(N) in proportion to its amounts.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Keys { get; init; } = new Dictionary<string, IReadOnlyList<double>>();

    /// <summary>Refuses more proposals and keys than can be held and judged.</summary>
    internal static void RequireRoom(int ownWays, int playerCount)
    {
        long most = Math.Min(MostOwnWays, MostOwnShares / playerCount);
        if (ownWays > most)
            throw new TooLargeException("proposals", $"proposals and keys for {playerCount} players", ownWays, most);
    }

    /// <summary>Refuses an unknown rule, a name that two results would have, a wrong length, and a key that adds up to 0.</summary>
    internal void Validate(int playerCount)
    {
        RequireRoom(Proposals.Count + Keys.Count, playerCount);
        string known = Choices.List(Enum.GetValues<SharingRule>());
        foreach ((int index, SharingRule rule) in Rules.Index())
            Require.That(Enum.IsDefined(rule), $"rules[{index}]", $"Found {rule}; expected one of {known}.");

        HashSet<string> names = [.. Rules.Select(rule => rule.WireName())];
        foreach ((string name, IReadOnlyList<double> shares) in Proposals)
            RequireOwnWay("proposal", name, shares);
        foreach ((string name, IReadOnlyList<double> amounts) in Keys)
        {
            RequireOwnWay("key", name, amounts);
            BigInteger sum = ExactVector.OfDecimals([.. amounts]).Numerators.Aggregate(BigInteger.Add);
            string fault = $"The key {Require.Quote(name)} adds up to 0, so nothing can be shared in proportion to it.";
            Require.That(!sum.IsZero, $"keys.{name}", fault);
        }

        void RequireOwnWay(string kind, string name, IReadOnlyList<double> numbers)
        {
            string path = $"{kind}s.{name}";
            Require.That(!string.IsNullOrWhiteSpace(name), $"{kind}s", $"Found a blank name; every {kind} needs one.");
            bool isNew = names.Add(name);
            Require.That(isNew, path, $"Found {Require.Quote(name)}, which another rule, proposal or key is called too; rename this one.");
            Require.That(
                numbers.Count == playerCount,
                path,
                $"The {kind} {Require.Quote(name)} has {numbers.Count} entries for {playerCount} players; give one entry a player.");
            Require.Shares(numbers, playerCount, path);
        }
    }
}
