using Google.OrTools.LinearSolver;

namespace LeastCore.Solvers.Tests.Support;

/// <summary>The least core program with every coalition written out, straight from its definition: the reference for small games.</summary>
internal static class FullProgram
{
    /// <summary>The least core value of values of about unit size, by bit mask; null if no allocation keeps the restriction.</summary>
    public static double? Value(double[] v, Sense sense, Penalty penalty = Penalty.Uniform, Allocations allocations = Allocations.Free) =>
        Minimum(v, sense, penalty, allocations, (solver, _, z) => solver.Minimize(z));

    public static double? Minimum(
        double[] v, Sense sense, Penalty penalty, Allocations allocations, Action<Solver, Variable[], Variable> pose)
    {
        int n = BitOperations.Log2((uint)v.Length), sign = sense == Sense.Cost ? 1 : -1;
        using var solver = Solver.CreateSolver("GLOP");
        double leastShare = allocations == Allocations.NonNegative ? 0 : double.NegativeInfinity;
        Variable[] x = solver.MakeNumVarArray(n, leastShare, double.PositiveInfinity);
        Variable z = solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "z");
        Row(v.Length - 1, sign * v[^1], sign * v[^1]);
        for (int mask = 1; mask < v.Length - 1; mask++)
        {
            int size = BitOperations.PopCount((uint)mask);
            Row(mask, double.NegativeInfinity, sign * v[mask]).SetCoefficient(z, -Brute.PenaltyFactor(v, penalty, mask));
            if (allocations == Allocations.IndividuallyRational && size == 1)
                Row(mask, double.NegativeInfinity, sign * v[mask]);
            if (allocations == Allocations.BasePolytope)
                Row(mask, sign * v[mask], double.PositiveInfinity);
        }

        pose(solver, x, z);
        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? solver.Objective().Value() : null;

        Constraint Row(int mask, double lower, double upper)
        {
            Constraint row = solver.MakeConstraint(lower, upper);
            foreach (int player in Brute.Members(mask))
                row.SetCoefficient(x[player], sign);
            return row;
        }
    }
}
