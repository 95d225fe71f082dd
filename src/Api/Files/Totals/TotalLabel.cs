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
    Deviation,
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

    private const string Subtotals = "subtotal subtotals zwischensumme teilsumme subtotaal subtotale delsumma 小计 小計";

    private static readonly Dictionary<string, Statistic> Plain = WordsFor(
        (Statistic.Sum, $"total totals grandtotal sum sums σ {Subtotals} summe gesamt gesamtsumme gesamtergebnis insgesamt summa totalt"),
        (Statistic.Sum, "totale totaal totaux totales somme suma soma razem celkem yhteensä toplam итого всего 合计 合計 总计 總計 합계"),
        (Statistic.Sum, "gesamtzahl gesamtbetrag gesamtkosten endsumme sammanlagt ukupno spolu összesen σύνολο сумма 总和 총계"),
        (Statistic.Mean, "average averages avg mean mittelwert durchschnitt moyenne promedio gemiddelde medel среднее 平均 평균"),
        (Statistic.Largest, "maximum"),
        (Statistic.Smallest, "minimum"),
        (Statistic.Median, "median"),
        (Statistic.Deviation, "stdev stddev standardabweichung"));

    /// <summary>Words that are names, or parts of names, as often.</summary>
    private static readonly Dictionary<string, Statistic> Loose = WordsFor(
        (Statistic.Sum, "all overall combined together altogether whole aggregate everyone alle zusammen tous ensemble todos tutti"),
        (Statistic.Mean, "media ø"),
        (Statistic.Largest, "max highest largest best"),
        (Statistic.Smallest, "min lowest smallest"),
        (Statistic.Count, "count"),
        (Statistic.Deviation, "std deviation"));

    private static readonly HashSet<string> Fillers =
    [
        .. "grand sub standard dev of the for all per row column line group vote seat amount time load".Split(' '),
        .. $"{Roles.Amounts} {Roles.Weights}".Split(' '),
    ];

    private static readonly SearchValues<string> AnyWord =
        SearchValues.Create([.. Plain.Keys, .. Loose.Keys, "∑"], StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the label is the bare word Total.</summary>
    public bool IsAlsoName { get; private init; }

    /// <summary>Whether it says that it is the total of only some lines.</summary>
    public bool IsPartial { get; private init; }

    /// <summary>The first of its other words, as "north" is of "Total North".</summary>
    public string? Subject { get; private init; }

    /// <summary>A quick test that passes every label with a word for a total, and few others.</summary>
    public static bool MayBeIn(ReadOnlySpan<char> text) => text.Length <= Longest && text.ContainsAny(AnyWord);

    /// <summary>Reads a label. The words of the sheet's own titles add nothing to it, as "seats" adds nothing to "Total".</summary>
    public static TotalLabel Of(string text, IReadOnlySet<string> titleWords)
    {
        string[] words = MayBeIn(text) ? new Title(text.Replace('∑', 'Σ')).Words : [];
        if ((words.FirstOrDefault(Plain.ContainsKey) ?? words.FirstOrDefault(Loose.ContainsKey)) is not { } word)
            return default;
        string[] others = [.. words.Where(other => !Plain.ContainsKey(other) && !Loose.ContainsKey(other) && !IsFiller(other, titleWords))];
        bool isLikeName = others.Any(other => IsCapitalisedAfter(word, other, text));
        if (Loose.TryGetValue(word, out Statistic loose))
        {
            Wording wording = isLikeName || loose != Statistic.Sum ? Wording.Hint : Wording.Mention;
            return new TotalLabel(wording, loose) { Subject = others.FirstOrDefault() };
        }

        // An "Average total" and a "Total average" are both averages.
        Statistic statistic = words.Where(Plain.ContainsKey).Max(plain => Plain[plain]);
        bool isPartial = words.Intersect([.. Subtotals.Split(' '), "sub"]).Any();
        if (others.Length == 0)
            return new TotalLabel(Wording.Outright, statistic) { IsAlsoName = words is ["total"], IsPartial = isPartial };
        return new TotalLabel(isLikeName && !isPartial ? Wording.Hint : Wording.Mention, statistic) { Subject = others[0] };
    }

    private static bool IsFiller(string word, IReadOnlySet<string> titleWords) =>
        Title.IsAmong(word, Fillers) || Title.IsAmong(word, titleWords) || Roles.Name.HasWord(word);

    /// <summary>As in "Total Energies", and not in "Total EU" or "Benelux total".</summary>
    private static bool IsCapitalisedAfter(string word, string other, string text) => other.Length > 1
        && text.LastIndexOf(char.ToUpperInvariant(other[0]) + other[1..], StringComparison.Ordinal)
            > Math.Max(0, text.IndexOf(word, StringComparison.OrdinalIgnoreCase));

    private static Dictionary<string, Statistic> WordsFor(params (Statistic Statistic, string Words)[] groups) =>
        groups.SelectMany(group => group.Words.Split(' '), (group, word) => (word, group.Statistic)).ToDictionary();
}
