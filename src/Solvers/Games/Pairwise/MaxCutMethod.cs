namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// Under the Shapley value a coalition's dissatisfaction is half the cut between it and the rest, and so is that of the rest.
/// So z* is half the maximum cut: a cut gives the lower bound, and a bound on cuts the upper one.
/// </summary>
internal sealed class MaxCutMethod
{
    public const string Name = "maxCut";

    /// <summary>The longest annealing visits about this many vertices and edges.</summary>
    private const long AnnealingWork = 150_000_000;

    private const int FirstSweeps = 32;

    /// <summary>Annealing goes on to this many sweeps whatever it finds, and then until it has failed so many times in a row.</summary>
    private const int SureSweeps = 2048;
    private const int Patience = 2;

    /// <summary>A block of middling size has few local optima, and restarts find the best one sooner than slow cooling does.</summary>
    private const int MostVerticesForRestarts = 400;
    private const int Restarts = 8;
    private const int Chains = 2;

    /// <summary>The work of a round under `useAllTime` doubles until it is this many times the first.</summary>
    private const int MostEffort = 1 << 14;
    private const int FirstTriangleRounds = 4;

    private readonly Run _run;
    private readonly double[] _shapley;
    private readonly CutGraph _graph;
    private readonly Dictionary<CutBlock, int> _failures = [];
    private string _proof = "totalWeight";
    private int _streams;

    /// <summary>Offers the bounds that take linear time.</summary>
    public MaxCutMethod(Run run, PairwiseGame game, double[] shapley)
    {
        _run = run;
        _shapley = shapley;
        _graph = new CutGraph(game);
        Offer();
        run.HasQuickBounds = true;
    }

    public void Tighten()
    {
        BranchAndBound(RussianDolls.SureVertices, RussianDolls.UsualNodes);
        Anneal(FirstSweeps, IsWorthAnnealing);
        Anneal(4 * FirstSweeps, IsWorthAnnealing);
        Improve("oddCycles", _ => true, block => OddCycles.Bound(block, _run.Budget));
        Improve("semidefinite", FitsSemidefinite, block => SemidefiniteBound.Bound(block, NextRandom(), _run.Budget));

        long sweepWork = _graph.Blocks.Sum(block => block.Size + (block.Edges.Count / 2L));
        long mostSweeps = Math.Max(8 * FirstSweeps, AnnealingWork / (sweepWork + 1));
        for (int sweeps = 8 * FirstSweeps; sweeps <= mostSweeps && _graph.Blocks.Any(block => IsWorthAnnealing(block, sweeps)); sweeps *= 2)
            Anneal(sweeps, IsWorthAnnealing);
        BranchAndBound(RussianDolls.MostVertices, RussianDolls.UsualNodes);
        PackCyclesInLargeBlocks();
        if (_run.Options.UseAllTime)
            TightenUntilClosed();
    }

    private static bool FitsSemidefinite(CutBlock block) => block.Size <= SemidefiniteBound.MostVertices;

    /// <summary>Works on both bounds by turns, in rounds of doubling effort. Only the proof, the gap or the budget ends it.</summary>
    private void TightenUntilClosed()
    {
        Dictionary<CutBlock, TriangleBound> triangles = [];
        for (int effort = 1; !_run.IsOptimal && _graph.Blocks.Any(block => block.IsOpen); effort = Math.Min(2 * effort, MostEffort))
        {
            int rounds = effort * FirstTriangleRounds;
            Improve("semidefinite", FitsSemidefinite, block => TrianglesOf(block).Tighten(rounds, _run.Budget));
            Anneal(effort * SureSweeps, (_, _) => true);
            PackCyclesInLargeBlocks();
            long nodes = effort * (RussianDolls.UsualNodes / 16);
            if (nodes > RussianDolls.UsualNodes)
                BranchAndBound(RussianDolls.MostVertices, nodes);
        }

        TriangleBound TrianglesOf(CutBlock block)
        {
            if (!triangles.ContainsKey(block))
                triangles[block] = new TriangleBound(block, NextRandom());
            return triangles[block];
        }
    }

    private void BranchAndBound(int mostVertices, long mostNodes) =>
        Improve("branchAndBound", block => block.Size <= mostVertices, block => RussianDolls.Solve(block, mostNodes, _run.Budget));

    /// <summary>The packing follows the best cut, so it is worth repeating where it is the only bound.</summary>
    private void PackCyclesInLargeBlocks() =>
        Improve("oddCycles", block => !FitsSemidefinite(block), block => OddCycles.Bound(block, _run.Budget));

    private bool IsWorthAnnealing(CutBlock block, int sweeps) =>
        block.IsOpen && (sweeps <= SureSweeps || _failures.GetValueOrDefault(block) < Patience);

    private void Anneal(int sweeps, Func<CutBlock, int, bool> suits) => Improve(_proof, block => suits(block, sweeps), block =>
    {
        bool suitsRestarts = block.Size is > RussianDolls.MostVertices / 2 and < MostVerticesForRestarts;
        Random[] chains = [.. Enumerable.Range(0, suitsRestarts ? Restarts : Chains).Select(_ => NextRandom())];
        bool[][] cuts = new bool[chains.Length][];
        _run.Budget.For(chains.Length, chain => cuts[chain] = CutAnnealing.Run(block, sweeps, chains[chain], _run.Budget));
        double before = block.Cut;
        Array.ForEach(cuts, block.OfferCut);
        _failures[block] = block.Cut > before ? 0 : _failures.GetValueOrDefault(block) + 1;
    });

    /// <summary>Runs a step on the open blocks that it suits, and offers what it achieved even if it is stopped.</summary>
    private void Improve(string proof, Func<CutBlock, bool> suits, Action<CutBlock> step)
    {
        Fraction upper = _graph.Upper;
        double cut = _graph.Blocks.Sum(block => block.Cut);
        try
        {
            foreach (CutBlock block in _graph.Blocks.Where(block => block.IsOpen && suits(block)))
            {
                _run.Budget.Check();
                _run.Budget.CountIteration();
                step(block);
            }
        }
        finally
        {
            _proof = _graph.Upper < upper ? proof : _proof;
            if (_graph.Upper < upper || _graph.Blocks.Sum(block => block.Cut) > cut)
                Offer();
        }
    }

    private void Offer()
    {
        Coalition side = _graph.BestSide();
        _run.OfferLower(Certificate.Split(_run.Rules, side));
        _run.OfferUpper(new Candidate(_shapley, _graph.Upper / 2, UpperProof.Direct(_proof), side));
    }

    private Random NextRandom() => Seeds.Random(_run.Options.Seed, _streams++);
}
