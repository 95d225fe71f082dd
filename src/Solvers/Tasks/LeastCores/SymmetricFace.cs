using System.Collections.Concurrent;
using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>
/// The least core of a large game made of pairwise terms, under the plain rules. The Shapley value leaves each coalition as dissatisfied
/// as its complement, so the least core is symmetric about it. Floating-point projections guess the rows that bind; exact masters decide.
/// </summary>
internal sealed class SymmetricFace
{
    /// <summary>The part of the way from the centre to a point at which cuts are first sought.</summary>
    private const double FirstReach = 1.0 / (1 << 16);

    /// <summary>Progress is reported from the solving thread, between batches of so many players for each thread.</summary>
    private const int PlayersPerThread = 5;

    private const int MostFacets = 10_000;

    /// <summary>No share is further than z from the centre, and most are far closer, so the first distance is mostly enough.</summary>
    private static readonly double[] DistancesInLevels = [4, 400, 40_000];

    /// <summary>
    /// The coalitions that bound earlier players' shares, and their mirror images. The order in which threads add them changes only the
    /// guesses, and no range.
    /// </summary>
    private readonly ConcurrentDictionary<Coalition, bool> _facets = new();

    private readonly Run _run;
    private readonly Fraction _z;
    private readonly double _level;
    private readonly double[] _centre;

    private SymmetricFace(Run run, Fraction z)
    {
        _run = run;
        _z = z;
        _level = Exact.Nearest(z);
        _centre = run.Model.ShapleyByFormula(run.Budget)!;
    }

    /// <summary>The face at the least core value z, or null if the game, its rules or its oracle are of another kind.</summary>
    public static SymmetricFace? Of(Run run, IOracle oracle, Fraction z) =>
        run.Model.ShapleyIsPrenucleolus && run.Rules.IsPlain && oracle is IQuickOracle ? new SymmetricFace(run, z) : null;

    /// <summary>The rows that seem to bind at the point nearest to the reference.</summary>
    public IEnumerable<Row> RowsNear(double[] reference) =>
        Project(NewMaster(reference), NewOracle(), known: [])?.Binding.Select(bound => bound.Row) ?? [];

    /// <summary>Each player's range, from one program: the greatest share mirrors the least.</summary>
    public ShareRange[] Ranges()
    {
        var ranges = new ShareRange[_run.PlayerCount];
        Budget budget = _run.Budget;
        foreach (int[] batch in Enumerable.Range(0, ranges.Length).Chunk(PlayersPerThread * budget.Threads))
        {
            budget.Report("shareRanges", batch[0], ranges.Length);
            budget.For(batch.Length, k => ranges[batch[k]] = RangeOf(batch[k]));
        }

        budget.Report("shareRanges", ranges.Length, ranges.Length);
        return ranges;
    }

    private ShareRange RangeOf(int player)
    {
        Game game = _run.Game;
        Coalition alone = Coalition.Single(player);
        Fraction twiceShapley = game.ExactCost(alone) + game.GrandCost - game.ExactCost(alone.Complement(game.PlayerCount));
        Fraction least = LeastShare(player);
        return new ShareRange(Exact.Nearest(least), Exact.Nearest(twiceShapley - least));
    }

    private Fraction LeastShare(int player)
    {
        IQuickOracle oracle = NewOracle();
        FloatSolution? guess = GuessLeast(player, oracle);
        Row[] rows =
        [
            Row.Efficiency(_run.Game),
            Row.PenaltyFixedAt(_z),
            .. guess?.Binding.Select(bound => bound.Row) ?? [],
            .. _run.Model.SeedCoalitions.Select(members => Row.Stability(_run.Rules, members)),
        ];
        var master = new ExactMaster(_run.PlayerCount, rows, new Objective(player), guess, _run.Budget);
        var separator = new Separator(_run.Rules, _run.Model, oracle, _run.Budget);
        return CuttingPlaneLoop.Run(master, solution => separator.ExactCuts(solution.Point), _run.Budget)!.Point[player];
    }

    /// <summary>
    /// The projection of a point that is far enough below in one share solves the linear program for that share (Mangasarian and Meyer,
    /// 1979). One that is too near leaves the exact master hundreds of rounds to go, so the distance grows until it is enough.
    /// </summary>
    private FloatSolution? GuessLeast(int player, IQuickOracle oracle)
    {
        List<Row> known = [.. _facets.Keys.Select(members => Row.Stability(_run.Rules, members))];
        FloatSolution? guess = null;
        foreach (double distance in DistancesInLevels)
        {
            double[] far = [.. _centre];
            far[player] -= distance * _level;
            FloatProjection master = NewMaster(far);
            guess = Project(master, oracle, known) ?? guess;
            if (master.HoldsUp(player))
                break;
        }

        if (guess is not null && _facets.Count < MostFacets)
            RememberFacets(guess);
        return guess;
    }

    private void RememberFacets(FloatSolution solution)
    {
        foreach ((Row row, _) in solution.Binding)
        {
            _facets.TryAdd(row.Members, true);
            _facets.TryAdd(row.Members.Complement(_run.PlayerCount), true);
        }
    }

    private FloatProjection NewMaster(double[] reference) =>
        new(reference, Row.Efficiency(_run.Game), _level, Floats.SumOfSizes(_centre), _run.Budget);

    /// <summary>
    /// Seeks cuts on the ray from the centre to the master's point: those met first are the ones that bound the face. It starts from the
    /// known rows, and adds to them.
    /// </summary>
    private FloatSolution? Project(FloatProjection master, IQuickOracle oracle, List<Row> known)
    {
        master.Add(known);
        var separator = new Separator(_run.Rules, _run.Model, oracle, _run.Budget);
        double threshold = _level + Floats.Error(64, Floats.SumOfSizes(_centre));
        double reach = FirstReach;
        return CuttingPlaneLoop.Run(master, Separate, _run.Budget);

        IReadOnlyList<Row> Separate(FloatSolution solution)
        {
            IReadOnlyList<Row> cuts = Cuts(solution.X);
            known.AddRange(cuts);
            return cuts;
        }

        IReadOnlyList<Row> Cuts(double[] x)
        {
            for (; reach < 2; reach *= 2)
            {
                double[] between = [.. _centre.Select((share, player) => share + (Math.Min(1, reach) * (x[player] - share)))];
                IReadOnlyList<Coalition> found = oracle.SomeExceeding(new Query(between, 1, threshold), _run.Budget);
                Row[] rows = [.. found.Select(members => Row.Stability(_run.Rules, members))];
                if (rows.Any(master.Breaks))
                    return rows;
            }

            reach = 1;
            return separator.Cuts(x, _level);
        }
    }

    /// <summary>An oracle keeps working memory, so each program has its own.</summary>
    private IQuickOracle NewOracle() => (IQuickOracle)_run.Model.ExactOracle(_run.Budget)!;
}
