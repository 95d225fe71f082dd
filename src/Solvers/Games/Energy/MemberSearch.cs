using LeastCore.Domain.Games.Energy;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// The x-maximum dissatisfaction problem by best-first branch and bound on the members. Each node's bound is that of one price a period,
/// from <see cref="PriceRelaxation"/>, so it rests on no solver's word. A search that runs out of time or work gives its bound so far.
/// </summary>
/// <param name="bills">The game.</param>
/// <param name="span">If given, only coalitions outside it are searched.</param>
internal sealed class MemberSearch(PooledBills bills, CoalitionSpan? span = null) : IOracle
{
    /// <summary>The relaxation is dense in the members. A larger game gets no bound here.</summary>
    public const int MostMembers = 1000;

    private const int MostFound = 24;

    /// <summary>Half of the memory that a solve is given for each player.</summary>
    private const long NodeBytesPerMember = 1 << 19;

    private const int BytesPerNode = 64;

    /// <summary>Where no member is in doubt, the surcharges alone choose one to branch on.</summary>
    private const double LeastDoubt = 1e-9;

    /// <summary>Each member's surcharge alone. Those who go against the community most are decided first.</summary>
    private readonly double[] _surcharges = Array.ConvertAll(bills.Slopes, slopes => PeriodSums.PositivePart(slopes));
    private readonly Func<Coalition, bool> _isSettled = span?.QuickContains() ?? (_ => false);

    public string Name => MostWork is null ? Oracle.Exact.WireName() : Proof.Name;

    public UpperProof Proof => UpperProof.Direct("branchAndBound");

    public Guarantee? Guarantee => MostWork is null ? new(1) : null;

    /// <summary>A limit on the arithmetic of one search, which unlike time is the same on every machine.</summary>
    public long? MostWork { get; set; }

    /// <summary>The arithmetic of all searches so far.</summary>
    public long TotalWork { get; private set; }

    /// <summary>The members on whom it depends whether a coalition is in the span, the largest first.</summary>
    private int[] Deciders => field ??=
    [
        .. Enumerable.Range(0, bills.MemberCount)
            .Where(member => span?.Normals.Any(normal => !normal[member].IsZero) ?? true)
            .OrderByDescending(member => Floats.SumOfSizes(bills.Slopes[member])),
    ];

    public OracleAnswer Search(Query query, Budget budget)
    {
        int n = bills.MemberCount;
        var found = new Findings(bills, query, _isSettled);
        foreach (int member in Enumerable.Range(0, n))
            found.Consider(Coalition.Single(member));
        if (query.CostFactor <= 0 || n > MostMembers)
            return new OracleAnswer(found.Best(MostFound), double.PositiveInfinity);

        double error = (2 * query.CostFactor * bills.Precision.RoundingError) + Floats.Error(n + 4, Floats.SumOfSizes(query.Prices));
        var relaxation = new PriceRelaxation(bills, query);
        double bound = Explore(query, relaxation, found, error, budget);
        TotalWork += relaxation.Work;
        return new OracleAnswer(found.Best(MostFound), bound + error);
    }

    /// <summary>Returns a score that no coalition passes, but for rounding.</summary>
    private double Explore(Query query, PriceRelaxation relaxation, Findings found, double error, Budget budget)
    {
        var open = new PriorityQueue<Membership[], double>(Roots().Select(root => (root, double.NegativeInfinity)));
        long mostOpen = NodeBytesPerMember * bills.MemberCount / (bills.MemberCount + BytesPerNode);
        double closed = double.NegativeInfinity;
        while (open.TryDequeue(out Membership[]? node, out double priority))
        {
            bool hasCut = query.StopAtFirstCut && found.HighestScore > query.Threshold + (4 * error);
            bool isOutOfMeans = relaxation.Work > MostWork || open.Count > mostOpen || budget.IsSpent;
            if (-priority <= found.HighestScore + error || hasCut || isOutOfMeans)
                return Math.Max(Math.Max(closed, -priority), found.HighestScore);

            double bound = Math.Min(-priority, relaxation.Solve(node));
            found.Consider(node.ToCoalition());
            budget.CountEvaluations(1);
            if (bound <= found.HighestScore + error)
            {
                closed = Math.Max(closed, bound);
                continue;
            }

            relaxation.FixHopeless(node, found.HighestScore);
            if (Splitter(node, relaxation.Doubt) is not { } member)
                continue;
            open.Enqueue(node.With(member, Membership.In), -bound);
            open.Enqueue(node.With(member, Membership.Out), -bound);
        }

        return Math.Max(closed, found.HighestScore);
    }

    /// <summary>
    /// A bill grows in proportion to the loads, so a relaxation that may take the same part of everyone proves nothing. Each coalition
    /// that is searched has a first decider who differs from those before; that gives two nodes a decider, which exclude such parts.
    /// </summary>
    private IEnumerable<Membership[]> Roots()
    {
        foreach (bool startsIn in (bool[])[true, false])
        {
            Membership[] node = [.. Enumerable.Repeat(startsIn ? Membership.LikelyIn : Membership.LikelyOut, bills.MemberCount)];
            for (int k = 1; k < Deciders.Length; k++)
            {
                node[Deciders[k - 1]] = startsIn ? Membership.In : Membership.Out;
                yield return node.With(Deciders[k], startsIn ? Membership.Out : Membership.In);
            }
        }
    }

    /// <summary>The member to branch on; null if the node holds no coalition to search but the one that was considered.</summary>
    private int? Splitter(Membership[] node, Func<int, double> doubtOf)
    {
        int[] undecided = [.. Deciders.Where(member => node[member].IsOpen())];
        bool isSettled = _isSettled(node.ToCoalition());
        if (undecided.Length == 0 && isSettled)
            return null;
        int[] candidates = isSettled ? undecided : [.. Enumerable.Range(0, node.Length).Where(member => node[member].IsOpen())];
        return candidates.Length == 0 ? null : candidates.MaxBy(member => _surcharges[member] * (doubtOf(member) + LeastDoubt));
    }

    /// <summary>The best coalition met so far, and those above the threshold.</summary>
    private sealed class Findings(PooledBills bills, Query query, Func<Coalition, bool> isSettled)
    {
        private readonly Dictionary<Coalition, double> _scores = [];

        public double HighestScore { get; private set; } = double.NegativeInfinity;

        public void Consider(Coalition coalition)
        {
            double score = Floats.Sum(query.Prices, coalition) - (query.CostFactor * bills.Bill(coalition));
            bool isCut = score > query.Threshold && _scores.Count < 100 * MostFound;
            if ((score <= HighestScore && !isCut) || isSettled(coalition))
                return;
            _scores[coalition] = score;
            HighestScore = Math.Max(HighestScore, score);
        }

        public Scored[] Best(int count) =>
            [.. _scores.Select(entry => new Scored(entry.Key, entry.Value)).OrderByDescending(scored => scored.Score).Take(count)];
    }
}
