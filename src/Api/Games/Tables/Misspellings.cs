using LeastCore.Api.Files;
using static LeastCore.Api.Files.Sheets.Slips;

namespace LeastCore.Api.Games.Tables;

/// <summary>Finds the mistyped member that would otherwise become a player of its own, and names its row.</summary>
internal static class Misspellings
{
    public static void RequireNone(
        NameUse[] names, int entries, Func<int, List<string>> membersAt, Func<int, string> placeOf, Import import)
    {
        bool isSample = import.GameType is SampledType;
        bool fillsTable = names.Length < 31 && entries >= (1 << names.Length) - 1;
        if (fillsTable || names.Length is < 3 or > MostNamesCompared)
            return;

        // In a table a player is in half of the rows, and a mistyped name in one or a few. Of equals, the later is the slip.
        NameUse[] byRarity = [.. names.OrderBy(name => name.Count).ThenByDescending(name => name.FirstEntry)];
        foreach (NameUse rare in byRarity.TakeWhile(name => name.Count <= Math.Max(1, byRarity[^1].Count / 4)))
        {
            NameUse? twin = byRarity.LastOrDefault(other => other != rare && other.Count >= rare.Count && IsSlipFor(rare.Name, other.Name));
            if (twin is not null && !Meet(rare.Name, twin.Name, entries, membersAt))
                throw Refusal(rare, $"which may be a slip for {Require.Quote(twin.Name)}", names, placeOf);
        }

        int playersOfTable = BitOperations.Log2((uint)entries + 1);
        bool isOneTooMany = ValueList.IsTableSize(entries) && names.Length - playersOfTable <= 2;
        if (!isSample && isOneTooMany && 2 * byRarity[0].Count <= byRarity[^1].Count)
            throw Refusal(byRarity[0], $"which is one name too many for a table of {entries} rows", names, placeOf);
    }

    private static InvalidInputException Refusal(NameUse stray, string doubt, NameUse[] names, Func<int, string> placeOf)
    {
        string others = Import.Listed(names.Where(name => name != stray).Select(name => name.Name));
        string message = $"Found {Require.Quote(stray.Name)}, {doubt}. Write it as one of {others}, or list all the players in players.";
        return new InvalidInputException(placeOf(stray.FirstEntry), message).Or("players");
    }

    private static bool Meet(string name, string other, int entries, Func<int, List<string>> membersAt) =>
        Enumerable.Range(0, entries).Select(membersAt).Any(members => members.Contains(name) && members.Contains(other));
}
