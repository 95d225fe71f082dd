using LeastCore.Domain.Networks;
using LeastCore.Domain.Networks.Tables;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>Trees on a source. If each player pays for its own link towards the source, no coalition can do better (Bird, 1976).</summary>
internal sealed class SpanningTreeModel(SpanningTreeGame game, Budget budget, int mostTabulated = Search.Table.MostTabulatedPlayers)
    : NetworkModel(game, mostTabulated, budget)
{
    private const int ClimbsPerSearch = 6;

    public override bool HasCoreByConstruction => true;

    protected override PriceFloor Floor => field ??= PriceFloor.Of(Tree.Links.Skip(1));

    protected override UpperProof FloorProof => UpperProof.Direct("birdsRule");

    protected override IReadOnlyList<Coalition> CheapPartition => field ??= FindCheapestSplit();

    /// <summary>Known since the value of the grand coalition was, or else quick to find.</summary>
    private SpanningTree Tree => ((SpanningTreeGame)Places).Tree(CancellationToken.None);

    public override bool OwnMethodsMeet(Allocations restriction) =>
        restriction is Allocations.NonNegative or Allocations.IndividuallyRational;

    /// <summary>Adds Bird's rule with its bound of exactly 0, which the general floor only meets to within rounding.</summary>
    public override void OfferQuickBounds(Run run)
    {
        base.OfferQuickBounds(run);
        if (Game.Precision.Uncertainty > 0 || run.Rules.Allocations == Allocations.BasePolytope)
            return;
        ExactVector shares = Floor.Allocation(Places.CostPerStep, Game.GrandCost);

        // The first player to join the tree pays just what it would alone.
        Coalition first = Coalition.Single(Tree.Order[0] - 1);
        run.OfferUpper(new Candidate(shares.ToDoubles(), Fraction.Zero, FloorProof, first) { ExactShares = shares });
    }

    public override IEnumerable<Scored> Guess(Query query, double floor, Func<Coalition, bool> counts, Budget budget)
    {
        var search = new TreeLocalSearch(Places, query, budget);
        Coalition[] starts = [.. Ranked(query, Met.Keys).Take(ClimbsPerSearch).Select(scored => scored.Coalition)];
        return [.. starts.Select(search.Climb).Where(top => !Met.ContainsKey(top.Coalition) && counts(top.Coalition))];
    }

    protected override long[] TabulateLengths(Budget budget) => TreeTable.Of(Places.Network, budget.Token);

    /// <summary>
    /// The best of all splits in two. It is a branch of the source, if there are several, and then costs nothing.
    /// Otherwise some stop takes its own link to the source, and the longest link on its way to the first stop is given up.
    /// </summary>
    private Coalition[] FindCheapestSplit()
    {
        (int[] order, int[] parents, long[] links) = Tree;
        int[] longestAbove = new int[parents.Length];
        foreach (int stop in order.Skip(1))
        {
            int above = longestAbove[parents[stop]];
            longestAbove[stop] = above == 0 || links[stop] > links[above] ? stop : above;
        }

        int leaver = order.Skip(1).MinBy(stop => Places.Network.Length(0, stop) - links[longestAbove[stop]]);
        bool[] leaves = new bool[parents.Length];
        foreach (int stop in order)
            leaves[stop] = stop == longestAbove[leaver] || leaves[parents[stop]];
        return [Coalition.FromFlags(leaves.AsSpan(1)), Coalition.FromFlags(leaves.AsSpan(1), wanted: false)];
    }
}
