using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.Nucleoli;

/// <summary>
/// The nucleolus as a sequence of least core programs (Maschler, Peleg and Shapley, 1979), each over the coalitions outside the span
/// of the settled ones. A coalition is settled only if its multiplier is positive, for only then is it tight in every solution;
/// one that is merely tight at the vertex found may yet improve. Whatever stops it, the levels so far stand.
/// </summary>
internal sealed class LevelSequence(GameModel model, Rules rules, Budget budget)
{
    private readonly List<NucleolusLevel> _levels = [];
    private ExactSolution? _last;

    public IReadOnlyList<NucleolusLevel> Levels => _levels;

    /// <summary>An allocation that is right for the levels so far; null before the first.</summary>
    public ExactVector? Shares => _last?.X;

    /// <summary>A penalty that suffices for <see cref="Shares"/>.</summary>
    public Fraction? Upper { get; private set; }

    /// <summary>Why it does; a solver's word if any level rests on one.</summary>
    public UpperProof? Proof { get; private set; }

    /// <summary>Whether every level was decided in exact arithmetic.</summary>
    public bool IsExact { get; private set; } = model.Game.Precision.SolverTolerance is null;

    /// <summary>Settles every level, or throws when the budget is spent.</summary>
    /// <param name="onFirstLevel">Called once the least core value is known.</param>
    public void SettleAll(Action onFirstLevel)
    {
        CuttingPlaneMethod.RequireReach(model, "game", "The nucleolus", ExactMaster.MostPlayers);
        var span = new CoalitionSpan(model.PlayerCount, budget);
        IOracle firstOracle = OracleOutside(span);
        using FloatMaster master = FirstMaster();
        var pool = new CutPool(model.Game, master);
        pool.Add(CuttingPlaneMethod.StabilityRows(rules, model.PromisingCoalitions(budget), budget));

        Preconditions.RefuseIfInfeasible(rules, () => _last = SolveLevel(master, pool, () => firstOracle));
        RecordLevel();
        onFirstLevel();
        while (!Settle(span, master, pool))
        {
            _last = SolveLevel(master, pool, () => OracleOutside(span));
            RecordLevel();
        }
    }

    private FloatMaster FirstMaster() =>
        CuttingPlaneMethod.Master(rules, model, budget, CuttingPlaneMethod.StabilityRows(rules, model.Sample ?? [], budget));

    private IOracle OracleOutside(CoalitionSpan span) => model.OracleOutside(span, rules, budget) ?? throw new NotApplicableException(
        "beyondReach",
        "game",
        $"The nucleolus needs a table, which holds up to {Table.MostTabulatedPlayers} players, or an exact search among the coalitions "
        + $"that are not yet settled. With these options, this game of {model.PlayerCount} players has neither.");

    private void RecordLevel() => _levels.Add(new NucleolusLevel(_last!.Z, _last.ToCertificate()));

    /// <summary>Most later levels are solved by the pool's cuts, and need an oracle only to confirm it.</summary>
    private ExactSolution SolveLevel(FloatMaster master, CutPool pool, Func<IOracle> findOracle)
    {
        FloatSolution? guess = CuttingPlaneLoop.Run(master, point => pool.Cuts(point.X, point.Z), budget);
        ExactSolution? relaxed = _last is null ? null : master.ToExact(guess).Solve();

        // No level is above the one before, so one that the known rows hold there is solved by the same point.
        if (relaxed is not null && relaxed.Z == _last!.Z)
            return relaxed with { Point = _last.Point };

        IOracle oracle = findOracle();
        var separator = new Separator(rules, model, oracle, budget);
        ISeparator cuts = pool.Before(new InOutSeparator(separator));
        IReadOnlyList<Row> broken = relaxed is null ? [] : cuts.ExactCuts(relaxed.Point);
        master.Add(broken);
        ExactSolution solution = relaxed is not null && broken.Count == 0 ? relaxed : CuttingPlaneLoop.Optimise(master, cuts, budget);

        Fraction sufficient = solution.Z + separator.ErrorMargin(solution.Z);
        Upper = Exact.Max(Upper ?? sufficient, sufficient);
        Proof = Proof is null || oracle.Proof.Basis != ProofBasis.Direct ? oracle.Proof : Proof;
        IsExact &= oracle is IExactOracle;
        return solution;
    }

    /// <summary>Fixes the totals of the last level's coalitions, and drops the rows that this settles. True once all are settled.</summary>
    private bool Settle(CoalitionSpan span, FloatMaster master, CutPool pool)
    {
        List<Row> equalities = [];
        foreach (Coalition members in _last!.Support.Select(term => term.Row.Members))
        {
            if (span.TryAdd(members))
                equalities.Add(Row.Total(members, _last.Point.Sum(members)));
        }

        budget.Report("nucleolus", model.PlayerCount - span.Normals.Count, model.PlayerCount);
        if (span.IsEverything)
            return true;
        Func<Coalition, bool> isSettled = span.QuickContains();
        master.Settle(equalities, row => isSettled(row.Members));
        pool.RemoveAll(row => isSettled(row.Members));
        return false;
    }
}
