namespace LeastCore.Api.Tasks.Answers;

/// <summary>An answer as a row a player. The notes come last, in the first row, so that no warning is lost with the JSON.</summary>
internal sealed class ShareSheet(IReadOnlyList<string> players, IReadOnlyList<string>? notes)
{
    private readonly List<Column> _columns = [new("player", player => players[player])];

    /// <summary>Adds a column with a cell for each player.</summary>
    public ShareSheet Add(string title, Func<int, object?> cell)
    {
        _columns.Add(new Column(title, cell));
        return this;
    }

    /// <summary>Adds a column of numbers, unless there are none.</summary>
    public ShareSheet Add(string title, IReadOnlyList<double>? numbers) => numbers is null ? this : Add(title, player => numbers[player]);

    /// <summary>Adds how much is proven. It repeats in every row, so that no share travels without it.</summary>
    public ShareSheet AddProof(Status status, Bounds? bounds = null)
    {
        string statusName = status.WireName();
        Add("status", _ => statusName);
        if (bounds is null)
            return this;

        Add("lowerBound", _ => bounds.Lower);
        Add("upperBound", _ => bounds.Upper);
        return bounds.Tolerance is { } tolerance ? Add("tolerance", _ => tolerance) : this;
    }

    /// <summary>The titles, then each player's cells.</summary>
    public IEnumerable<IEnumerable<object?>> Rows()
    {
        List<Column> columns = [.. _columns];
        if (notes is { Count: > 0 })
            columns.Add(new Column("notes", player => player == 0 ? string.Join(' ', notes) : null));

        yield return columns.Select(column => column.Title);
        foreach (int player in Enumerable.Range(0, players.Count))
            yield return columns.Select(column => column.Cell(player));
    }

    private sealed record Column(string Title, Func<int, object?> Cell);
}
