using System.Globalization;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Tables;

/// <summary>Reads coalitions that are written as text, all in one style: names, characters, bit masks or a digit a player.</summary>
internal sealed class WrittenCoalitions(double[] values, Func<int, string> textAt, Func<int, string> placeOf, Import import)
{
    private const int SampleSize = 2000;
    private const int MostCharacters = 30;
    private const int ManyCoalitions = 100;
    private const int LongestCompared = 1000;

    /// <summary>Whether texts are plainly coalitions: a good part of them are joined from names that come again and again.</summary>
    public static bool AreCoalitions(string[] texts)
    {
        string[] candidates = [.. texts.Where(text => text.Length is > 0 and < LongestCompared && !IsAmount(text)).Distinct()];
        string glue = MemberText.FindGlue(candidates);
        List<string>[] split = [.. candidates.Select(text => MemberText.Split(MemberText.Unwrap(text), glue))];
        bool areManyOfFew = split.Length > ManyCoalitions && split.SelectMany(members => members).Distinct().Count() < MostCharacters;
        return areManyOfFew || JoinOthers(split) || JoinOthers([.. candidates.Select(Characters)]);
    }

    /// <summary>The entries as a listing. <paramref name="names"/> are those that the query or the file gives to the players.</summary>
    public Listing Read(string[]? names)
    {
        string[] sample = [.. Cells.Spread(0, values.Length, SampleSize).Select(textAt)];
        string glue = MemberText.FindGlue(sample);
        return (import.Query.OneOf("members", [.. TableType.MembersField.Choices]) ?? GuessStyle(sample, glue)) switch
        {
            "mask" => FromMasks(names, AreBits(sample) ? 2 : 10),
            "bits" => FromBits(names),
            "characters" => FromNames(names, CharactersUnlessWord(sample)),
            _ => FromNames(names, text => MemberText.Split(MemberText.Unwrap(text), glue)),
        };
    }

    /// <summary>A number of several digits; but 1,2 and (1) may be coalitions.</summary>
    private static bool IsAmount(string text) => text.Length > 1 && NumberText.Parse(text, '.') >= 0;

    /// <summary>Whether a quarter of the coalitions are made of names that also stand alone.</summary>
    private static bool JoinOthers(List<string>[] coalitions)
    {
        HashSet<string> alone = [.. coalitions.Where(members => members.Count == 1).Select(members => members[0])];
        int joined = coalitions.Count(members => members.Count > 1 && members.Intersect(alone).Count() == members.Count);
        return joined > 0 && 4 * joined >= coalitions.Length;
    }

    private static List<string> Characters(string text) =>
        [.. MemberText.Unwrap(text).ToString().EnumerateRunes().Select(letter => letter.ToString())];

    /// <summary>A word for the empty or the grand coalition stays whole, unless its letters are players, as those of ALL may be.</summary>
    private static Func<string, List<string>> CharactersUnlessWord(string[] sample)
    {
        HashSet<string> players = [.. sample.Where(text => !NamedCoalitions.IsWord(Inner(text))).SelectMany(Characters)];
        return text => NamedCoalitions.IsWord(Inner(text)) && !Characters(text).All(players.Contains) ? [Inner(text)] : Characters(text);
    }

    private static string Inner(string text) => MemberText.Unwrap(text).ToString();

    private static bool AreBits(string[] sample) =>
        sample.All(text => text.Length == sample[0].Length && text.Length > 1 && !text.AsSpan().ContainsAnyExcept('0', '1'));

    /// <summary>Names, unless no entry has two of them: then each entry is a mask, or a run of one-character names.</summary>
    private string GuessStyle(string[] sample, string glue)
    {
        string[] inner = [.. sample.Select(Inner).Where(text => text.Length > 0 && !NamedCoalitions.IsWord(text))];
        if (inner.Length < 2 || inner.Any(text => MemberText.Split(text, glue).Count > 1))
            return "names";
        bool areDigits = inner.All(text => NumberText.Whole(text) is not null);
        bool hasWordForGrand = sample.Select(Inner).Any(NamedCoalitions.IsWordForGrand);
        if (!AreBits(sample) && AreRunsOfCharacters(inner, areDigits, hasWordForGrand))
        {
            import.Note($"Read each character of a coalition such as {Require.Quote(inner.MaxBy(text => text.Length)!)} as a player.");
            return "characters";
        }

        string question = $"Coalitions such as {Require.Quote(inner[^1])} can be read in several ways. "
            + "Set members=mask if they are bit masks "
            + "(5 is players 1 and 3), members=bits if they have a digit a player (110 is players 1 and 2), "
            + "or members=characters if each digit is a player.";
        return areDigits ? throw Import.Unsettled("members", question, "mask", "bits", "characters") : "names";
    }

    /// <summary>No character repeats in an entry, and one entry has them all, or is a word for that. Digits must fill a table.</summary>
    private bool AreRunsOfCharacters(string[] inner, bool areDigits, bool hasWordForGrand)
    {
        int characters = inner.SelectMany(text => text).Distinct().Count();
        if (characters is < 2 or > MostCharacters || inner.Any(text => text.Distinct().Count() < text.Length))
            return false;
        HashSet<char> singles = [.. inner.Where(text => text.Length == 1).Select(text => text[0])];
        bool joinsSingles = inner.Any(text => text.Length > 1) && inner.All(text => text.Any(singles.Contains));
        bool hasGrand = inner.Any(text => text.Length == characters) || (hasWordForGrand && joinsSingles);
        bool fillsTable = values.Length - (1 << characters) is 0 or -1;
        return areDigits ? hasGrand && fillsTable : hasGrand || (joinsSingles && AreCoalitions(inner));
    }

    private Listing FromNames(string[]? names, Func<string, List<string>> split)
    {
        return new NamedCoalitions(values, i => MembersOf(textAt(i)), placeOf, import).Read(names);

        // "Grand coalition" stays whole where spaces stand between members.
        List<string> MembersOf(string text) => text.Contains(' ') && NamedCoalitions.IsWord(text) ? [text] : split(text);
    }

    private Listing FromMasks(string[]? names, int radix)
    {
        long[] masks = [.. Enumerable.Range(0, values.Length).Select(i => MaskAt(i, radix))];
        import.Note($"Read the coalitions as bit masks in base {radix}, whose lowest bit is the first player.");
        int count = BitOperations.Log2((ulong)masks.Max()) + 1;
        return new Listing([.. PlayerList.For(names, count, "the largest mask")], values, CoalitionAt, placeOf);

        Coalition CoalitionAt(int i) => Coalition.Of(Enumerable.Range(0, count).Where(bit => ((masks[i] >> bit) & 1) == 1));
    }

    private long MaskAt(int index, int radix)
    {
        string text = textAt(index);
        (string digits, NumberStyles style) = text switch
        {
            ['0', 'x' or 'X', .. string rest] => ($"0{rest}", NumberStyles.AllowHexSpecifier),
            ['0', 'b' or 'B', .. string rest] => ($"0{rest}", NumberStyles.AllowBinarySpecifier),
            _ => (text, radix == 2 ? NumberStyles.AllowBinarySpecifier : NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent),
        };
        if (long.TryParse(digits, style, CultureInfo.InvariantCulture, out long mask) && mask >= 0)
            return mask;
        string message = $"Found {Require.Quote(text)}; expected a bit mask: a whole number from 0 to 2^63 - 1.";
        throw new InvalidInputException(placeOf(index), message);
    }

    private Listing FromBits(string[]? names)
    {
        int count = BitsAt(0).Length;
        return new Listing([.. PlayerList.For(names, count, placeOf(0))], values, CoalitionAt, placeOf);

        string BitsAt(int i) => string.Concat(MemberText.Split(MemberText.Unwrap(textAt(i)), ", "));

        Coalition CoalitionAt(int i)
        {
            string bits = BitsAt(i);
            if (bits.Length != count || bits.AsSpan().ContainsAnyExcept('0', '1'))
                throw new InvalidInputException(placeOf(i), $"Found {Require.Quote(textAt(i))}; expected {count} digits, each 0 or 1.");
            return Coalition.Of(Enumerable.Range(0, count).Where(player => bits[player] == '1'));
        }
    }
}
