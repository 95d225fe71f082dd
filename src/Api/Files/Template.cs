using LeastCore.Api.Files.Coalitions;

namespace LeastCore.Api.Files;

/// <summary>A table with every coalition listed and its values left blank.</summary>
internal static class Template
{
    /// <summary>A spreadsheet has 2²⁰ rows: the header, and the coalitions of 20 players.</summary>
    private const int MostPlayers = 20;
    private const int LongestName = 200;

    public static Csv For(string[] names, Limits limits)
    {
        Require.That(names.Length >= 2, "players", $"Found {names.Length} name{(names.Length == 1 ? "" : "s")}; give at least two, as in players=Ann,Ben,Cy.");
        if (names.Length > Math.Min(MostPlayers, limits.TablePlayers))
            throw new TooLargeException("players", "players for a template, whose rows must fit a spreadsheet", names.Length, Math.Min(MostPlayers, limits.TablePlayers));
        Require.That(names.All(name => name.Length <= LongestName), "players", $"Found a name of more than {LongestName} characters; shorten it.");
        var players = new PlayerList(names);
        IEnumerable<object?[]> coalitions = CoalitionOrders.Masks(players.Count, CoalitionOrder.Lexicographic)
            .Select(mask => new object?[] { MemberText.Join(players.NamesOf(Coalition.FromMask(mask))), null });
        return new Csv("coalitions.csv", coalitions.Prepend(["coalition", "value"]));
    }
}
