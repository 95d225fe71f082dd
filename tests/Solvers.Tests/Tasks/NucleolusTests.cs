using Google.OrTools.LinearSolver;

namespace LeastCore.Solvers.Tests.Tasks;

public class NucleolusTests
{
    public static TheoryData<int> Seeds => Expect.Seeds(Effort.Cases(18, 60));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_meets_the_criterion_of_Kohlberg(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        Assert.True(MeetsKohlberg(v, sense, GameSolver.Nucleolus(Draw.Table(v, sense)).Allocation, imputations: false));
        if (FullProgram.Value(v, sense, allocations: Allocations.IndividuallyRational) is null)
            return;
        var rational = new SolveOptions { Allocations = Allocations.IndividuallyRational };
        Assert.True(MeetsKohlberg(v, sense, GameSolver.Nucleolus(Draw.Table(v, sense), rational).Allocation, imputations: true));
    }

    [Fact]
    public void The_criterion_tells_the_nucleolus_from_another_point_of_the_least_core()
    {
        double[] v = [0, 1, 2, 6, 5, 7, 8, 12];
        Assert.True(MeetsKohlberg(v, Sense.Profit, [2.75, 3.75, 5.5], imputations: false));
        Assert.False(MeetsKohlberg(v, Sense.Profit, [3.5, 3, 5.5], imputations: false));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_follows_the_players_and_a_change_of_scale_and_origin(int seed)
    {
        (double[] v, Sense sense) = Draw.Mixed(seed);
        IReadOnlyList<Fraction> x = GameSolver.Nucleolus(Draw.Table(v, sense)).ExactAllocation!;
        Random random = Draw.Rng(seed);
        int[] old = [.. Enumerable.Range(0, x.Count).OrderBy(_ => random.Next())];
        int[] shift = Draw.Numbers(random, x.Count, -1_000_000, 1_000_000);
        double[] moved = Brute.Tabulate(x.Count, members => (2.5 * v[members.Sum(i => 1 << old[i])]) + members.Sum(i => shift[i]));
        IEnumerable<Fraction> expected = old.Select((was, i) => (new Fraction(5, 2) * x[was]) + shift[i]);
        Assert.Equal(expected, GameSolver.Nucleolus(Draw.Table(moved, sense)).ExactAllocation!);
    }

    [Fact]
    public void The_closed_form_of_a_scheduling_game_is_the_one_found_level_by_level()
    {
        Random random = Draw.Rng(1);
        var game = new SchedulingGame(Draw.Reals(Draw.Numbers(random, 17, 1, 99), 10), Draw.Reals(Draw.Numbers(random, 17, 0, 9)));
        NucleolusResult closed = GameSolver.Nucleolus(game);
        NucleolusResult byLevels = GameSolver.Nucleolus(game, new SolveOptions { Method = Method.CuttingPlane });
        Assert.Equal(("closedForm", "cuttingPlane"), (closed.Method, byLevels.Method));
        Assert.Equal(byLevels.ExactAllocation!, closed.ExactAllocation!);
    }

    [Fact]
    public void Stopped_early_it_lists_the_settled_levels_and_claims_no_fractions()
    {
        double[] v = [0, 1, 2, 6, 5, 7, 8, 12];
        using var stop = new CancellationTokenSource();
        var control = new SolveControl { Cancellation = stop.Token, Progress = _ => stop.Cancel() };
        NucleolusResult result = GameSolver.Nucleolus(Draw.Table(v, Sense.Profit), control: control);
        Assert.Equal((Status.Bounded, StopCause.Cancelled, null), (result.Status, result.StoppedBy, result.ExactAllocation));
        Expect.Close(FullProgram.Value(v, Sense.Profit)!.Value, Exact.Nearest(Assert.Single(result.Levels).Value));
    }

    [Fact]
    public void Past_its_reach_the_refusal_states_the_limit()
    {
        var game = new MatroidGame(PlayerList.For(null, 251, ""), new double[251], Domain.Matroids.LaminarMatroid.Uniform(251, 3));
        var refusal = Assert.Throws<NotApplicableException>(() => GameSolver.Nucleolus(game));
        Assert.Contains("250 players", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>At every level, the coalitions at least that dissatisfied are balanced; players held to their own value may help.</summary>
    private static bool MeetsKohlberg(double[] v, Sense sense, IReadOnlyList<double> x, bool imputations)
    {
        int[] proper = [.. Enumerable.Range(1, v.Length - 2)];
        double[] excess = [.. v.Select((_, mask) => Brute.Dissatisfaction(v, sense, x, mask))];
        int[] held = [.. proper.Where(mask => imputations && BitOperations.IsPow2(mask) && Math.Abs(excess[mask]) < 1e-9)];
        IEnumerable<double> levels = proper.Select(mask => Math.Round(excess[mask], 7)).Distinct();
        return levels.All(level => IsBalanced([.. proper.Where(mask => excess[mask] > level - 1e-6)], held, x.Count));
    }

    private static bool IsBalanced(int[] needed, int[] optional, int n)
    {
        using var solver = Solver.CreateSolver("GLOP");
        Variable cover = solver.MakeNumVar(0, double.PositiveInfinity, "");
        Constraint[] players = [.. Enumerable.Range(0, n).Select(_ => solver.MakeConstraint(0, 0))];
        Array.ForEach(players, row => row.SetCoefficient(cover, -1));
        foreach ((int mask, int least) in needed.Select(mask => (mask, 1)).Concat(optional.Select(mask => (mask, 0))))
        {
            Variable weight = solver.MakeNumVar(least, double.PositiveInfinity, "");
            foreach (int player in Brute.Members(mask))
                players[player].SetCoefficient(weight, 1);
        }

        return solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }
}
