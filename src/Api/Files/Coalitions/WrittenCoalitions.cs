using System.Globalization;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Coalitions;

/// <summary>Reads coalitions that are written as text, all in one style.</summary>
internal sealed class WrittenCoalitions(double[] values, Func<int, string> textAt, Func<int, string> placeOf, Import import)
{
    private const int SampleSize = 2000;
    private static readonly string[] WordsForEmpty = ["empty", "empty set", "∅", "Ø", "none", "-", "0"];
    private static readonly string[] WordsForGrand = ["N", "all", "grand", "grand coalition", "everyone", "total"];

    /// <summary>The entries as a listing. <paramref name="stated"/> are names that the file itself gives to numbered players.</summary>
    public Listing Read(string[]? stated = null)
    {
        string[]? names = import.Query.List("players") ?? stated;
        string[] sample = [.. Layout.Spread(0, values.Length, SampleSize).Select(textAt)];
        string glue = MemberText.FindGlue(sample);
        return (import.Query.OneOf("members", "names", "mask", "bits", "characters") ?? GuessStyle(sample, glue)) switch
        {
            "mask" => FromMasks(names, AreBits(sample) ? 2 : 10),
            "bits" => FromBits(names),
            "characters" => FromNames(names, text => [.. MemberText.Unwrap(text).ToString() is var inner && IsWordFor(WordsForEmpty[..3], inner) ? [] : inner.EnumerateRunes().Select(letter => letter.ToString())]),
            _ => FromNames(names, text => MemberText.Split(MemberText.Unwrap(text), glue)),
        };
    }

    private static bool AreBits(string[] sample) => sample.All(text => text.Length == sample[0].Length && text.Length > 1 && !text.AsSpan().ContainsAnyExcept('0', '1'));

    private static bool IsWordFor(string[] words, string name) => words.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Names, unless no entry has two of them: then each entry is a mask, or a run of one-character names.</summary>
    private string GuessStyle(string[] sample, string glue)
    {
        string[] inner = [.. sample.Select(text => MemberText.Unwrap(text).ToString()).Where(text => text.Length > 0 && !IsWordFor(WordsForEmpty, text))];
        if (inner.Length < 2 || inner.Any(text => MemberText.Split(text, glue).Count > 1 && !IsWordFor(WordsForGrand, text)))
            return "names";
        int letters = inner.SelectMany(text => text).Distinct().Count();
        bool areDigits = inner.All(text => NameBook.WholeNumber(text) is not null);
        if (inner.All(text => text.Distinct().Count() == text.Length) && inner.Any(text => text.Length == letters) && letters is > 1 and < 31
            && (!areDigits || values.Length - (1 << letters) is 0 or -1) && !AreBits(sample))
        {
            import.Note($"Read each character of a coalition such as {Require.Quote(inner.MaxBy(text => text.Length)!)} as a player.");
            return "characters";
        }

        return !areDigits ? "names" : throw Import.Unsettled(
            "members",
            $"Coalitions such as {Require.Quote(inner[^1])} can be read in several ways. Set members=mask if they are bit masks (5 is players 1 and 3), members=bits if they have a digit a player (110 is players 1 and 2), or members=characters if each digit is a player.");
    }

    private Listing FromMasks(string[]? names, int radix)
    {
        long[] masks = [.. Enumerable.Range(0, values.Length).Select(i => ParseMask(textAt(i), radix) is >= 0 and long mask
            ? mask
            : throw new InvalidInputException(placeOf(i), $"Found {Require.Quote(textAt(i))}; expected a bit mask: a whole number, 0 or more and below 2^63."))];
        import.Note($"Read the coalitions as bit masks in base {radix}, whose lowest bit is the first player.");
        int count = 64 - BitOperations.LeadingZeroCount((ulong)masks.Max());
        return new Listing([.. PlayerList.For(names, count, "the largest mask")], values, i => Coalition.Of(Enumerable.Range(0, count).Where(bit => (masks[i] >> bit & 1) == 1)), placeOf);
    }

    private static long? ParseMask(string text, int radix)
    {
        (string digits, NumberStyles style) = text switch
        {
            ['0', 'x' or 'X', .. string rest] => ($"0{rest}", NumberStyles.AllowHexSpecifier),
            ['0', 'b' or 'B', .. string rest] => ($"0{rest}", NumberStyles.AllowBinarySpecifier),
            _ => (text, radix == 2 ? NumberStyles.AllowBinarySpecifier : NumberStyles.AllowDecimalPoint),
        };
        return long.TryParse(digits, style, CultureInfo.InvariantCulture, out long mask) ? mask : null;
    }

    private Listing FromBits(string[]? names)
    {
        int count = BitsAt(0).Length;
        return new Listing([.. PlayerList.For(names, count, placeOf(0))], values, CoalitionAt, placeOf);

        string BitsAt(int i) => string.Concat(MemberText.Split(MemberText.Unwrap(textAt(i)), ", "));

        Coalition CoalitionAt(int i) => BitsAt(i) is var bits && bits.Length == count && !bits.AsSpan().ContainsAnyExcept('0', '1')
            ? Coalition.Of(Enumerable.Range(0, count).Where(player => bits[player] == '1'))
            : throw new InvalidInputException(placeOf(i), $"Found {Require.Quote(textAt(i))}; expected {count} digits, each 0 or 1.");
    }

    private Listing FromNames(string[]? given, Func<string, List<string>> split)
    {
        // Every player is in the grand coalition, so a name that never has company is no player, and two spellings that meet are two players.
        var hasCompany = new OrderedDictionary<string, bool>();
        List<string> largest = [];
        for (int i = 0; i < values.Length; i++)
        {
            List<string> members = split(textAt(i));
            bool isCompany = members.Count > 1 && !IsWordFor(WordsForGrand, textAt(i));
            foreach (string name in members.Count > 1 && !isCompany ? [] : members)
                hasCompany[name] = isCompany || hasCompany.GetValueOrDefault(name);
            largest = members.Count > largest.Count ? members : largest;
        }

        bool caseMatters = largest.Distinct(StringComparer.OrdinalIgnoreCase).Count() < largest.Distinct().Count();
        Func<string, string> spelling = caseMatters ? name => name : NameBook.FirstSpelling(import);
        string[] met = NameBook.InOrder(hasCompany.Where(name => name.Value || !(IsWordFor(WordsForEmpty, name.Key) || IsWordFor(WordsForGrand, name.Key))).Select(name => spelling(name.Key)).Distinct());
        string[] players = given ?? met;
        Dictionary<string, int> indexOf = IndicesOf(met, given);
        return new Listing(players, values, CoalitionAt, placeOf);

        Coalition CoalitionAt(int i)
        {
            List<string> members = split(textAt(i));
            string whole = members is [string only] ? only : textAt(i);
            if (!hasCompany.GetValueOrDefault(whole) && !indexOf.ContainsKey(whole) && (IsWordFor(WordsForEmpty, whole) || IsWordFor(WordsForGrand, whole)))
            {
                import.Note($"Read {Require.Quote(whole)} as the {(IsWordFor(WordsForEmpty, whole) ? "empty" : "grand")} coalition.");
                return IsWordFor(WordsForEmpty, whole) ? Coalition.Empty : Coalition.Grand(players.Length);
            }

            Coalition coalition = Coalition.Of(members.Select(name => indexOf.TryGetValue(spelling(name), out int index)
                ? index
                : throw new InvalidInputException(placeOf(i), $"Found {Require.Quote(name)}, which is not one of the players {Import.Listed(players)}.")));
            return coalition.Count == members.Count
                ? coalition
                : throw new InvalidInputException(placeOf(i), $"Found a member twice in {Require.Quote(textAt(i))}; list each once. If there is a 0 or 1 for each player, set members=bits.");
        }
    }

    /// <summary>Each name's player. Given names either are those met, or stand for players that the file numbers from 0 or from 1.</summary>
    private Dictionary<string, int> IndicesOf(string[] met, string[]? given)
    {
        if (given is null || !met.Except(given).Any() || met.Any(name => NameBook.WholeNumber(name) is null))
            return new PlayerList(given ?? met).Index().ToDictionary(player => player.Item, player => player.Index);
        int start = met.Contains("0") ? 0 : 1;
        import.Note($"The file numbers its players from {start}; they are named {Import.Listed(given)} in that order.");
        return Enumerable.Range(0, given.Length).ToDictionary(index => $"{index + start}");
    }
}
