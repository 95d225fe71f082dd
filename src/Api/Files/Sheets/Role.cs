using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>What a column is for, with the titles that people give it. Titles are compared without letter case, spacing or a unit.</summary>
internal sealed partial class Role(string queryField, string meaning, string titles)
{
    private const string Amounts = "value cost profit wert kosten gewinn valeur coût cout valor coste costo custo valore waarde kostnad värde verdi";
    private const string Weights = "weight w wj wi wt gewicht poids peso vikt vægt vekt waga вес";
    private readonly string[] _titles = titles.Split(' ');

    public static Role Coalition { get; } = new(
        "coalitionColumn", "coalitions", "coalition member subset set s player group team mask bitmask combination participant feature koalition coalición coalizione coalitie коалиция");

    public static Role Value { get; } = new("valueColumn", "values", $"{Amounts} v vs cs worth payoff saving gain benefit revenue utility amount price стоимость");

    public static Role Name { get; } = new(
        "nameColumn", "names", "name jobname player job member party partei country state voter shareholder task customer client resource edge label jobid id nom nombre nome namn naam auftrag имя");

    public static Role Time { get; } = new(
        "timeColumn", "processing times", "processingtime processing proctime p pj pi duration runtime time length minute hour second day dauer bearbeitungszeit durée duración durata tiempo tid время");

    public static Role JobWeight { get; } = new("weightColumn", "weights", $"{Weights} priority importance urgency cost penalty");

    public static Role Deadline { get; } = new("deadlineColumn", "deadlines", "deadline due duedate d dj frist échéance plazo");

    public static Role Worth { get; } = new("weightColumn", "weights", $"{Weights} {Amounts} reward revenue benefit");

    public static Role From { get; } = new("fromColumn", "first ends", "from source src u a i node1 vertex1 player1 playera nodea tail origin start von");

    public static Role To { get; } = new("toColumn", "second ends", "to target dst dest destination v b j node2 vertex2 player2 playerb nodeb head end nach");

    public static Role Votes { get; } = new("weightColumn", "votes", $"{Weights} vote seat share mandate stimmen sitze voix voto röster mandat");

    /// <summary>Columns that stand beside the data, and so are never taken for it by elimination.</summary>
    public static Role Spare { get; } = new(
        "ignoreColumns", "remarks", "size cardinality count n index idx id no nr number row rank unnamed unnamed0 note remark comment description year date release arrival");

    public static Role Total { get; } = new("totalRow", "totals", "total grandtotal sum summe gesamt summa totalt totale totaal somme suma итого");

    /// <summary>The query field that names the column.</summary>
    public string Field => queryField;

    public string Meaning => meaning;

    /// <summary>The title's place among the usual ones, or null if it is none of them.</summary>
    public int? Rank(string title) => IndexOf(string.Concat(Words(title)));

    /// <summary>Whether the title has a usual one among its words, as "Total cost" and "from_bus" do. Single letters do not count.</summary>
    public bool IsMentionedIn(string title) => Rank(title) is not null || Words(title).Any(word => word.Length > 1 && IndexOf(word) is not null);

    private static IEnumerable<string> Words(string title) =>
        title.Length > 200 ? [] : Word().Matches(Qualifier().Replace(title, "")).Select(word => word.Value.ToLowerInvariant());

    private int? IndexOf(string word) =>
        Array.FindIndex(_titles, title => word == title || (title.Length > 2 && word == title + "s")) is >= 0 and int index ? index : null;

    [GeneratedRegex(@"[(\[（].*?[)\]）]|[ _](?:per|in)[ _].*|^(?:number|no\.?)[ _]of[ _]", RegexOptions.IgnoreCase)]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+")]
    private static partial Regex Word();
}
