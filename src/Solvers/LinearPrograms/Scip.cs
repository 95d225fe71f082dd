using System.Runtime.InteropServices;
using LeastCore.Domain.Programs;
using static LeastCore.Solvers.LinearPrograms.ScipNative;
using Status = LeastCore.Solvers.LinearPrograms.ScipNative.Status;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>
/// One search by SCIP, on one thread and with no gap allowed. It is given no names and prints nothing. Its points are feasible only
/// within its tolerances, so callers go through <see cref="ModelSolver"/>, which checks them.
/// </summary>
internal sealed class Scip : IDisposable
{
    private const int KnownVersion = 10;

    private readonly double _costScale;
    private nint[] _variables = [];
    private nint _scip;

    private Scip(double costScale) => _costScale = costScale;

    private static ref readonly byte NoName => ref "\0"u8[0];

    /// <summary>The tolerance is how far a point may break a row, relatively, and how far from whole a whole variable may be.</summary>
    public static ModelSolution Minimise(LinearModel model, SearchLimits limits, double tolerance, CancellationToken token)
    {
        if (SCIPmajorVersion() != KnownVersion)
            throw new NotSupportedException($"This version of OR-Tools holds SCIP {SCIPmajorVersion()}; SCIP {KnownVersion} is needed.");
        var gated = new GatedModel(model);
        using var scip = new Scip(Scaling.OfCosts(model));
        try
        {
            scip.Start();
            scip.ChooseEffort(gated);
            scip.SetLimits(limits, tolerance);
            scip.Load(gated);
            Status status = scip.Solve(token);
            return status is Status.Unbounded or Status.InfeasibleOrUnbounded
                ? ModelSolution.Without(InfeasibleOrUnbounded(model, limits, tolerance, token))
                : scip.Read(status, limits.MostPoints, model.Variables.Count);
        }
        catch (ScipException failure)
        {
            ModelOutcome cause = failure.Code == NoMemory ? ModelOutcome.OutOfMemory : ModelOutcome.Unreliable;
            return ModelSolution.Without(token.IsCancellationRequested ? ModelOutcome.Stopped : cause);
        }
    }

    public void Dispose()
    {
        if (_scip != 0)
            _ = SCIPfree(ref _scip);
    }

    /// <summary>A model with an improving ray is unbounded exactly if it is feasible, which a search without costs decides.</summary>
    private static ModelOutcome InfeasibleOrUnbounded(LinearModel model, SearchLimits limits, double tolerance, CancellationToken token)
    {
        if (model.Variables.All(variable => variable.Cost == 0))
            return ModelOutcome.Infeasible;
        ModelSolution feasible = Minimise(model.Copy(costFactor: 0), limits, tolerance, token);
        return feasible.Points.Count > 0 ? ModelOutcome.Unbounded : feasible.Outcome;
    }

    private static double Finite(double bound) => Math.Clamp(bound, -Infinity, Infinity);

    private static void Check(int code)
    {
        if (code != Okay)
            throw new ScipException(code);
    }

    private void Start()
    {
        Check(SCIPcreate(out _scip));
        SCIPsetMessagehdlrQuiet(_scip, 1);
        Check(SCIPincludeDefaultPlugins(_scip));
        Check(SCIPsetBoolParam(_scip, in "misc/catchctrlc\0"u8[0], 0));
        Check(SCIPsetBoolParam(_scip, in "misc/usevartable\0"u8[0], 0));
        Check(SCIPsetBoolParam(_scip, in "misc/useconstable\0"u8[0], 0));

        // The search for symmetry heeds neither an interrupt nor the limit on memory.
        Check(SCIPsetIntParam(_scip, in "misc/usesymmetry\0"u8[0], 0));
    }

    /// <summary>
    /// A game takes hundreds of searches, most of them easy, so the thorough defaults do not pay. Where numbers are far apart,
    /// the steps that derive new rows and bounds from them are not safe at all.
    /// </summary>
    private void ChooseEffort(GatedModel gated)
    {
        bool isWide = gated.HasWideRows;
        Check(SCIPsetHeuristics(_scip, FastSetting, 1));
        Check(SCIPsetPresolving(_scip, isWide || gated.Gates.Count > 0 ? OffSetting : FastSetting, 1));
        Check(SCIPsetSeparating(_scip, isWide ? OffSetting : FastSetting, 1));
    }

    private void SetLimits(SearchLimits limits, double tolerance)
    {
        Check(SCIPsetRealParam(_scip, in "numerics/feastol\0"u8[0], tolerance));
        Check(SCIPsetRealParam(_scip, in "limits/memory\0"u8[0], Budget.WorkingBytes >> 20));
        Check(SCIPsetRealParam(_scip, in "limits/time\0"u8[0], limits.Time?.TotalSeconds ?? Infinity));
        Check(SCIPsetLongintParam(_scip, in "limits/nodes\0"u8[0], limits.Nodes ?? -1));
        if (double.IsFinite(limits.GoodEnough))
            Check(SCIPsetRealParam(_scip, in "limits/primal\0"u8[0], Finite(_costScale * limits.GoodEnough)));
    }

    private void Load(GatedModel gated)
    {
        Check(SCIPcreateProbBasic(_scip, in NoName));
        _variables = [.. gated.Model.Variables.Select(Add)];
        foreach (ModelRow row in gated.Model.Rows)
            Add(row);
        foreach (Gate gate in gated.Gates)
            Add(gate);
    }

    private nint Add(ModelVariable variable)
    {
        int type = variable.IsWhole ? IntegerType : ContinuousType;
        double cost = _costScale * variable.Cost;
        Check(SCIPcreateVarBasic(_scip, out nint created, in NoName, Finite(variable.Lower), Finite(variable.Upper), cost, type));
        nint handle = created;
        Check(SCIPaddVar(_scip, created));

        // The problem holds the variable from here on.
        Check(SCIPreleaseVar(_scip, ref created));
        return handle;
    }

    private void Add(ModelRow row)
    {
        double scale = Scaling.OfRow(row);
        nint[] variables = Array.ConvertAll(row.Terms, term => _variables[term.Variable]);
        double[] coefficients = Array.ConvertAll(row.Terms, term => scale * term.Coefficient);
        double lower = Finite(scale * row.Lower);
        double upper = Finite(scale * row.Upper);
        Check(SCIPcreateConsBasicLinear(_scip, out nint created, in NoName, variables.Length, variables, coefficients, lower, upper));
        AddAndRelease(created);
    }

    private void Add(Gate gate)
    {
        nint[] variables = [_variables[gate.Continuous], _variables[gate.Binary]];
        int[] kinds = [UpperBoundType, gate.OpensAtOne ? LowerBoundType : UpperBoundType];
        double[] bounds = [0, gate.OpensAtOne ? 1 : 0];
        Check(SCIPcreateConsBasicBounddisjunction(_scip, out nint created, in NoName, variables.Length, variables, kinds, bounds));
        AddAndRelease(created);
    }

    private void AddAndRelease(nint constraint)
    {
        Check(SCIPaddCons(_scip, constraint));
        Check(SCIPreleaseCons(_scip, ref constraint));
    }

    private Status Solve(CancellationToken token)
    {
        // This creates the LP that an interrupt touches, so it must be over before another thread can send one.
        Check(SCIPtransformProb(_scip));
        using (new Interrupter(() => _ = SCIPinterruptLP(_scip, 1), token))
            Check(SCIPsolve(_scip));
        return SCIPgetStatus(_scip);
    }

    private ModelSolution Read(Status status, int mostPoints, int variableCount)
    {
        if (status == Status.Infeasible)
            return ModelSolution.Without(ModelOutcome.Infeasible);
        ModelOutcome outcome = status switch
        {
            Status.Optimal => ModelOutcome.Optimal,
            Status.MemoryLimit => ModelOutcome.OutOfMemory,
            _ => ModelOutcome.Stopped,
        };
        double bound = SCIPgetDualbound(_scip);
        int count = Math.Min(mostPoints, SCIPgetNSols(_scip));
        double[][] points = [.. Enumerable.Range(0, count).Select(rank => ReadPoint(rank, variableCount))];
        return new ModelSolution(outcome, points, Math.Abs(bound) < Infinity ? bound / _costScale : double.NegativeInfinity);
    }

    private double[] ReadPoint(int rank, int variableCount)
    {
        nint solution = Marshal.ReadIntPtr(SCIPgetSols(_scip), rank * nint.Size);
        double[] point = new double[variableCount];
        Check(SCIPgetSolVals(_scip, solution, point.Length, _variables, point));
        return point;
    }

    private sealed class ScipException(int code) : Exception
    {
        public int Code => code;
    }
}
