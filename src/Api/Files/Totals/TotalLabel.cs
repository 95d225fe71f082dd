using System.Buffers;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Totals;

/// <summary>What a row or a column may be of the others.</summary>
internal enum Statistic
{
    Sum,
    Mean,
    Largest,
    Smallest,
    Median,
    Count,
}

/// <summary>How plainly a label says that its line is a total.</summary>
internal enum Wording
{
    /// <summary>Not at all: "France".</summary>
    Name,

    /// <summary>The line has no label, though the others have.</summary>
    Missing,

    /// <summary>It may as well be a name: "Total Energies", "Max".</summary>
    Hint,

    /// <summary>It has a word for a total: "EU total", "All parties".</summary>
    Mention,

    /// <summary>It says nothing else: "Grand total", "Total votes", "Average".</summary>
    Outright,
}

/// <summary>What the label of a row or a column says of it.</summary>
internal readonly record struct TotalLabel(Wording Wording, Statistic Statistic = Statistic.Sum)
{
    private const int Longest = 100;

    private static readonly Dictionary<string, Statistic> Plain = WordsFor(
        (Statistic.Sum, "total totals subtotal subtotals grandtotal sum sums summe zwischensumme gesamt gesamtsumme gesamtergebnis insgesamt "
            + "summa totalt totale totaal totaux totales somme suma soma razem celkem yhteensä toplam итого всего σ 合计 合計 总计 總計 小计 小計 합계"),
        (Statistic.Mean, "average averages avg mean mittelwert durchschnitt moyenne promedio gemiddelde medel среднее 平均 평균"),
        (Statistic.Largest, "maximum"),
        (Statistic.Smallest, "minimum"),
        (Statistic.Median, "median"));

    /// <summary>Words that are names, or parts of names, as often.</summary>
    private static readonly Dictionary<string, Statistic> Loose = WordsFor(
        (Statistic.Sum, "all overall combined together altogether whole aggregate everyone alle zusammen tous ensemble todos tutti"),
        (Statistic.Mean, "media"),
        (Statistic.Largest, "max highest largest best"),
        (Statistic.Smallest, "min lowest smallest"),
        (Statistic.Count, "count"));

    private static readonly HashSet<string> Fillers =
        [.. $"grand sub of the for all per row column line group vote seat amount time load use {Roles.Amounts} {Roles.Weights}".Split(' ')];

    private static readonly SearchValues<string> AnyWord =
        SearchValues.Create([.. Plain.Keys, .. Loose.Keys, "∑"], StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the label is the bare word Total.</summary>
    public bool IsAlsoName { get; private init; }

    /// <summary>A quick test that passes every label with a word for a total, and few others.</summary>
    public static bool MayBeIn(ReadOnlySpan<char> text) => text.Length <= Longest && text.ContainsAny(AnyWord);

    /// <summary>Reads a label. The words of the sheet's own titles add nothing to it, as "seats" adds nothing to "Total".</summary>
    public static TotalLabel Of(string text, IReadOnlySet<string> titleWords)
    {
        string[] words = MayBeIn(text) ? new Title(text.Replace('∑', 'Σ')).Words : [];
        string[] others = [.. words.Where(word => !Plain.ContainsKey(word) && !Loose.ContainsKey(word) && !IsFiller(word, titleWords))];
        bool isLikeName = others.Length > 0 && ReadsAsProperName(text, others);
        if (words.LastOrDefault(Plain.ContainsKey) is { } plain)
        {
            // An "Average total" and a "Total average" are both averages.
            Statistic statistic = words.Where(Plain.ContainsKey).Max(word => Plain[word]);
            if (others.Length == 0)
                return new TotalLabel(Wording.Outright, statistic) { IsAlsoName = words is ["total"] };
            return new TotalLabel(isLikeName && words[0] == plain ? Wording.Hint : Wording.Mention, statistic);
        }

        if (words.FirstOrDefault(Loose.ContainsKey) is not { } loose)
            return default;
        return new TotalLabel(isLikeName || Loose[loose] != Statistic.Sum ? Wording.Hint : Wording.Mention, Loose[loose]);
    }

    private static bool IsFiller(string word, IReadOnlySet<string> titleWords) =>
        Title.IsAmong(word, Fillers) || Title.IsAmong(word, titleWords) || Roles.Name.HasWord(word);

    /// <summary>Whether one of the other words is capitalised after the first, as in "Total Energies" and not in "Total EU".</summary>
    private static bool ReadsAsProperName(string text, string[] others) =>
        others.Any(word => word.Length > 1 && text.IndexOf(char.ToUpperInvariant(word[0]) + word[1..], StringComparison.Ordinal) > 0);

    private static Dictionary<string, Statistic> WordsFor(params (Statistic Statistic, string Words)[] groups) =>
        groups.SelectMany(group => group.Words.Split(' '), (group, word) => (word, group.Statistic)).ToDictionary();
}
