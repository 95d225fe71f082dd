using LeastCore.Domain.Games.Energy;
using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>A community without batteries: a table if that takes seconds at most, and else local search with branch and bound.</summary>
internal sealed class PooledModel(EnergyGame game, long seed) : EnergyModel(game, game.Pooled!.ExactShares)
{
    /// <summary>The coalitions of all but one member take memory quadratic in the members, in a certificate too.</summary>
    private const int MostMembersWithComplements = 500;

    /// <summary>Up to so many slopes, an integer program is the quicker search outside a span: short horizons have many ties.</summary>
    private const int MostSlopesInProgram = 6000;

    /// <summary>The work of one search by the default oracle, a few seconds.</summary>
    private const long DefaultWork = 1L << 32;

    private const int Starts = 4;
    private const int Kicks = 8;

    private readonly HashSet<Coalition> _found = [];

    public PooledBills Bills { get; } = game.Pooled!;

    /// <summary>Tests turn this off, to run the searches of large games on small ones.</summary>
    public bool MayTabulate { get; init; } = true;

    public override bool CanTabulate => MayTabulate && BillTable.IsWithinReach(Bills);

    private IEnumerable<Coalition> Complements =>
        PlayerCount <= MostMembersWithComplements ? Singletons.Select(one => one.Complement(PlayerCount)) : [];

    public override IOracle? ExactOracle(Budget budget) => base.ExactOracle(budget) ?? NewOracle(work: null);

    public override IOracle? DefaultOracle(Budget budget) => base.ExactOracle(budget) ?? NewOracle(DefaultWork);

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget)
    {
        if (CanTabulate)
            return base.OracleOutside(span, rules, budget);
        bool isShort = (long)PlayerCount * Bills.PeriodCount <= MostSlopesInProgram;
        return isShort ? new SwitchedOracle(SurchargeProgram.Of(Bills), Game, span) : new MemberSearch(Bills, span);
    }

    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) => CanTabulate ? [] : [.. Complements, .. _found];

    public override IMarginals Marginals(bool grand) => new PooledMarginals(Bills, grand);

    /// <summary>A member changes little in a large community, so the coalitions of all but one have small surcharges.</summary>
    public override void OfferQuickBounds(Run run)
    {
        base.OfferQuickBounds(run);
        int mostAlike = Enumerable.Range(0, PlayerCount).MinBy(player => SingletonCosts[player] - Bills.Shares[player]);
        if (PlayerCount <= MostMembersWithComplements)
            run.OfferLower(Certificate.Evenly(run.Rules, [.. Complements]));
        run.OfferLower(Certificate.Split(run.Rules, Coalition.Single(mostAlike)));
    }

    /// <summary>A search that starts from the members alone and from all but one.</summary>
    public LocalSearchOracle NewLocalSearch(IOracle? prover)
    {
        var search = new LocalSearchOracle(this, seed, Starts, Kicks) { Prover = prover, Proofs = int.MaxValue };
        search.Remember(Singletons.Concat(Complements));
        return search;
    }

    protected override double[] Tabulate(Budget budget) => BillTable.Fill(Bills, budget);

    protected override void Improve(Run run) => new PooledMethod(run, this, _found).Solve();

    private PooledOracle NewOracle(long? work) => new(this, new MemberSearch(Bills) { MostWork = work });
}
