using LeastCore.Api.Files.Coalitions;

namespace LeastCore.Api.Routes;

/// <summary>A table with every coalition listed and its values left blank.</summary>
internal static class Template
{
    /// <summary>A spreadsheet has 2²⁰ rows: the header, and the coalitions of 20 players.</summary>
    private const int MostPlayers = 20;
    private const int LongestName = 200;

    /// <summary>The header, then a row for each coalition.</summary>
    public static IEnumerable<object?[]> RowsFor(string[] names, Limits limits)
    {
        string found = names.Length == 1 ? "1 name" : $"{names.Length} names";
        Require.That(names.Length >= 2, "players", $"Found {found}; give at least two, as in players=Ann,Ben,Cy.");
        int mostPlayers = Math.Min(MostPlayers, limits.TablePlayers);
        if (names.Length > mostPlayers)
            throw new TooLargeException("players", "players for a template, whose rows must fit a spreadsheet", names.Length, mostPlayers);
        bool areShort = names.All(name => name.Length <= LongestName);
        Require.That(areShort, "players", $"Found a name of more than {LongestName} characters; shorten it.");

        var players = new PlayerList(names);
        IEnumerable<object?[]> coalitions = CoalitionOrders.Masks(players.Count, CoalitionOrder.Lexicographic)
            .Select(mask => new object?[] { MemberText.Join(players.NamesOf(Coalition.FromMask(mask))), null });
        return coalitions.Prepend(["coalition", "value"]);
    }

    /// <summary>One field holds a list of names; several hold a name each.</summary>
    public static string[] NamesIn(string[]? fields) => fields is [string list] ? [.. MemberText.Split(list, ",")] : fields ?? [];
}
