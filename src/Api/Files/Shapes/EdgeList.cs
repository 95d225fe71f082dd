using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A row an edge: from, to and a weight. A G-set file starts with the numbers of vertices and of edges.</summary>
internal sealed record EdgeList(Records Records, string[][] Ends, double[] Weights, int? NameColumn, int? VertexCount, int ToColumn)
{
    public static GameSpec Graphic(Grid grid, Import import)
    {
        EdgeList edges = Read(grid, hasNames: true, import);
        return new MatroidSpec { Players = NameBook.Players(edges.Records, edges.NameColumn, import), Weights = edges.Weights, Matroid = new GraphicMatroidSpec { Edges = edges.Ends } };
    }

    public static GameSpec Pairwise(Grid grid, Import import)
    {
        EdgeList edges = Read(grid, hasNames: false, import);
        var seen = new HashSet<(string, string)>();
        int repeats = 0;
        foreach ((int i, string[] ends) in edges.Ends.Index())
        {
            if (ends[0] == ends[1])
                throw new InvalidInputException(grid.Place(edges.Records.RowAt(i), edges.ToColumn), $"Found {Require.Quote(ends[0])} paired with itself; a pair has two players.");
            repeats += seen.Add(string.CompareOrdinal(ends[0], ends[1]) < 0 ? (ends[0], ends[1]) : (ends[1], ends[0])) ? 0 : 1;
        }

        if (repeats > 0)
            import.Note($"{repeats} of the rows repeat a pair, in either direction; their costs add up.");
        string[] players = edges.VertexCount is { } count ? [.. PlayerList.For(null, count, "file")] : NameBook.InOrder(edges.Ends.SelectMany(ends => ends).Distinct());
        import.RequirePlayers(players.Length);
        return new PairwiseSpec { Players = players, Pairs = [.. edges.Ends.Select((ends, i) => new PairSpec { A = ends[0], B = ends[1], Cost = edges.Weights[i] })] };
    }

    private static EdgeList Read(Grid grid, bool hasNames, Import import)
    {
        int? vertexCount = CountedVertices(grid, import);
        Layout layout = vertexCount is null ? Layout.Of(grid, [Role.From, Role.To, Role.Worth], namesInHeader: false, import) : new Layout(null, 1, grid.RowCount);
        var records = new Records(grid, layout, import);
        (int? from, int? to, int? weight, int? names) = (records.Given(Role.From), records.Given(Role.To), records.Given(Role.Worth), hasNames ? records.Given(Role.Name) : null);
        weight ??= records.IsDeclined(Role.Worth) ? null : records.ByTitle(Role.Worth, column => records.Title(column).Length > 1 || Role.To.Rank(records.Title(column)) is null);
        from ??= BestTitled(records, Role.From);
        to ??= BestTitled(records, Role.To);

        // An edge has no direction, so the two ends may be taken in either order.
        int[] open = [.. records.Free.Where(column => !Role.Spare.IsMentionedIn(records.Title(column)))];
        int[] texts = [.. open.Where(column => !records.IsNumeric(column))];
        int wanted = (from is null ? 1 : 0) + (to is null ? 1 : 0);
        var ends = new Queue<int>(texts.Length == wanted ? texts : open.Length == wanted || (open.Length == wanted + 1 && weight is null && !records.HasHeader) ? open : []);
        from ??= ends.TryDequeue(out int one) ? records.Take(Role.From, one) : throw records.Unsettled(Role.From, open);
        to ??= ends.TryDequeue(out int other) ? records.Take(Role.To, other) : throw records.Unsettled(Role.To, open);
        names ??= hasNames && records.HasHeader ? NameBook.FindColumn(records) : null;
        if (weight is null && !records.IsDeclined(Role.Worth) && records.Free.Any(column => !Role.Spare.IsMentionedIn(records.Title(column))))
            weight = records.ByElimination(Role.Worth, records.Candidates);
        if (weight is null)
            import.Note("There is no column of weights, so each edge has the weight 1.");

        NumberReader numbers = records.Numbers(weight is { } read ? [read] : []);
        Func<string, string> spelling = NameBook.FirstSpelling(import);
        return new EdgeList(
            records,
            [.. records.Rows.Select(row => new[] { End(row, from.Value), End(row, to.Value) })],
            weight is { } column ? records.Read(numbers, column, NamedAmounts.NotNegative) : [.. Enumerable.Repeat(1.0, records.Count)],
            names,
            vertexCount,
            to.Value);

        string End(int row, int column) => NameBook.Read(grid, row, column) is var name && vertexCount is null ? spelling(name)
            : NameBook.WholeNumber(name) is >= 1 and long vertex && vertex <= vertexCount ? $"{vertex}"
            : throw new InvalidInputException(grid.Place(row, column), $"Found {Require.Quote(name)}; the first row numbers the vertices from 1 to {vertexCount}.");
    }

    /// <summary>Words win over letters: of "to" and "b", a line's susceptance, the first is meant.</summary>
    private static int? BestTitled(Records records, Role role) =>
        records.ByTitle(role, column => records.Title(column).Length > 1) ?? BestLetter(records, role);

    private static int? BestLetter(Records records, Role role) => records.Titled(role) is [int only] ? records.Take(role, only) : null;

    /// <summary>The n of a first row "n m" that stands above m edges; null if the first row is no such count.</summary>
    private static int? CountedVertices(Grid grid, Import import)
    {
        if (grid.RowCount < 2 || grid.Width(0) != 2 || import.Query.Peek("headerRow") is not null
            || NameBook.WholeNumber(grid[0, 0]) is not { } vertices || NameBook.WholeNumber(grid[0, 1]) is not { } edges)
        {
            return null;
        }

        bool isCounted = edges == grid.RowCount - 1;
        if (grid.Width(1) == 2 && !(isCounted && Enumerable.Range(1, grid.RowCount - 1).All(row => IsVertex(grid[row, 0]) && IsVertex(grid[row, 1]))))
            return null;
        Require.That(isCounted, grid.Place(0, 1), $"The first row announces {edges} edges, but {grid.RowCount - 1} follow. Mend the count, or give this row a weight if it is an edge.");
        import.RequirePlayers(vertices);
        import.Note($"Read row {grid.NumberOf(0)} as a count: {vertices} vertices and {edges} edges. If it is an edge, set headerRow=0.");
        return (int)vertices;

        bool IsVertex(ReadOnlySpan<char> cell) => NameBook.WholeNumber(cell) is >= 1 and long vertex && vertex <= vertices;
    }
}
