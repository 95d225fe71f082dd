using System.Text.RegularExpressions;
using LeastCore.Domain.Programs.Files;

namespace LeastCore.Solvers.Games.Programs;

/// <summary>The players, with the index of each one's switch.</summary>
internal sealed record Switches(PlayerList Players, int[] Variables);

/// <summary>How a request says which variables are the switches.</summary>
/// <param name="Players">With a prefix, they only give the order.</param>
/// <param name="Names">A variable for each player.</param>
/// <param name="Prefix">Every variable that starts with it is the switch of the player named by the rest.</param>
internal sealed record SwitchChoice(IReadOnlyList<string>? Players, IReadOnlyList<string>? Names, string? Prefix)
{
    private const string NamesPath = "game.switches";
    private const string PrefixPath = "game.switchPrefix";
    private const int MostExamples = 8;

    public Switches FindIn(ModelFile file)
    {
        Require.That(Names is null || Prefix is null, PrefixPath, "Found both switches and switchPrefix; give one of them.");
        if (Prefix is not null)
            return ByPrefix(file, Prefix);
        if (Names is not null)
            return ByName(file, PlayerList.For(Players, Names.Count, NamesPath), Names, NamesPath);
        if (Players is not null)
            return ByName(file, new PlayerList(Players), Players, "game.players");
        throw new InvalidInputException(
            PrefixPath, $"Say which variables are the players' switches, by switchPrefix, switches or players. {Examples(file)}");
    }

    /// <summary>Orders names as people do, by the value of each run of digits: 2 before 10.</summary>
    private static string SortKey(string name) =>
        Regex.Replace(name, "[0-9]+", digits => $"{digits.Length:D4}{digits.Value}");

    private static Switches ByName(ModelFile file, PlayerList players, IReadOnlyList<string> names, string path)
    {
        HashSet<int> taken = [];
        int[] variables = new int[names.Count];
        for (int player = 0; player < variables.Length; player++)
        {
            string quoted = Require.Quote(names[player]);
            if (!file.Variables.TryGetValue(names[player], out variables[player]))
            {
                throw new InvalidInputException(
                    $"{path}[{player}]",
                    $"The model has no variable {quoted} to be the switch of the player {Require.Quote(players[player])}. "
                    + $"Writers leave out a variable that is fixed or in no row. {Examples(file)}");
            }

            Require.That(taken.Add(variables[player]), $"{path}[{player}]", $"Found {quoted} twice; each player needs its own switch.");
        }

        return new Switches(players, variables);
    }

    /// <summary>A few of the model's names, with those first that look like switches.</summary>
    private static string Examples(ModelFile file)
    {
        IEnumerable<string> names = file.Variables
            .OrderByDescending(entry => file.Model.Variables[entry.Value] is { IsWhole: true, Upper: 1, Cost: 0 })
            .Take(MostExamples)
            .Select(entry => Require.Quote(entry.Key));
        return file.Variables.Count == 0 ? "The model has no variables." : $"Among its variables are {string.Join(", ", names)}.";
    }

    private Switches ByPrefix(ModelFile file, string prefix)
    {
        Require.That(prefix.Length > 0, PrefixPath, "Found an empty prefix, which would make every variable a switch.");
        string[] found = [.. file.Variables.Keys.Where(name => name.StartsWith(prefix, StringComparison.Ordinal))];
        if (found.Length < 2)
        {
            string count = found.Length == 0 ? "No variable" : "Only one variable";
            throw new InvalidInputException(
                PrefixPath, $"{count} starts with {Require.Quote(prefix)}; a game needs at least two players. {Examples(file)}");
        }

        Require.That(!found.Contains(prefix), PrefixPath, $"The variable {Require.Quote(prefix)} is the prefix with no name after it.");
        IEnumerable<string> rests = found.Select(name => name[prefix.Length..]);
        var players = new PlayerList(Players ?? [.. rests.OrderBy(SortKey, StringComparer.Ordinal)]);
        Switches switches = ByName(file, players, [.. players.Select(player => prefix + player)], "game.players");
        if (rests.FirstOrDefault(rest => players.Find(rest) < 0) is { } unlisted)
        {
            throw new InvalidInputException(
                "game.players", $"The variable {Require.Quote(prefix + unlisted)} starts with the prefix, but its player is not listed.");
        }

        return switches;
    }
}
