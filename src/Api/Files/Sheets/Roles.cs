namespace LeastCore.Api.Files.Sheets;

/// <summary>The roles and titles that several types of game share.</summary>
internal static class Roles
{
    public const string Amounts =
        "value cost profit wert kosten gewinn valeur coût cout valor coste costo custo valore waarde kostnad värde verdi";

    public const string Weights = "weight w wj wi wt gewicht poids peso vikt vægt vekt waga вес";

    private const string Identifiers = "id index idx no nr num number row rownumber rowid code key ref serial lfdnr account sku";

    /// <summary>What names each row. Without a title it is the first column of text in which no cell repeats.</summary>
    public static Role Name { get; } = new(
        "name",
        "names",
        "name jobname nom nombre nome namn naam имя | player job member party partei country state voter shareholder task customer client "
            + "resource edge label auftrag creditor claimant aircraft | jobid id")
    {
        HoldsLabels = true,
        Need = Need.IfTitled,
    };

    public static Role From { get; } =
        new("from", "first ends", "from source src origin von node1 vertex1 player1 playera nodea | tail start | u a i")
        {
            HoldsLabels = true,
        };

    public static Role To { get; } =
        new("to", "second ends", "to target dst dest destination nach node2 vertex2 player2 playerb nodeb | head end | v b j")
        {
            HoldsLabels = true,
        };

    /// <summary>The weight of an edge or a job, where that is an amount of money.</summary>
    public static Role Worth { get; } = new("weight", "weights", $"{Weights} {Amounts} reward revenue benefit") { Default = 1 };

    /// <summary>Columns that number or identify the rows.</summary>
    public static Role Identifier { get; } = new("identifier", "identifiers", Identifiers);

    /// <summary>Columns that tell several games in one file apart.</summary>
    public static Role Scenario { get; } = new("scenario", "games", "game scenario dataset instance variant experiment szenario");

    /// <summary>Columns that stand beside the data, and so are never taken for it without a title that says so.</summary>
    public static Role Aside { get; } = new(
        "aside",
        "remarks",
        $"{Identifiers} size cardinality count n rank unnamed note remark comment description year date release arrival deadline due "
            + "start end finish completion zip postcode");
}
