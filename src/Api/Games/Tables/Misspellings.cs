using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Tables;

/// <summary>Finds the mistyped member that would otherwise become a player of its own, and names its row.</summary>
internal static class Misspellings
{
    private const int MostNamesCompared = 300;
    private const int ShortestComparedName = 4;
    private const int LongestComparedName = 100;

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

    /// <summary>Whether one slip of the hand turns a name into the other. Names that differ in digits are numbered on purpose.</summary>
    private static bool IsSlipFor(string name, string other)
    {
        if (Math.Max(name.Length, other.Length) is < ShortestComparedName or > LongestComparedName)
            return false;
        ReadOnlySpan<char> one = name.ToUpperInvariant();
        ReadOnlySpan<char> two = other.ToUpperInvariant();
        int same = one.CommonPrefixLength(two);
        one = one[same..];
        two = two[same..];
        while (!one.IsEmpty && !two.IsEmpty && one[^1] == two[^1])
        {
            one = one[..^1];
            two = two[..^1];
        }

        bool isSwap = one.Length == 2 && two.Length == 2 && one[0] == two[1] && one[1] == two[0];
        bool hasDigit = one.ContainsAnyInRange('0', '9') || two.ContainsAnyInRange('0', '9');
        return !hasDigit && (isSwap || (one.Length <= 1 && two.Length <= 1));
    }
}
