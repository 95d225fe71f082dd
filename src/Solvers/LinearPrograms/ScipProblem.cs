using System.Runtime.InteropServices;
using LeastCore.Domain.Programs;
using static LeastCore.Solvers.LinearPrograms.ScipNative;

namespace LeastCore.Solvers.LinearPrograms;

/// <summary>A model loaded into SCIP, scaled and with no names. It lives as long as the solver that it was loaded into.</summary>
internal sealed class ScipProblem
{
    private readonly nint _scip;
    private readonly nint[] _variables;

    public ScipProblem(nint scip, GatedModel gated)
    {
        _scip = scip;
        CostScale = Scaling.OfCosts(gated.Model);
        Check(SCIPcreateProbBasic(_scip, in NoName));
        _variables = [.. gated.Model.Variables.Select(Add)];
        foreach (ModelRow row in gated.Model.Rows)
            Add(row);
        foreach (Gate gate in gated.Gates)
            Add(gate);
    }

    /// <summary>SCIP's objective is the model's times this.</summary>
    public double CostScale { get; }

    private static ref readonly byte NoName => ref "\0"u8[0];

    /// <summary>The values of the first variables in a solution; rank 0 is the best.</summary>
    public double[] Point(int rank, int variableCount)
    {
        nint solution = Marshal.ReadIntPtr(SCIPgetSols(_scip), rank * nint.Size);
        double[] point = new double[variableCount];
        Check(SCIPgetSolVals(_scip, solution, point.Length, _variables, point));
        return point;
    }

    private nint Add(ModelVariable variable)
    {
        int type = variable.IsWhole ? IntegerType : ContinuousType;
        double cost = CostScale * variable.Cost;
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
}
