namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>A program over the rows known so far.</summary>
internal interface IMaster<TSolution>
    where TSolution : class
{
    /// <summary>The optimum over the rows so far, or null if a floating-point solver gave up.</summary>
    TSolution? Solve();

    /// <summary>False if it had every one of these rows already.</summary>
    bool Add(IReadOnlyList<Row> rows);
}

/// <summary>The one loop behind the least core, the nucleolus, share ranges, the chosen point and the cost of stability.</summary>
internal static class CuttingPlaneLoop
{
    /// <summary>Solves and adds the rows that the solution breaks, until it breaks no new one. Returns the last solution found.</summary>
    public static TSolution? Run<TSolution>(IMaster<TSolution> master, Func<TSolution, IReadOnlyList<Row>> separate, Budget budget)
        where TSolution : class
    {
        TSolution? last = null;
        while (master.Solve() is { } solution)
        {
            budget.Check();
            budget.CountIteration();
            last = solution;
            if (!master.Add(separate(solution)))
                break;
        }

        return last;
    }

    /// <summary>Searches in floating point, then accepts in rationals: the exact optimum over all the separator's rows.</summary>
    public static ExactSolution Optimise(FloatMaster master, ISeparator separator, Budget budget)
    {
        FloatSolution? guess = Run(master, solution => separator.Cuts(solution.X, solution.Z), budget);
        return Run(master.ToExact(guess), solution => separator.ExactCuts(solution.Point), budget)!;
    }
}
