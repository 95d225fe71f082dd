using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks.Nucleoli;

/// <summary>
/// The nucleolus as a sequence of least core programs (Maschler, Peleg and Shapley, 1979). A coalition is settled only if its multiplier
/// is positive, for only then is it tight in every solution; one that is merely tight at the vertex found may yet improve.
/// </summary>
internal sealed class NucleolusTask(GameModel model, Rules rules, Budget budget)
{
    /// <summary>Up to here a game with a closed form is solved level by level all the same, so that the levels can be listed.</summary>
    private const int MostPlayersWithLevels = 16;

    /// <summary>A closed form's fractions take an exact evaluation a player.</summary>
    private const int MostPlayersWithFractions = 2000;

    private readonly List<NucleolusLevel> _levels = [];
    private ExactVector? _shares;

    public static NucleolusResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        Preconditions.RequireOnly(options, "The nucleolus", options with { Penalty = Penalty.Uniform, Allocations = Allocations.Free }, Method.CuttingPlane);
        var rules = new Rules(model.Game, options.Penalty, options.Allocations);
        Preconditions.RequireSolvable(rules, model, budget.Untimed);
        var task = new NucleolusTask(model, rules, budget);
        bool hasClosedForm = model.ShapleyIsPrenucleolus && options.Method == Method.Auto && rules.Penalty == Penalty.Uniform
            && (rules.Allocations is Allocations.Free or Allocations.IndividuallyRational || model.OwnMethodsMeet(rules.Allocations));
        return hasClosedForm && model.PlayerCount > MostPlayersWithLevels ? task.ByClosedForm() : task.ByLevels(options);
    }

    /// <summary>In a game of pairwise terms, a player's Shapley share is the mean of what it adds first and last.</summary>
    private NucleolusResult ByClosedForm()
    {
        (Game game, int n) = (model.Game, model.PlayerCount);
        if (n <= MostPlayersWithFractions)
        {
            budget.Attempt(() => _shares = ExactVector.Of([.. Enumerable.Range(0, n).Select(Coalition.Single).Select(one =>
            {
                budget.Check();
                return (game.ExactCost(one) + game.GrandCost - game.ExactCost(one.Complement(n))) / 2;
            })]));
        }

        return Result(null, _shares?.ToDoubles() ?? model.ShapleyByFormula(budget.Unstoppable)!, "closedForm");
    }

    private NucleolusResult ByLevels(SolveOptions options)
    {
        if (!model.CanTabulate)
            throw Preconditions.CannotTabulate(model, "game", "The nucleolus, unless of a scheduling or pairwise game under the uniform penalty,");
        StopCause? stop = budget.Attempt(() => Preconditions.RefuseIfInfeasible(rules, SettleLevels));
        if (_shares is not null)
            return Result(stop, _shares.ToDoubles(), Method.CuttingPlane.WireName());
        var run = new Run(model, options with { RelativeGap = 0 }, budget);
        model.OfferQuickBounds(run);
        return Result(stop, run.Best!.Shares, Method.CuttingPlane.WireName());
    }

    private void SettleLevels()
    {
        Table table = model.Table(budget);
        var span = new CoalitionSpan(model.PlayerCount, budget);
        List<Row> settled = [Row.Efficiency(model.Game)];
        Row[] seeds = [.. model.SeedCoalitions.Select(seed => Row.Stability(rules, seed)), .. Row.Restrictions(rules)], carried = [];
        while (!span.IsEverything)
        {
            using var master = new FloatMaster(model.SingletonCosts, [.. settled, .. seeds.Where(IsOpen)], budget);
            master.Add([.. carried.Where(IsOpen)]);
            var oracle = new TableOracle(table, settled.Count > 1 ? SkippedCoalitions.In(span, table) : null);
            var separator = new Separator(rules, model, oracle, budget);
            ExactSolution solution = CuttingPlaneLoop.Optimise(master, separator, budget);
            (_shares, Fraction z) = (solution.X, solution.Z);
            _levels.Add(new NucleolusLevel(z, solution.ToCertificate()));
            if (_levels.Count == 1)
                budget.Progress?.Invoke(new Bounds(Exact.AtMost(z - separator.ErrorMargin(z)), Exact.AtLeast(z + separator.ErrorMargin(z)), oracle.Proof.Name));
            settled.AddRange(solution.Support.Select(term => term.Row.Members).Where(span.TryAdd).Select(members => Row.Of(RowKind.Equality, members, 1, Fraction.Zero, _shares.Sum(members))));

            // The rows nearest to binding are the likeliest to bind next.
            (double[] x, double level) = (_shares.ToDoubles(), Exact.Nearest(z));
            carried = [.. master.Rows.Where(row => row.Kind != RowKind.Equality).OrderByDescending(row => row.Violation(x, level)).Take(6 * x.Length)];
        }

        bool IsOpen(Row row) => !span.Contains(row.Members);
    }

    private NucleolusResult Result(StopCause? stop, double[] shares, string method)
    {
        Game game = model.Game;
        if (AnswerChecker.FindInefficiency(rules, Floats.Times(game.Sign, shares), 0) is { } fault)
            throw new InvalidOperationException($"A nucleolus failed its check and was withheld. {fault}");
        return new NucleolusResult
        {
            Status = stop is null ? Status.Optimal : Status.Bounded,
            StoppedBy = stop ?? StopCause.Proof,
            Allocation = Floats.Times(game.Sign, shares),
            ExactAllocation = stop is null && _shares is { } exact && game.Precision.Uncertainty == 0 ? [.. Enumerable.Range(0, exact.Count).Select(i => game.Sign * exact[i])] : null,
            Levels = _levels,
            Method = method,
            Stats = budget.Stats,
        };
    }
}
