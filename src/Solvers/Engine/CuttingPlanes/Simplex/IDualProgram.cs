namespace LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

/// <summary>
/// The dual of a master program in floating point: a minimisation with one equation a player and a last one for z, and a column for
/// each row of the master. Its bases have n + 1 columns however many cuts there are. Its numbers should be scaled to about 1.
/// </summary>
internal interface IDualProgram : IDisposable
{
    void Add(Column column);

    /// <summary>Removes the columns that are marked, and keeps the order of the rest. False if the program must be built anew.</summary>
    bool TryRemove(bool[] isRemoved);

    void SetRightHandSide(int equation, double value);

    /// <summary>The optimum, or null if there is none or the solver gave up.</summary>
    DualSolution? Solve();
}

/// <summary>A variable that is 0 or more, or free.</summary>
/// <param name="Cost">Its coefficient in the objective.</param>
/// <param name="Members">The players in whose equations it stands.</param>
/// <param name="OnMembers">Its coefficient in those.</param>
/// <param name="OnLast">Its coefficient in the last equation.</param>
/// <param name="IsFree">Whether it may be negative.</param>
internal readonly record struct Column(double Cost, Coalition Members, double OnMembers, double OnLast, bool IsFree)
{
    /// <summary>Writes the column's coefficients, one an equation.</summary>
    public void CopyTo(Span<double> coefficients)
    {
        coefficients.Clear();
        foreach (int player in Members.Members)
            coefficients[player] = OnMembers;
        coefficients[^1] = OnLast;
    }
}

/// <param name="Values">Each column's value: the multiplier of the master's row.</param>
/// <param name="Duals">Each equation's dual: the master's point.</param>
/// <param name="ReducedCosts">Each column's reduced cost: the room that the point leaves in the master's row.</param>
internal sealed record DualSolution(double[] Values, double[] Duals, double[] ReducedCosts);
