using LeastCore.Solvers;
using LeastCore.Solvers.Control;
using LeastCore.Solvers.Search;

namespace LeastCore.Benchmarks;

/// <summary>Tables in process. A solve includes building the game, the structure check and the exact value.</summary>
internal sealed class TableSuite : ISuite
{
    public string Name => "tables";

    public Task RunAsync()
    {
        Measure.Header("Work", "Time", "Yardstick", "Ratio");
        TableGame small = Workloads.CostTable(Workloads.Overloads(16));
        Measure.WarmUp(() => GameSolver.Nucleolus(small));
        Measure.WarmUp(() => GameSolver.LeastCore(small));
        double[] values = Workloads.Overloads(18);
        FullProgramRun full = Yardsticks.FullProgram(values, "GLOP");
        double solve = Solve(values, full.Value);
        Measure.Row("18 players, whole solve", Measure.Time(solve), $"full LP in GLOP, {full.Times}", full.SpeedUp(solve));

        values = Workloads.Overloads(20);
        solve = Solve(values);
        double nucleolus = Measure.Seconds(() => GameSolver.Nucleolus(Workloads.CostTable(values)), runs: 9);
        Measure.Row("20 players, nucleolus", Measure.Time(nucleolus), $"its least core, {Measure.Time(solve)}", $"{nucleolus / solve:F1}");

        values = Workloads.Overloads(24);
        using var budget = new Budget(new SolveControl(), 600);
        var table = new Table(Workloads.CostTable(values), values);
        var equalSplit = new Query([.. Enumerable.Repeat(values[^1] / 24, 24)], Threshold: double.MaxValue);
        double read = Yardsticks.PlainRead(values);
        Report("one oracle pass", Measure.Seconds(() => new TableOracle(table).Search(equalSplit, budget), runs: 21));
        Report("structure check", Measure.Seconds(() => StructureCheck.Run(table, 1, budget)));
        Report("whole solve", Solve(values));
        return Task.CompletedTask;

        void Report(string work, double seconds) =>
            Measure.Row($"24 players, {work}", Measure.Time(seconds), $"plain read, {Measure.Time(read)}", $"{seconds / read:F2}");
    }

    private static double Solve(double[] values, double? expected = null) =>
        Measure.Seconds(() => Yardsticks.RequireExact(GameSolver.LeastCore(Workloads.CostTable(values)), expected), runs: 21);
}
