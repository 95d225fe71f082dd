using LeastCore.Domain.Games.Energy;
using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>A community without batteries: a table while that takes seconds at most, and beyond it local search with branch and bound.</summary>
internal sealed class PooledModel(EnergyGame game, long seed) : EnergyModel(game, game.Pooled!.ExactShares)
{
    /// <summary>The coalitions of all but one member take memory quadratic in the members, in a certificate too.</summary>
    private const int MostMembersWithComplements = 500;

    /// <summary>Up to so many slopes, an integer program is the quicker search outside a span, where short horizons have many ties.</summary>
    private const int MostSlopesInProgram = 6000;

    /// <summary>The work of one proof in the first round, about a quarter of a second. Each round allows four times as much.</summary>
    private const long FirstWork = 1L << 30;

    /// <summary>Without useAllTime, no proof takes more.</summary>
    private const long MostWork = 1L << 34;

    private readonly PooledBills _bills = game.Pooled!;
    private readonly HashSet<Coalition> _found = [];

    /// <summary>Tests turn this off, to run the searches of large games on small ones.</summary>
    public bool MayTabulate { get; init; } = true;

    public override bool CanTabulate => MayTabulate && BillTable.IsWithinReach(_bills);

    private IEnumerable<Coalition> Complements =>
        PlayerCount <= MostMembersWithComplements ? Singletons.Select(one => one.Complement(PlayerCount)) : [];

    public override IOracle? ExactOracle(Budget budget) => base.ExactOracle(budget) ?? NewOracle(work: null);

    public override IOracle? DefaultOracle(Budget budget) => base.ExactOracle(budget) ?? NewOracle(MostWork / 4);

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget)
    {
        if (CanTabulate)
            return base.OracleOutside(span, rules, budget);
        bool isShort = (long)PlayerCount * _bills.PeriodCount <= MostSlopesInProgram;
        return isShort ? new SwitchedOracle(SurchargeProgram.Of(_bills), Game, span) : new MemberSearch(_bills, span);
    }

    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) => CanTabulate ? [] : [.. Complements, .. _found];

    public override IMarginals Marginals(bool grand) => new PooledMarginals(_bills, grand);

    /// <summary>A member changes little in a large community, so the coalitions of all but one have small surcharges.</summary>
    public override void OfferQuickBounds(Run run)
    {
        base.OfferQuickBounds(run);
        int mostAlike = Enumerable.Range(0, PlayerCount).MinBy(player => SingletonCosts[player] - _bills.Shares[player]);
        if (PlayerCount <= MostMembersWithComplements)
            run.OfferLower(Certificate.Evenly(run.Rules, [.. Complements]));
        run.OfferLower(Certificate.Split(run.Rules, Coalition.Single(mostAlike)));
    }

    protected override double[] Tabulate(Budget budget) => BillTable.Fill(_bills, budget);

    protected override void Improve(Run run)
    {
        PooledOracle oracle = NewOracle(FirstWork);
        var untilZero = new UntilZeroOracle(oracle, OwnPrices, run.Rules);
        run.Oracle = oracle.Name;
        while (true)
        {
            CuttingPlaneMethod.Tighten(run, untilZero, []);
            if (!run.IsOptimal && untilZero.LastPoint is { } aim)
                ProveTowards(aim, run, oracle.Prover);
            if (run.IsOptimal || (oracle.Prover.MostWork >= MostWork && !run.Options.UseAllTime) || oracle.Prover.MostWork > 1L << 56)
                break;
            oracle.Prover.MostWork *= 4;
        }

        bool owesExactValue = run.IsOptimal && !run.IsExact && Game.Precision.HasShortInputs && PlayerCount <= ExactMaster.MostPlayers;
        if (owesExactValue)
            run.Budget.Attempt(() => CuttingPlaneMethod.Tighten(run, new GridOracle(untilZero, Game, Game.Precision.Decimals!.Value), []));
    }

    private PooledOracle NewOracle(long? work) => new(this, new MemberSearch(_bills) { MostWork = work }, OwnPrices, _found, seed);

    /// <summary>Many coalitions tie at the best allocation, which makes its proof long. Halfway there, a short one says more.</summary>
    private void ProveTowards(double[] aim, Run run, MemberSearch prover)
    {
        double[] halfway = [.. run.Best!.Shares.Select((share, player) => (share + aim[player]) / 2)];
        var separator = new Separator(run.Rules, this, prover, run.Budget);
        OracleAnswer answer = separator.Search(halfway, 0);
        _found.UnionWith(answer.Found.Select(found => found.Coalition));
        run.OfferUpper(QuickBounds.CandidateOf(halfway, separator.UpperBound(answer, halfway, 0), prover, answer));
        run.Budget.Check();
    }
}
