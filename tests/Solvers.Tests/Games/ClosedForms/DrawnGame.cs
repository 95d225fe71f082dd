using LeastCore.Solvers.Control;
using LeastCore.Solvers.Engine;
using LeastCore.Solvers.Games.Airports;
using LeastCore.Solvers.Games.Assignments;
using LeastCore.Solvers.Games.Claimants;

namespace LeastCore.Solvers.Tests.Games.ClosedForms;

/// <summary>A small game, often with ties and zeros, beside its values worked out from the definition.</summary>
internal sealed record DrawnGame(Game Game, double[] Values)
{
    public static TheoryData<string> Types => ["claims", "airport", "assignment"];

    public TableGame Table => Draw.Table(Values, Game.Sense);

    /// <summary>The model on the path of large games.</summary>
    public GameModel Model => Game switch
    {
        ClaimsGame claims => new ClaimsModel(claims) { MayTabulate = false },
        AirportGame airport => new AirportModel(airport) { MayTabulate = false },
        _ => new AssignmentModel((AssignmentGame)Game) { MayTabulate = false },
    };

    public static IEnumerable<DrawnGame> Many(string type, int quick) =>
        Enumerable.Range(0, Effort.Cases(quick, 6 * quick)).Select(seed => Of(type, Draw.Rng(seed)));

    public T Solve<T>(SolveOptions options, Func<GameModel, SolveOptions, Budget, T> task) =>
        GameSolver.Solve(Game, options, null, (_, given, budget) => task(Model, given, budget));

    private static DrawnGame Of(string type, Random random)
    {
        int n = random.Next(2, 9);
        int most = random.GetItems([2, 6, 90], 1)[0];
        int least = random.Next(2);
        double unit = random.Next(3) == 0 ? 100 : 1;
        int[] amounts = Draw.Numbers(random, n, least, most);
        if (type == "airport")
            return With(new AirportGame(Draw.Reals(amounts, unit)), members => members.Max(player => amounts[player]));
        if (type == "claims")
        {
            int claimed = amounts.Sum();
            int estate = random.Next(3) == 0 ? Math.Max(0, claimed - random.Next(4)) : random.Next(claimed + 1);
            var game = new ClaimsGame(Draw.Reals(amounts, unit), estate / unit);
            return With(game, members => Math.Max(0, estate - Enumerable.Range(0, n).Except(members).Sum(player => amounts[player])));
        }

        int rows = random.Next(1, n);
        int[][] profits = [.. Enumerable.Range(0, rows).Select(_ => Draw.Numbers(random, n - rows, least, most))];
        return With(new AssignmentGame([.. profits.Select(row => Draw.Reals(row, unit))]), members => BestMatching(profits, members));

        DrawnGame With(Game game, Func<int[], int> value) => new(game, Brute.Tabulate(n, members => value(members) / unit));
    }

    private static int BestMatching(int[][] profits, int[] members)
    {
        if (members is not [int row, .. int[] others] || row >= profits.Length)
            return 0;
        return others.Where(player => player >= profits.Length)
            .Select(column => profits[row][column - profits.Length] + BestMatching(profits, [.. others.Except([column])]))
            .Append(BestMatching(profits, others))
            .Max();
    }
}
