namespace LeastCore.Api.Files.Sheets;

/// <summary>What a type of game expects of a sheet.</summary>
/// <param name="Roles">The columns that it reads. Where a file has no titles, they stand in this order.</param>
internal sealed record SheetShape(params Role[] Roles)
{
    /// <summary>Whether each column of numbers that has no role is a player, as in a matrix.</summary>
    public bool HasPlayerColumns { get; init; }

    /// <summary>Whether a matrix's rows are further players, so that one column is enough.</summary>
    public bool RowsArePlayersToo { get; init; }

    /// <summary>Whether each row is a coalition.</summary>
    public bool ListsCoalitions { get; init; }

    /// <summary>Titles that get a question before their column is read as a player, such as "demand". Each is one word.</summary>
    public IReadOnlySet<string> DoubtfulPlayers { get; init; } = new HashSet<string>();

    /// <summary>Whether the file may have a column for each row, as when names stand across the top and their numbers beneath.</summary>
    public bool MayRunAcross { get; init; }

    /// <summary>Whether arithmetic alone says nothing of a row, as for coordinates, so that a total needs a label.</summary>
    public bool TotalsNeedLabel { get; init; }

    /// <summary>A number below this cannot be the total of its column, as votes cannot add up to less than the quota.</summary>
    public double LeastTotal { get; init; } = double.NegativeInfinity;

    /// <summary>A number that should be more than half of its column's total, as a quota is.</summary>
    public double? Majority { get; init; }

    /// <summary>Whether a title may be a player's name, and so a number.</summary>
    public bool TitlesMayBeNames => HasPlayerColumns || ListsCoalitions;

    /// <summary>Whether each row must have text such as a coalition or the ends of an edge, which may be written as numbers.</summary>
    public bool NeedsLabels => Roles.Any(role => role is { HoldsLabels: true, Need: Need.Required });

    public bool NamesRows => Roles.Any(role => role.Name == Sheets.Roles.Name.Name);

    /// <summary>The declarations of the fields that give the roles to columns.</summary>
    public IEnumerable<QueryField> Fields => Roles.Select(role => role.QueryField);
}
