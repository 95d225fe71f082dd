using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>One query as a prize-collecting problem: each stop served earns its price, and each link costs its length.</summary>
internal sealed class CoalitionSearch
{
    private static readonly double LargestCutoff = Math.ScaleB(1, 100);

    private readonly NetworkProgram _program;
    private readonly Query _query;
    private readonly double _costPerStep;
    private readonly double _unitsPerScore;

    public CoalitionSearch(NetworkGame game, NetworkProgram program, Query query)
    {
        _program = program;
        _query = query;
        _costPerStep = query.CostFactor * Exact.Nearest(game.CostPerStep);
        double size = Floats.SumOfSizes(query.Prices) + (Math.Abs(query.CostFactor) * game.Precision.Magnitude);
        _unitsPerScore = size == 0 ? 1 : Math.ScaleB(1, Math.Min(1000, BoxedProgram.CostBits - 2 - Math.ILogB(size)));
        Rounding = Floats.Error(6, size);
    }

    /// <summary>No score of the program is further than this from the query's on the game's whole lengths.</summary>
    public double Rounding { get; }

    /// <summary>Only coalitions that score this or more in the program are sought. It may rise during the search.</summary>
    public double WantedScore { get; set; }

    /// <summary>Whether the caller values each coalition itself, so that other networks on the same stops are of no interest.</summary>
    public bool WantsCoalitionsOnly { get; init; }

    /// <summary>Returns a score that, in the program, no coalition passes but those reported.</summary>
    /// <param name="take">Gets each coalition met, with a score that it reaches at least.</param>
    /// <param name="isContent">Whether to stop after so many branches.</param>
    /// <param name="budget">Stops the search, which then still returns a bound.</param>
    public double Run(Action<Scored> take, Func<long, bool> isContent, Budget budget)
    {
        var costs = new Int128[_program.Columns.Count];
        for (int column = 0; column < costs.Length; column++)
        {
            double cost = column < _query.Prices.Length ? -_query.Prices[column] : _costPerStep * _program.Columns.Length(column);
            costs[column] = (Int128)(cost * _unitsPerScore);
        }

        budget.Check();
        var search = new BranchAndCut(_program, new Goal(this, take, isContent), budget.Token);
        budget.Attempt(() => search.Search(costs));
        if (search.OpenBound is not { } least)
            return WantedScore;
        return least == Int128.MinValue ? double.PositiveInfinity : Math.Max(WantedScore, -(double)least / _unitsPerScore);
    }

    private Scored Read(double[] solution)
    {
        Coalition served = _program.ServedIn(solution);
        return new Scored(served, Floats.Sum(_query.Prices, served) - (_costPerStep * _program.LengthOf(solution)));
    }

    private sealed class Goal(CoalitionSearch search, Action<Scored> take, Func<long, bool> isContent) : ISearchGoal
    {
        public Int128 Cutoff =>
            (Int128)Math.Ceiling(Math.Clamp(-search.WantedScore * search._unitsPerScore, -LargestCutoff, LargestCutoff));

        public int TellingColumns => search.WantsCoalitionsOnly ? search._query.Prices.Length : int.MaxValue;

        public void Take(double[] solution) => take(search.Read(solution));

        public bool IsContent(long nodes) => isContent(nodes);
    }
}
