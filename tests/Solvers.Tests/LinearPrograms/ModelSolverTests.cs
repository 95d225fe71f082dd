using LeastCore.Domain.Programs;
using LeastCore.Domain.Programs.Files;
using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Tests.LinearPrograms;

public sealed class ModelSolverTests
{
    [Theory]
    [InlineData("min\n x\nst\n 2 x = 1\ngen\n x\nend", nameof(ModelOutcome.Infeasible))]
    [InlineData("min\n x\nbounds\n 2 <= x <= 1\nend", nameof(ModelOutcome.Infeasible))]
    [InlineData("min\n - x\nst\n y + z >= 3\n y + z <= 2\nend", nameof(ModelOutcome.Infeasible))]
    [InlineData("min\n - x\nst\n x - y >= 3\nend", nameof(ModelOutcome.Unbounded))]
    [InlineData("min\n - x\nst\n x - 2 y = 1\ngen\n x y\nend", nameof(ModelOutcome.Unbounded))]
    public void Tells_infeasible_from_unbounded(string text, string outcome) => Assert.Equal(outcome, Minimise(text).Outcome.ToString());

    /// <summary>In the first, y = 5e-7 would pass for 0 and save the fee. In the second, each job would seem to start at once.</summary>
    [Theory]
    [InlineData("min\n 100 y + q + 90 bought\nst\n q + bought >= 5\n q - 1e7 y <= 0\nbin\n y\nend", 105)]
    [InlineData("min\n 100 k + q + 90 bought\nst\n q + bought >= 5\n q - 1e9 k <= 0\ngen\n k\nend", 105)]
    [InlineData("min\n a + b\nst\n a - b + 1e10 y >= 3\n b - a - 1e10 y >= -9999999998\nbin\n y\nend", 2)]
    public void A_variable_that_is_nearly_whole_buys_nothing(string text, double optimum)
    {
        ModelSolution solution = Minimise(text);

        Assert.Equal(ModelOutcome.Optimal, solution.Outcome);
        Expect.Close(optimum, ModelFile.Read(text).Model.Objective(solution.Points[0]));
    }

    [Fact]
    public void A_cancelled_search_gives_its_bound_and_its_points()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));
        LinearModel model = MarketSplit();

        ModelSolution solution = ModelSolver.Minimise(model, SearchLimits.None, stop.Token);

        Assert.Equal(ModelOutcome.Stopped, solution.Outcome);
        Assert.All(solution.Points, point => Assert.True(solution.Bound <= model.Objective(point)));
    }

    [Fact]
    public void A_limit_on_nodes_gives_the_bound_and_several_points_best_first()
    {
        LinearModel model = MarketSplit();

        ModelSolution solution = ModelSolver.Minimise(model, new SearchLimits { Nodes = 100, MostPoints = 3 }, CancellationToken.None);

        double[] costs = [.. solution.Points.Select(model.Objective)];
        Assert.Equal(ModelOutcome.Stopped, solution.Outcome);
        Assert.Equal(3, costs.Length);
        Assert.Equal(costs.Order(), costs);
        Assert.InRange(solution.Bound, -1e-6, costs[0]);
    }

    [Fact]
    public void A_dual_is_the_rate_at_which_the_minimum_moves_with_its_row()
    {
        LinearModel model = ModelFile.Read("min\n 3 x + 5 y\nst\n x + y >= 10\n x <= 4\nend").Model;

        Expect.Close([5, -2], Glop.Minimise(model, CancellationToken.None)!.Duals);
    }

    private static ModelSolution Minimise(string text) =>
        ModelSolver.Minimise(ModelFile.Read(text).Model, SearchLimits.None, CancellationToken.None);

    /// <summary>Split each of six random sums in half with one set of 50 choices: far beyond branch and bound.</summary>
    private static LinearModel MarketSplit()
    {
        Random random = Draw.Rng(1);
        var model = new LinearModel();
        int[] choices = [.. Enumerable.Range(0, 50).Select(_ => model.AddBinary())];
        for (int row = 0; row < 6; row++)
        {
            Term[] terms = Array.ConvertAll(choices, choice => new Term(choice, random.Next(1, 100)));
            var shortfall = new Term(model.AddVariable(0, double.PositiveInfinity, cost: 1), 1);
            model.AddEqual(Math.Floor(terms.Sum(term => term.Coefficient) / 2), [.. terms, shortfall]);
        }

        return model;
    }
}
