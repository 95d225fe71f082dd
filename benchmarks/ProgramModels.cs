using LeastCore.Solvers.Games.Programs;

namespace LeastCore.Benchmarks;

/// <summary>Seeded models in the LP format, with a switch in_i for each player.</summary>
internal static class ProgramModels
{
    /// <summary>Owen's linear production game: the players pool five resources to make eight products.</summary>
    public static ProgramGame Production(int players)
    {
        const int products = 8;
        var random = new Random(1);
        string profit = Each(products, k => $"+ {random.Next(10, 40)} make{k}");
        string resources = Each(5, _ => $"{Each(products, k => $"+ {random.Next(1, 10)} make{k}")} {Less(random, players, 0, 60)} <= 0\n");
        return Read($"Maximize\n{profit}\nSubject To\n{resources}End");
    }

    /// <summary>The players order together over eight periods, with a fee for each delivery and a cost of holding stock.</summary>
    public static ProgramGame LotSizing(int players)
    {
        const int periods = 8;
        var random = new Random(1);
        string cost = Each(periods, t => $"+ {random.Next(80, 130)} delivers{t} + {random.Next(1, 4)} order{t} + stock{t}");
        string balances = Each(periods, t => $"order{t} {(t > 0 ? $"+ stock{t - 1}" : "")} - stock{t} {Less(random, players, 0, 9)} = 0\n");
        string fees = Each(periods, t => $"order{t} - {9 * players * (periods - t)} delivers{t} <= 0\n");
        return Read($"Minimize\n{cost}\nSubject To\n{balances}{fees}Binaries\n{Each(periods, t => $"delivers{t}")}\nEnd");
    }

    /// <summary>Each player is served from one of six depots, each with a cost of opening.</summary>
    public static ProgramGame Depots(int players)
    {
        const int depots = 6;
        var random = new Random(1);
        string opening = Each(depots, d => $"+ {random.Next(80, 160)} open{d}");
        string serving = Each(depots, d => Each(players, i => $"+ {random.Next(5, 60)} serve{d}_{i}"));
        string served = Each(players, i => $"{Each(depots, d => $"+ serve{d}_{i}")} - in_{i} = 0\n");
        string ifOpen = Each(depots, d => Each(players, i => $"serve{d}_{i} - open{d} <= 0\n"));
        return Read($"Minimize\n{opening} {serving}\nSubject To\n{served}{ifOpen}Binaries\n{Each(depots, d => $"open{d}")}\nEnd");
    }

    private static ProgramGame Read(string model) => ProgramGame.WithSwitchPrefix(model, "in_");

    private static string Less(Random random, int players, int least, int most) =>
        Each(players, i => $"- {random.Next(least, most + 1)} in_{i}");

    private static string Each(int count, Func<int, string> part) => string.Join(' ', Enumerable.Range(0, count).Select(part));
}
