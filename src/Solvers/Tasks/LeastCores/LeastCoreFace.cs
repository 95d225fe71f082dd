using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Tasks.ShapleyValues;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>The least core as a set, once its value is known: its point nearest to another, and each player's range over it.</summary>
internal sealed class LeastCoreFace
{
    private readonly Run _run;
    private readonly IOracle _oracle;
    private readonly Separator _separator;
    private readonly ISeparator _cuts;
    private readonly Coalition[] _binding;
    private readonly SymmetricFace? _symmetric;
    private Fraction _z;

    public LeastCoreFace(Run run)
    {
        _run = run;
        _oracle = OracleOf(run)!;
        if (run.ExactOptimum is null)
            CuttingPlaneMethod.FindOptimum(run, _oracle);
        _z = run.ExactOptimum!.Value;
        _separator = new Separator(run.Rules, run.Model, _oracle, run.Budget);
        _binding = [.. run.Certificate!.Coalitions.Select(term => term.Members)];
        _symmetric = SymmetricFace.Of(run, _oracle, _z);

        // The prenucleolus lies as deep inside as any point; another method's allocation may be a corner.
        bool knowsInside = run.Model.ShapleyIsPrenucleolus && run.Rules.IsPlain;
        _cuts = knowsInside ? new RaySeparator(_separator, run.Model.ShapleyByFormula(run.Budget)!) : _separator;
    }

    /// <summary>Whether the options leave the method and the oracle exact.</summary>
    public static bool SuitsOptions(SolveOptions options) =>
        options.Oracle is Oracle.Auto or Oracle.Exact && options.Method is not (Method.FixedAllocation or Method.Ellipsoid or Method.Fptas);

    /// <summary>Refuses, before any solving, a request whose least core cannot be known.</summary>
    /// <param name="run">The request.</param>
    /// <param name="option">The option that asks for it.</param>
    public static void RequireReach(Run run, string option)
    {
        GameModel model = run.Model;
        CuttingPlaneMethod.RequireReach(model, $"options.{option}", option, ExactMaster.MostPlayers);
        if (!model.CanTabulate && OracleOf(run) is null)
        {
            throw new NotApplicableException(
                "needsExactOracle",
                $"options.{option}",
                $"{option} needs an exact oracle, and this game of {model.PlayerCount} players has none.");
        }

        RequireReference(run);
    }

    /// <summary>Refuses a selection whose reference cannot be known.</summary>
    public static void RequireReference(Run run)
    {
        GameModel model = run.Model;
        if (run.Options.Select == Selection.NearestShapley && !model.CanTabulate && model.KeptShapley(run.Budget) is null)
            throw Preconditions.CannotTabulate(model, "options.select", "nearestShapley, where the Shapley value has no formula,");
    }

    /// <summary>The shares, in cost form, to which the selected point is nearest.</summary>
    public static IEnumerable<Fraction> Reference(Run run, Selection selection) => selection switch
    {
        Selection.Egalitarian => Enumerable.Repeat(run.Game.GrandCost / run.PlayerCount, run.PlayerCount),
        Selection.NearestShapley => ShapleyTask.Exactly(run.Model, run.Budget)!.Value.Shares.Select(Exact.Decimal),
        _ => run.Options.Reference!.Select(share => run.Game.Sign * Exact.Decimal(share)),
    };

    /// <summary>Makes the point nearest to the selection's reference the run's allocation.</summary>
    public void Select(Selection selection)
    {
        Fraction[] reference = [.. Reference(_run, selection)];
        ExactVector x = WithRoomForTolerance(() => Project(reference));
        Coalition worst = _binding.FirstOrDefault() ?? _oracle.Search(new Query(x.ToDoubles()), _run.Budget).Found[0].Coalition;
        _run.Choose(Candidate.Of(x, _z + _separator.ErrorMargin(_z), _oracle.Proof, worst));
    }

    /// <summary>Two programs a player over one pool of cuts, unless the certificate's coalitions pin its share.</summary>
    public ShareRange[] Ranges() => _symmetric?.Ranges() ?? WithRoomForTolerance(FindRanges);

    private static IOracle? OracleOf(Run run) =>
        run.Model.Sample is { } sample ? new ListOracle(run.Game, sample) : run.Model.ExactOracle(run.Budget);

    /// <summary>A row that a floating-point oracle passed over within its tolerance may turn up later, and leave no point at z.</summary>
    private T WithRoomForTolerance<T>(Func<T> solve)
    {
        if (_oracle is IExactOracle && !_run.IsNumerical)
            return solve();
        double room = NumericalTolerance.ForPenalty(_run.Model, _run.Rules, _run.Best!.Shares, _run.Budget);
        foreach (double part in (double[])[1e-4, 0.5])
        {
            try
            {
                return solve();
            }
            catch (InfeasibleProgramException)
            {
                _z += Exact.Binary(part * room);
            }
        }

        try
        {
            return solve();
        }
        catch (InfeasibleProgramException)
        {
            throw new SolveStoppedException(StopCause.Method);
        }
    }

    private ExactVector Project(Fraction[] reference)
    {
        Budget budget = _run.Budget;
        var master = new ProjectionMaster(reference, Row.Efficiency(_run.Game), _z, budget);
        if (_symmetric is not null)
        {
            // Rational steps are dear, so the rows that are likely to stay go in first.
            master.Add([.. _symmetric.RowsNear([.. reference.Select(Exact.Nearest)])]);
            master.Solve();
        }

        master.Add(CuttingPlaneMethod.StabilityRows(_run.Rules, _binding.Concat(_run.Model.SeedCoalitions), budget));
        master.Add([.. Row.Restrictions(_run.Rules)]);
        int rounds = 0;
        return CuttingPlaneLoop.Run(master, Separate, budget)!.Take(_run.PlayerCount);

        IReadOnlyList<Row> Separate(ExactVector point)
        {
            budget.Report("select", rounds, total: null);
            rounds++;
            return _cuts.ExactCuts(point);
        }
    }

    private ShareRange[] FindRanges()
    {
        Budget budget = _run.Budget;
        Row[] known = CuttingPlaneMethod.StabilityRows(_run.Rules, _binding.Concat(_run.Model.Sample ?? []), budget);
        using FloatMaster master = CuttingPlaneMethod.Master(_run.Rules, _run.Model, budget, [Row.PenaltyFixedAt(_z), .. known]);
        ISeparator cuts = new CutPool(_run.Game, master).Before(_cuts);
        CoalitionSpan pinned = PinnedCoalitions();
        var ranges = new ShareRange[_run.PlayerCount];
        for (int player = 0; player < ranges.Length; player++)
        {
            budget.Report("shareRanges", player, ranges.Length);
            bool isPinned = pinned.Contains(Coalition.Single(player));
            Fraction least = isPinned && _run is { IsExact: true, Best.ExactShares: { } x } ? x[player] : Extreme(player, 1);
            Fraction most = isPinned ? least : Extreme(player, -1);
            ranges[player] = _run.Game.Sense == Sense.Cost
                ? new ShareRange(Exact.Nearest(least), Exact.Nearest(most))
                : new ShareRange(Exact.Nearest(-most), Exact.Nearest(-least));
        }

        budget.Report("shareRanges", ranges.Length, ranges.Length);
        return ranges;

        Fraction Extreme(int player, int direction)
        {
            master.Objective = new Objective(player, direction);
            return CuttingPlaneLoop.Optimise(master, cuts, budget).Point[player];
        }
    }

    /// <summary>The coalitions of an optimal certificate are tight all over the least core, so their totals are fixed.</summary>
    private CoalitionSpan PinnedCoalitions()
    {
        var pinned = new CoalitionSpan(_run.PlayerCount, _run.Budget);
        foreach (Coalition members in _run.Lower == _z ? _binding : [])
            pinned.TryAdd(members);
        return pinned;
    }
}
