using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

/// <summary>The dual program in GLOP: for large masters, and for those on which the dense simplex gives up.</summary>
internal sealed class GlopDual(int equationCount, bool warmStart, Budget budget) : IDualProgram
{
    private readonly LinearProgram _program = new(equationCount, warmStart, budget);
    private readonly List<Column> _columns = [];

    public void Add(Column column)
    {
        int index = _program.AddColumn(column.Cost, column.IsFree);
        foreach (int player in column.Members.Members)
            _program.SetCoefficient(player, index, column.OnMembers);
        _program.SetCoefficient(equationCount - 1, index, column.OnLast);
        _columns.Add(column);
    }

    /// <summary>GLOP cannot delete columns.</summary>
    public bool TryRemove(bool[] isRemoved) => false;

    public void SetRightHandSide(int equation, double value) => _program.SetRightHandSide(equation, value);

    public DualSolution? Solve()
    {
        if (_program.Solve() is not { } solved)
            return null;
        double[] reducedCosts = [.. _columns.Select(column => ReducedCost(column, solved.Duals))];
        return new DualSolution(solved.Values, solved.Duals, reducedCosts);
    }

    public void Dispose() => _program.Dispose();

    private static double ReducedCost(Column column, double[] duals) =>
        column.Cost - (column.OnMembers * Floats.Sum(duals, column.Members)) - (column.OnLast * duals[^1]);
}
