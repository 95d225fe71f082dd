using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Mixtures;

/// <summary>
/// A structured game with a concave ceiling g(t) on what a certificate of cover t can prove. The peak of g is an upper bound, whose dual
/// is an allocation; mixtures of coalitions with a cover near the peak give the lower bound.
/// </summary>
internal abstract class RelaxedModel(Game game, SparseRows byPlayer) : GameModel(game, StructureReport.ByConstruction)
{
    private const string Relaxation = "relaxation";

    /// <summary>Up to this size a table is solved sooner than anything else is tried.</summary>
    private const int QuickTablePlayers = 16;

    /// <summary>Past this size a round of the linear program costs more than it gains.</summary>
    private const int MostProgramPlayers = 300;

    /// <summary>Input numbers read by the kicks of one local search, and by all the searches of a solve.</summary>
    private const int KickWork = 20_000;
    private const int SearchWork = 4_000_000;

    /// <summary>The same for all the linear programs, each of which takes about n².</summary>
    private const int ProgramWork = 2_000_000;

    protected static UpperProof RelaxationProof { get; } = UpperProof.Direct(Relaxation);

    /// <summary>False keeps a small game on the path of large ones.</summary>
    public bool MayTabulate { get; init; } = true;

    public override bool CanTabulate => MayTabulate && base.CanTabulate;

    /// <summary>The resources or customers, for each of which a set of marginals keeps a state.</summary>
    public int ColumnCount => byPlayer.ColumnCount;

    /// <summary>The work of asking for every player's marginal once.</summary>
    public long SweepWork => byPlayer.Values.Length + (4L * PlayerCount);

    /// <summary>The t at which <see cref="Ceiling"/> peaks.</summary>
    public abstract double BestCover { get; }

    /// <summary>About g(t). It guides the search, and proves nothing.</summary>
    public abstract double Ceiling(double cover);

    public override void SolveAuto(Run run)
    {
        run.Method = Relaxation;
        OfferQuickBounds(run);
        if (!run.IsExact && (!CanTabulate || PlayerCount > QuickTablePlayers))
            Search(run);
        if (!run.IsExact && CanTabulate)
            CuttingPlaneMethod.Solve(run);
    }

    public override void OfferQuickBounds(Run run)
    {
        if (!run.AdmitsOwnAllocation())
        {
            base.OfferQuickBounds(run);
            return;
        }

        OfferRelaxation(run);
        MixtureSearch.OfferQuickly(run, this);
        run.HasQuickBounds = true;
    }

    /// <summary>Offers the peak of the ceiling with its allocation, in time about linear in the input.</summary>
    protected abstract void OfferRelaxation(Run run);

    private void Search(Run run)
    {
        bool suitsProgram = !CanTabulate && PlayerCount <= MostProgramPlayers;
        List<Coalition> met = MixtureSearch.Tighten(run, this, keep: suitsProgram);
        if (!suitsProgram || run.IsOptimal)
            return;
        int kicks = (int)Math.Clamp(KickWork / SweepWork, 2, 16);
        var oracle = new LocalSearchOracle(this, run.Options.Seed, starts: 16, kicks);
        oracle.Remember(met);
        long affordable = Math.Min(ProgramWork / (PlayerCount * PlayerCount), SearchWork / SweepWork);
        WatchedCuttingPlane.Tighten(run, oracle, met, mostSearches: (int)Math.Clamp(affordable, 4, 800));
    }
}

internal static class OwnAllocations
{
    /// <summary>Whether the allocation that a type finds for the plain rules, and its bound, hold under the run's rules.</summary>
    public static bool AdmitsOwnAllocation(this Run run) =>
        run.Rules.Penalty == Penalty.Uniform
        && (run.Rules.Allocations == Allocations.Free || run.Model.OwnMethodsMeet(run.Rules.Allocations));
}
