using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Tasks.ShapleyValues;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>The least core as a set, once its value is known exactly: a chosen point of it, and each player's range over it.</summary>
internal sealed class LeastCoreFace
{
    private readonly Run _run;
    private readonly IOracle _oracle;
    private readonly Separator _separator;
    private readonly ISeparator _cuts;
    private readonly Fraction _z;
    private readonly Coalition[] _binding;

    public LeastCoreFace(Run run)
    {
        (_run, _oracle) = (run, run.Model.ExactOracle(run.Budget)!);
        if (run.ExactOptimum is null)
            CuttingPlaneMethod.Tighten(run, _oracle, run.Certificate?.Coalitions.Select(term => term.Members) ?? []);
        _z = run.ExactOptimum!.Value;
        _separator = new Separator(run.Rules, run.Model, _oracle, run.Budget);

        // The prenucleolus lies as deep inside as any point; another method's allocation may be a corner.
        _cuts = run.Model.ShapleyIsPrenucleolus && run.Rules.IsPlain ? new RaySeparator(_separator, run.Model.ShapleyByFormula(run.Budget)!) : _separator;
        _binding = [.. run.Certificate!.Coalitions.Select(term => term.Members)];
    }

    /// <summary>Whether the options ask for more than the allocation that the method gives anyway.</summary>
    public static bool IsNeeded(Run run) => run.Options.ShareRanges || run.Options.Select switch
    {
        Selection.Any => false,
        Selection.NearestShapley => !(run.Model.ShapleyIsPrenucleolus && MethodChoice.UsesOwnMethod(run)),
        _ => true,
    };

    /// <summary>Refuses, before any solving, a request whose least core cannot be known exactly.</summary>
    public static void RequireReach(Run run)
    {
        (GameModel model, SolveOptions options) = (run.Model, run.Options);
        string asker = options.ShareRanges ? "shareRanges" : "select", path = $"options.{asker}";
        if (options.Oracle is not (Oracle.Auto or Oracle.Exact) || options.Method is Method.FixedAllocation or Method.Ellipsoid or Method.Fptas)
            throw new NotApplicableException("needsExactOracle", path, $"{asker} needs the exact least core. Use the oracle auto or exact, and the method auto or cuttingPlane.");
        CuttingPlaneMethod.RequireReach(model, path, asker, ExactMaster.MostPlayers);
        if (!model.CanTabulate && model.ExactOracle(run.Budget) is not IExactOracle)
            throw new NotApplicableException("needsExactOracle", path, $"{asker} needs an oracle that decides in exact arithmetic, and this game of {model.PlayerCount} players has none.");
        if (options.Select == Selection.NearestShapley && !model.CanTabulate && model.ShapleyByFormula(run.Budget) is null)
            throw Preconditions.CannotTabulate(model, "options.select", "nearestShapley, where the Shapley value has no formula,");
    }

    /// <summary>Makes the point nearest to the options' reference the run's allocation.</summary>
    public void Select()
    {
        (Game game, int n) = (_run.Game, _run.PlayerCount);
        IEnumerable<Fraction> reference = _run.Options.Select switch
        {
            Selection.Egalitarian => Enumerable.Repeat(game.GrandCost / n, n),
            Selection.NearestShapley => ShapleyTask.Exactly(_run.Model, _run.Budget)!.Value.Shares.Select(Exact.Decimal),
            _ => _run.Options.Reference!.Select(share => game.Sign * Exact.Decimal(share)),
        };
        var master = new ProjectionMaster(reference, Row.Efficiency(game), _z, _run.Budget);
        master.Add([.. _binding.Concat(_run.Model.SeedCoalitions).Select(members => Row.Stability(_run.Rules, members)), .. Row.Restrictions(_run.Rules)]);
        ExactVector x = CuttingPlaneLoop.Run(master, _cuts.ExactCuts, _run.Budget)!.Take(n);
        Coalition? worst = _binding.FirstOrDefault() ?? _oracle.Search(new Query(x.ToDoubles()), _run.Budget).Found[0].Coalition;
        _run.Choose(new Candidate(x.ToDoubles(), _z + _separator.ErrorMargin(_z), _oracle.Proof, worst) { ExactShares = x });
    }

    /// <summary>Two programs a player over one pool of cuts, unless the certificate's coalitions pin its share.</summary>
    public ShareRange[] Ranges()
    {
        (Rules rules, Budget budget) = (_run.Rules, _run.Budget);
        var pinned = new CoalitionSpan(_run.PlayerCount, budget);
        foreach (Coalition members in _run.IsExact ? _binding : [])
            pinned.TryAdd(members);
        using FloatMaster master = CuttingPlaneMethod.Master(rules, _run.Model, budget, [Row.PenaltyFixedAt(_z), .. _binding.Select(members => Row.Stability(rules, members))]);
        return [.. Enumerable.Range(0, _run.PlayerCount).Select(player =>
        {
            bool isPinned = pinned.Contains(Coalition.Single(player));
            Fraction least = isPinned && _run.Best!.ExactShares is { } x ? x[player] : Extreme(player, 1), most = isPinned ? least : Extreme(player, -1);
            return _run.Game.Sense == Sense.Cost
                ? new ShareRange(Exact.Nearest(least), Exact.Nearest(most))
                : new ShareRange(Exact.Nearest(-most), Exact.Nearest(-least));
        })];

        Fraction Extreme(int player, int direction)
        {
            master.Objective = new Objective(player, direction);
            return CuttingPlaneLoop.Optimise(master, _cuts, budget).Point[player];
        }
    }
}
