using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Finds the players among the names in a file's coalitions.</summary>
internal sealed class NamedCoalitions(double[] values, Func<int, List<string>> membersAt, Func<int, string> placeOf, Import import)
{
    private static readonly HashSet<string> WordsForEmpty =
        new(["empty", "empty set", "empty coalition", "∅", "Ø", "none", "nobody", "-", "0"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> WordsForGrand = new(
        [
            "N", "all", "all players", "all members", "all together", "all three", "all four", "all five", "all six",
            "grand", "grand coalition", "everyone", "everybody", "total", "alle", "tous", "todos", "tutti",
        ],
        StringComparer.OrdinalIgnoreCase);

    public static bool IsWord(string text) => WordsForEmpty.Contains(text) || IsWordForGrand(text);

    public static bool IsWordForGrand(string text) => WordsForGrand.Contains(text);

    /// <summary>The entries as a listing, of the given players if there are any.</summary>
    public Listing Read(string[]? given)
    {
        (OrderedDictionary<string, NameUse> uses, List<string> largest) = Survey();

        // Two spellings that meet in a coalition are two players.
        bool caseMatters = largest.Distinct(StringComparer.OrdinalIgnoreCase).Count() < largest.Distinct().Count();
        var book = new NameBook(import);
        Func<string, string> spelling = caseMatters ? name => name : name => book.Spelling(name);

        // Every player is in the grand coalition, so a word such as "all" that never has company is no player.
        NameUse[] players = [.. NameUse.Merged(uses.Values.Where(use => use.HasCompany || !IsWord(use.Name)), spelling)];
        if (given is null)
            Misspellings.RequireNone(players, values.Length, membersAt, placeOf, import);
        string[] met = NameBook.InOrder(players.Select(use => use.Name));
        Dictionary<string, int> indexOf = IndicesOf(met, given);
        string[] names = given ?? met;
        return new Listing(names, values, CoalitionAt, placeOf);

        int IndexOf(string name, int entry) => indexOf.TryGetValue(spelling(name), out int at) ? at : throw Unknown(name, entry, names);

        Coalition CoalitionAt(int i) => membersAt(i) switch
        {
            [string word] when IsWord(word) && !indexOf.ContainsKey(spelling(word)) => ByWord(word, names.Length),
            var members => ByMembers(members, i, name => IndexOf(name, i)),
        };
    }

    private (OrderedDictionary<string, NameUse> Uses, List<string> Largest) Survey()
    {
        var uses = new OrderedDictionary<string, NameUse>();
        List<string> largest = [];
        for (int i = 0; i < values.Length; i++)
        {
            import.Cancellation.ThrowIfCancellationRequested();
            List<string> members = membersAt(i);
            foreach (string name in members)
            {
                if (!uses.TryGetValue(name, out NameUse? use))
                {
                    import.Limits.RequireNameLength(name.Length, placeOf(i));
                    use = new NameUse(name, i);
                    uses[name] = use;
                }

                use.Count++;
                use.HasCompany |= members.Count > 1;
            }

            if (members.Count > largest.Count)
                largest = members;
        }

        return (uses, largest);
    }

    private Coalition ByWord(string word, int players)
    {
        import.Note($"Read {Require.Quote(word)} as the {(IsWordForGrand(word) ? "grand" : "empty")} coalition.");
        return IsWordForGrand(word) ? Coalition.Grand(players) : Coalition.Empty;
    }

    private Coalition ByMembers(List<string> members, int entry, Func<string, int> indexOf)
    {
        Coalition coalition = Coalition.Of(members.Select(indexOf));
        if (coalition.Count == members.Count)
            return coalition;
        string message = $"Found a member twice in {Require.Quote(string.Join(", ", members))}; list each once. "
            + "If there is a 0 or 1 for each player, set members=bits.";
        throw new InvalidInputException(placeOf(entry), message).Or("members", "bits");
    }

    private InvalidInputException Unknown(string name, int entry, string[] players) =>
        new(placeOf(entry), $"Found {Require.Quote(name)}, which is not one of the players {Import.Listed(players)}.");

    /// <summary>Each name's player. Given names either are those met, or stand for players numbered from 0 or from 1.</summary>
    private Dictionary<string, int> IndicesOf(string[] met, string[]? given)
    {
        if (given is null || !met.Except(given).Any() || met.Any(name => NumberText.Whole(name) is null))
            return new PlayerList(given ?? met).Index().ToDictionary(player => player.Item, player => player.Index);
        int start = met.Contains("0") ? 0 : 1;
        import.Note($"The file numbers its players from {start}; they are named {Import.Listed(given)} in that order.");
        return Enumerable.Range(0, given.Length).ToDictionary(index => $"{index + start}");
    }
}

/// <summary>How a name is used in a file's coalitions.</summary>
internal sealed record NameUse(string Name, int FirstEntry)
{
    public int Count { get; set; }

    /// <summary>Whether it ever stands beside another name.</summary>
    public bool HasCompany { get; set; }

    /// <summary>The uses with all spellings of a name taken together.</summary>
    public static IEnumerable<NameUse> Merged(IEnumerable<NameUse> uses, Func<string, string> spelling) => uses
        .GroupBy(use => spelling(use.Name))
        .Select(spellings => spellings.First() with { Count = spellings.Sum(use => use.Count) });
}
