using LeastCore.Solvers.Engine.CuttingPlanes;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Networks;

/// <summary>
/// Improves a good allocation by small steps, under the uniform penalty. A large game's cutting plane first visits wild points,
/// which move neither bound for minutes. This searches near the floor's allocation, and then moves it just far enough to calm
/// the coalitions met (the relaxation method of Agmon, and of Motzkin and Schoenberg, 1954).
/// </summary>
internal sealed class AllocationWalk(NetworkModel model, Run run)
{
    public const int QuickSteps = 3;
    public const int AllSteps = 12;

    private const int NodesPerStep = 20;
    private const int Sweeps = 20;

    private readonly NetworkOracle _oracle = new(model, null);
    private double[] _point = run.Best!.Shares;
    private int _steps;

    /// <summary>Goes on until it has taken so many steps in all, or its allocation is stable or the best.</summary>
    public void WalkTo(int steps)
    {
        var separator = new Separator(run.Rules, model, _oracle, run.Budget);
        double level = Math.Max(0, run.Bounds!.Lower);
        while (_steps < steps && run.Bounds!.Upper > level + run.Rules.Tolerance(level))
        {
            _steps++;
            double[] x = FeasiblePoints.Polish(run.Rules, model, _point, out bool isFeasible);
            _oracle.MostNodes = _steps * NodesPerStep;
            OracleAnswer answer = separator.Search(x, level);
            if (isFeasible)
                run.OfferUpper(QuickBounds.CandidateOf(x, separator.UpperBound(answer, x, level), _oracle, answer));
            _point = Calm(x, level);
        }
    }

    /// <summary>Projects in turn on the constraint of each coalition met, keeping the sum of the shares.</summary>
    private double[] Calm(double[] start, double level)
    {
        double[] x = [.. start];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach ((Coalition coalition, double cost) in model.Met)
            {
                double excess = Floats.Sum(x, coalition) - cost - level;
                for (int player = 0; excess > 0 && player < x.Length; player++)
                    x[player] += coalition.Contains(player) ? -excess / coalition.Count : excess / (x.Length - coalition.Count);
            }
        }

        return x;
    }
}
