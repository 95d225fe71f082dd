using LeastCore.Domain.Programs;
using static LeastCore.Solvers.LinearPrograms.ScipNative;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>
/// One search by SCIP, on one thread, with no gap allowed and with capped memory. It prints nothing. Its points are feasible only
/// within its tolerances, so callers go through <see cref="ModelSolver"/>, which checks them.
/// </summary>
internal sealed class Scip : IDisposable
{
    private const int KnownVersion = 10;

    /// <summary>A game takes hundreds of searches, and most end within so many nodes, sooner without cuts than with them.</summary>
    private const long EasyNodes = 300;

    private nint _scip;

    /// <summary>The tolerance is how far a point may break a row, relatively, and how far from whole a whole variable may be.</summary>
    public static ModelSolution Minimise(LinearModel model, SearchLimits limits, double tolerance, CancellationToken token)
    {
        if (SCIPmajorVersion() != KnownVersion)
            throw new NotSupportedException($"This version of OR-Tools holds SCIP {SCIPmajorVersion()}; SCIP {KnownVersion} is needed.");
        ModelSolution solution = SearchOnce(model, limits, tolerance, token);
        if (solution.Outcome != ModelOutcome.Unbounded)
            return solution;

        // A model with an improving ray is unbounded exactly if it is feasible, which a search without costs decides.
        ModelSolution feasible = SearchOnce(model.Copy(costFactor: 0), limits, tolerance, token);
        ModelOutcome otherwise = feasible.Outcome == ModelOutcome.Unbounded ? ModelOutcome.Infeasible : feasible.Outcome;
        return ModelSolution.Without(feasible.Points.Count > 0 ? ModelOutcome.Unbounded : otherwise);
    }

    public void Dispose()
    {
        if (_scip != 0)
            _ = SCIPfree(ref _scip);
    }

    /// <summary>Here Unbounded stands for "unbounded or infeasible".</summary>
    private static ModelSolution SearchOnce(LinearModel model, SearchLimits limits, double tolerance, CancellationToken token)
    {
        var gated = new GatedModel(model);
        using var scip = new Scip();
        try
        {
            scip.Start(gated, tolerance);
            var problem = new ScipProblem(scip._scip, gated);
            if (token.IsCancellationRequested)
                return ModelSolution.Without(ModelOutcome.Stopped);
            ScipStatus status = scip.Solve(limits, problem.CostScale, mayCut: !gated.HasWideRows, token);
            return scip.Read(status, problem, limits.MostPoints, model.Variables.Count);
        }
        catch (ScipException failure)
        {
            ModelOutcome cause = failure.Code == NoMemory ? ModelOutcome.OutOfMemory : ModelOutcome.Unreliable;
            return ModelSolution.Without(token.IsCancellationRequested ? ModelOutcome.Stopped : cause);
        }
    }

    private void Start(GatedModel gated, double tolerance)
    {
        Check(SCIPcreate(out _scip));
        SCIPsetMessagehdlrQuiet(_scip, 1);
        Check(SCIPincludeDefaultPlugins(_scip));
        Check(SCIPsetHeuristics(_scip, FastSetting, 1));
        Check(SCIPsetSeparating(_scip, OffSetting, 1));

        // Where numbers are far apart, the rows and bounds that the presolver derives from them cut off feasible points.
        Check(SCIPsetPresolving(_scip, gated.HasWideRows || gated.Gates.Count > 0 ? OffSetting : FastSetting, 1));
        Check(SCIPsetRealParam(_scip, in "numerics/feastol\0"u8[0], tolerance));
        Check(SCIPsetBoolParam(_scip, in "misc/catchctrlc\0"u8[0], 0));
        Check(SCIPsetBoolParam(_scip, in "misc/usevartable\0"u8[0], 0));
        Check(SCIPsetBoolParam(_scip, in "misc/useconstable\0"u8[0], 0));

        // The search for symmetry heeds neither an interrupt nor the limit on memory.
        Check(SCIPsetIntParam(_scip, in "misc/usesymmetry\0"u8[0], 0));
    }

    /// <summary>
    /// An easy search runs to its end, since its optimum and its bound are worth more than the time. One that proves hard, and has no
    /// good enough point yet, starts again with cuts and keeps the points that it has.
    /// </summary>
    private ScipStatus Solve(SearchLimits limits, double costScale, bool mayCut, CancellationToken token)
    {
        Check(SCIPsetRealParam(_scip, in "limits/memory\0"u8[0], Budget.WorkingBytes >> 20));
        Check(SCIPsetRealParam(_scip, in "limits/time\0"u8[0], limits.Time?.TotalSeconds ?? Infinity));

        // This creates the LP that an interrupt touches, so it must be over before another thread can send one.
        Check(SCIPtransformProb(_scip));
        using var interrupter = new Interrupter(() => _ = SCIPinterruptLP(_scip, 1), token);
        long nodes = limits.Nodes ?? long.MaxValue;
        double goodEnough = Finite(costScale * limits.GoodEnough);
        ScipStatus status = SolveUpTo(Math.Min(nodes, EasyNodes));
        if (status != ScipStatus.NodeLimit || nodes <= EasyNodes || SCIPgetPrimalbound(_scip) <= goodEnough)
            return status;

        if (goodEnough > -Infinity)
            Check(SCIPsetRealParam(_scip, in "limits/primal\0"u8[0], goodEnough));
        if (mayCut)
        {
            Check(SCIPsetSeparating(_scip, DefaultSetting, 1));
            Check(SCIPrestartSolve(_scip));
        }

        return SolveUpTo(nodes);
    }

    private ScipStatus SolveUpTo(long nodes)
    {
        Check(SCIPsetLongintParam(_scip, in "limits/nodes\0"u8[0], nodes));
        Check(SCIPsolve(_scip));
        return SCIPgetStatus(_scip);
    }

    private ModelSolution Read(ScipStatus status, ScipProblem problem, int mostPoints, int variableCount)
    {
        ModelOutcome outcome = status switch
        {
            ScipStatus.Optimal => ModelOutcome.Optimal,
            ScipStatus.Infeasible => ModelOutcome.Infeasible,
            ScipStatus.Unbounded or ScipStatus.InfeasibleOrUnbounded => ModelOutcome.Unbounded,
            ScipStatus.MemoryLimit => ModelOutcome.OutOfMemory,
            _ => ModelOutcome.Stopped,
        };
        if (outcome is ModelOutcome.Infeasible or ModelOutcome.Unbounded)
            return ModelSolution.Without(outcome);
        int count = Math.Min(mostPoints, SCIPgetNSols(_scip));
        double[][] points = [.. Enumerable.Range(0, count).Select(rank => problem.Point(rank, variableCount))];
        double bound = SCIPgetDualbound(_scip);
        return new ModelSolution(outcome, points, Math.Abs(bound) < Infinity ? bound / problem.CostScale : double.NegativeInfinity);
    }
}
