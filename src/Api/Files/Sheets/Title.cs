using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>A column's title or a row's label, as words without letter case, spacing or a unit.</summary>
internal sealed partial class Title
{
    private const int Longest = 200;
    private const int LongestPhrase = 3;

    /// <summary>Words that do not change what a column holds: an "Est. processing time" is a processing time.</summary>
    private static readonly HashSet<string> Fillers =
        [.. "est estimated expected planned actual total the of job annual yearly".Split(' ')];

    /// <summary>The title as one word: whole, without its unit, and without fillers.</summary>
    private readonly string[] _spellings;

    public Title(string text)
    {
        Text = text;
        string plain = text.Length > Longest ? "" : Brackets().Replace(text, "");
        Words = WordsOf(Qualifier().Replace(plain, ""));
        IsRate = Rate().IsMatch(plain);
        _spellings = [string.Concat(WordsOf(plain)), string.Concat(Words), string.Concat(Words.Where(word => !Fillers.Contains(word)))];
    }

    public string Text { get; }

    /// <summary>In lower case, and without a unit such as "(h)", "in EUR" or "per day".</summary>
    public string[] Words { get; }

    /// <summary>Whether it is an amount per something, as "Cost per member" is.</summary>
    public bool IsRate { get; }

    /// <summary>Empty, or what a program writes for a column that has no name.</summary>
    public bool IsBlank => Text.Length == 0 || Unnamed().IsMatch(Text);

    public static string[] WordsOf(string text) => [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Whether the word, or its singular, is one of the names.</summary>
    public static bool IsAmong(string word, IReadOnlySet<string> names) => names.Contains(word)
        || (word is [_, _, _, .., 's'] && names.Contains(word[..^1]))
        || (word is [_, .., 'i', 'e', 's'] && names.Contains($"{word[..^3]}y"));

    /// <summary>Whether the title is one of the names, each of which is written as one word.</summary>
    public bool Is(IReadOnlySet<string> names) => _spellings.Any(spelling => IsAmong(spelling, names));

    /// <summary>Whether it has one of the names among its words, as "from_bus" has. Single letters do not count.</summary>
    public bool Mentions(IReadOnlySet<string> names)
    {
        for (int first = 0; first < Words.Length; first++)
        {
            string phrase = "";
            foreach (string word in Words.Skip(first).Take(LongestPhrase))
            {
                phrase += word;
                if (phrase.Length > 1 && IsAmong(phrase, names))
                    return true;
            }
        }

        return false;
    }

    [GeneratedRegex(@"[(\[（].*?[)\]）]")]
    private static partial Regex Brackets();

    [GeneratedRegex(@"[ _](?:per|in)[ _].*|^(?:number|no\.?)[ _]of[ _]", RegexOptions.IgnoreCase)]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"(?i:[ _]per[ _]|\b(?:average|avg|mean)\b)|\p{Ll}Per\p{Lu}|\p{L}\s*/\s*\p{L}")]
    private static partial Regex Rate();

    [GeneratedRegex(@"^(?:Unnamed: ?[0-9]+|\.\.\.[0-9]+)$")]
    private static partial Regex Unnamed();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+")]
    private static partial Regex Word();
}
