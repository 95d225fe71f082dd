using System.Collections.Concurrent;
using LeastCore.Domain.Programs;
using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>
/// The minima of a switched model, each solved with its switches fixed, and how far they can be trusted. Nothing is solved until it is
/// asked for. Those of the empty and the grand coalition and of single players, which every solve needs, are kept. Thread-safe.
/// </summary>
internal sealed class SwitchedCosts(SwitchedModel model, PlayerList players)
{
    /// <summary>The tolerance of values, relative to the largest of those that are kept.</summary>
    private const double RelativeTolerance = 2 * ModelSolver.RelativeGap;

    private const int KeptDigits = 13;

    private readonly ConcurrentDictionary<Coalition, Optimum> _kept = new();

    /// <summary>Solves for the values that are kept, unless a <see cref="RememberedGame"/> has asked for them already.</summary>
    public Precision Precision => field ??= Measure();

    /// <summary>The coalition's minimum, without the offset. Refuses, naming the members, if it has none.</summary>
    /// <exception cref="OperationCanceledException">The token fired first.</exception>
    public Fraction Minimum(Coalition coalition, CancellationToken token) => Find(coalition, token).Value;

    /// <summary>The coalition's minimum less that of the empty one.</summary>
    public Fraction Cost(Coalition coalition, CancellationToken token) => Minimum(coalition, token) - Minimum(Coalition.Empty, token);

    /// <summary>Whether an amount is too small, beside the model's costs, for the solver to tell from 0.</summary>
    public bool IsNegligible(double amount) => Math.Abs(amount) <= ModelSolver.RelativeGap / Scaling.OfCosts(model.Model);

    /// <summary>Drops the digits that are rounding noise, so that coalitions whose costs are equal or whole stay so.</summary>
    private static Fraction WithoutNoise(double value, double size)
    {
        if (size == 0)
            return Fraction.Zero;
        Fraction unit = Fraction.Pow(10, (int)Math.Ceiling(Math.Log10(size)) - KeptDigits);
        return unit * Exact.Floor((Exact.Binary(value) / unit) + new Fraction(1, 2));
    }

    private Optimum Find(Coalition coalition, CancellationToken token)
    {
        bool isKept = coalition.Count <= 1 || coalition.Count == players.Count;
        return isKept ? _kept.GetOrAdd(coalition, key => Solve(key, token)) : Solve(coalition, token);
    }

    private Optimum Solve(Coalition coalition, CancellationToken token)
    {
        LinearModel fixedModel = model.Fixed(coalition);
        ModelSolution solution = ModelSolver.Minimise(fixedModel, SearchLimits.None, token);
        if (solution.Outcome != ModelOutcome.Optimal)
        {
            token.ThrowIfCancellationRequested();
            throw ModelFaults.Of(solution.Outcome, coalition, players);
        }

        double size = fixedModel.ObjectiveSize(solution.Points[0]);
        return new Optimum(WithoutNoise(fixedModel.Objective(solution.Points[0]), size), size);
    }

    private Precision Measure()
    {
        Coalition[] kept = [Coalition.Grand(players.Count), .. Enumerable.Range(0, players.Count).Select(Coalition.Single)];
        double largest = kept.Max(coalition => Math.Abs(Exact.Nearest(Cost(coalition, CancellationToken.None))));
        double typicalCost = 1 / Scaling.OfCosts(model.Model);

        // A value that is the small difference of large terms has the error of those terms, and so has the empty coalition's.
        double ofTerms = 2 * ModelSolver.RelativeGap * (_kept.Values.Max(optimum => optimum.Size) + typicalCost);

        // No bound on all values is known. This estimate only sizes rounding errors, which the tolerance exceeds a millionfold.
        double magnitude = players.Count * Math.Max(largest, typicalCost);
        return new Precision(magnitude, Floats.Error(1, magnitude), Decimals: null, HasShortInputs: false)
        {
            SolverTolerance = Math.Max(RelativeTolerance * largest, ofTerms),
        };
    }

    /// <param name="Value">The minimum.</param>
    /// <param name="Size">The sum of the sizes of the objective's terms there.</param>
    private sealed record Optimum(Fraction Value, double Size);
}
