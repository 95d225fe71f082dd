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
    private const int SureSweeps = 2048;
    private const int Patience = 2;
    private readonly Run _run;
    private readonly double[] _shapley;
    private readonly CutGraph _graph;
    private readonly Dictionary<CutBlock, int> _failures = [];
    private string _proof = "totalWeight";
    private int _streams;

    /// <summary>Offers the bounds that take linear time.</summary>
    public MaxCutMethod(Run run, PairwiseGame game, double[] shapley)
    {
        (_run, _shapley, _graph) = (run, shapley, new CutGraph(game));
        Offer();
        run.HasQuickBounds = true;
    }

    public void Tighten()
    {
        long size = _graph.Blocks.Sum(block => block.Size + (block.Edges.Count / 2L)), mostSweeps = Math.Max(8 * FirstSweeps, AnnealingWork / (size + 1));
        Improve("branchAndBound", block => block.Size <= RussianDolls.SureVertices, block => RussianDolls.Solve(block, _run.Budget));
        Anneal(FirstSweeps);
        Anneal(4 * FirstSweeps);
        Improve("oddCycles", _ => true, block => OddCycles.Bound(block, _run.Budget));
        Improve("semidefinite", block => block.Size <= SemidefiniteBound.MostVertices, block => SemidefiniteBound.Bound(block, NextRandom(), _run.Budget));
        for (int sweeps = 8 * FirstSweeps; sweeps <= mostSweeps && _graph.Blocks.Any(block => IsWorthAnnealing(block, sweeps)); sweeps *= 2)
            Anneal(sweeps);
        Improve("branchAndBound", block => block.Size <= RussianDolls.MostVertices, block => RussianDolls.Solve(block, _run.Budget));
        Improve("oddCycles", block => block.Size > SemidefiniteBound.MostVertices, block => OddCycles.Bound(block, _run.Budget));
    }

    private bool IsWorthAnnealing(CutBlock block, int sweeps) => block.IsOpen && (sweeps <= SureSweeps || _failures.GetValueOrDefault(block) < Patience);

    private void Anneal(int sweeps) => Improve(_proof, block => IsWorthAnnealing(block, sweeps), block =>
    {
        // A small block has few local optima, and restarts find the best one sooner than slow cooling does.
        Random[] chains = [.. Enumerable.Range(0, block.Size is > RussianDolls.MostVertices / 2 and < 400 ? 8 : 2).Select(_ => NextRandom())];
        (bool[][] cuts, double before) = (new bool[chains.Length][], block.Cut);
        _run.Budget.For(chains.Length, chain => cuts[chain] = CutAnnealing.Run(block, sweeps, chains[chain], _run.Budget));
        Array.ForEach(cuts, block.OfferCut);
        _failures[block] = block.Cut > before ? 0 : _failures.GetValueOrDefault(block) + 1;
    });

    /// <summary>Runs a step on the open blocks that it suits, and offers what it achieved even if it is stopped.</summary>
    private void Improve(string proof, Func<CutBlock, bool> suits, Action<CutBlock> step)
    {
        (Fraction upper, double cut) = (_graph.Upper, _graph.Blocks.Sum(block => block.Cut));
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
