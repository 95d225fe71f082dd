using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A row an edge: from, to and a weight. A G-set file starts with the numbers of vertices and of edges.</summary>
/// <param name="Sheet">The reading.</param>
/// <param name="From">One end of each edge.</param>
/// <param name="To">The other.</param>
/// <param name="Weights">Each 0 or more.</param>
/// <param name="VertexCount">The number of vertices, if the file states it. They are then named "1" to "n".</param>
internal sealed record EdgeList(Sheet Sheet, string[] From, string[] To, double[] Weights, int? VertexCount)
{
    /// <summary>The vertices in the order met, or in rising order if they are numbered.</summary>
    public string[] Vertices => VertexCount is { } count
        ? [.. PlayerList.For(null, count, "file")]
        : NameBook.InOrder(From.Zip(To).SelectMany(ends => new[] { ends.First, ends.Second }).Distinct());

    /// <summary>Reads the ends, the weights in the given role, and any further roles, such as the edges' names.</summary>
    public static EdgeList Read(Grid grid, Role weight, Import import, params Role[] others)
    {
        int? vertexCount = CountedVertices(grid, import);
        if (vertexCount is not null)
            grid = grid.Without(row => row == 0);
        grid = PairColumn.Split(grid, import);
        Sheet sheet = Sheet.Read(grid, new SheetShape([Roles.From, Roles.To, weight, .. others]) { TotalsNeedLabel = true }, import);
        if (!sheet.Has(weight))
            import.Note($"There is no column of {weight.Meaning}, so each edge has {weight.Default}.");
        string[] from = Ends(Roles.From);
        string[] to = Ends(Roles.To);
        RequireWholeNames(sheet, from);
        NoteSlips(sheet, from, to, import);

        // Some edges may repeat in one game, but hardly all.
        if (from.Zip(to).CountBy(ends => ends).All(edge => edge.Value > 1))
            sheet.RequireOneGame(i => (from[i], to[i]));
        return new EdgeList(sheet, from, to, sheet.Numbers(weight, NamedAmounts.NotNegative), vertexCount);

        string[] Ends(Role end) => vertexCount is { } count ? NumberedEnds(sheet, end, count) : sheet.Labels(end);
    }

    /// <summary>A line such as <c>a b {'weight': 3}</c> falls apart at its colon, into two things that are no names.</summary>
    private static void RequireWholeNames(Sheet sheet, string[] names)
    {
        int cut = Array.FindIndex(names, name => name.Contains('{') && !name.Contains('}'));
        if (cut < 0)
            return;
        string message = $"Found {Require.Quote(names[cut])}, whose brace does not close. Write an edge as two names and a number.";
        throw new InvalidInputException(sheet.Place(cut, sheet[Roles.From]), message);
    }

    /// <summary>Any name may have a single edge, so a likely slip gets a note and no refusal. Node A and Node B are no slips.</summary>
    private static void NoteSlips(Sheet sheet, string[] from, string[] to, Import import)
    {
        if (from.Concat(to).Distinct().Skip(Slips.MostNamesCompared).Any())
            return;
        Dictionary<string, int> edgesOf = from.Concat(to).CountBy(name => name).ToDictionary();
        string[] words = [.. edgesOf.Keys.Where(name => char.IsLower(name[^1]))];
        foreach (string rare in words.Where(name => edgesOf[name] == 1))
        {
            int row = Math.Max(Array.IndexOf(from, rare), Array.IndexOf(to, rare));
            IEnumerable<string> usual = words.Where(name => edgesOf[name] > 1 && name != from[row] && name != to[row]);
            if (usual.FirstOrDefault(name => Slips.IsSlipFor(rare, name)) is not { } twin)
                continue;
            int number = sheet.Grid.NumberOf(sheet.RowAt(row));
            import.NoteOneOfMany($"Only row {number} has {Require.Quote(rare)}, which may be a slip for {Require.Quote(twin)}.");
        }
    }

    private static string[] NumberedEnds(Sheet sheet, Role end, int count)
    {
        string[] names = sheet.Labels(end);
        int stray = Array.FindIndex(names, name => !IsVertex(name, count));
        if (stray < 0)
            return [.. names.Select(name => $"{NumberText.Whole(name)}")];
        string message = $"Found {Require.Quote(names[stray])}; the first row numbers the vertices from 1 to {count}.";
        throw new InvalidInputException(sheet.Place(stray, sheet[end]), message);
    }

    private static bool IsVertex(ReadOnlySpan<char> cell, long count) => NumberText.Whole(cell) is >= 1 and long vertex && vertex <= count;

    /// <summary>The n of a first row "n m" that stands above m edges; null if the first row is no such count.</summary>
    private static int? CountedVertices(Grid grid, Import import)
    {
        if (grid.RowCount < 2 || grid.Width(0) != 2 || grid.HasTitles || import.Query.Peek("headerRow") is not null)
            return null;
        if (NumberText.Whole(grid[0, 0]) is not { } vertices || NumberText.Whole(grid[0, 1]) is not { } edges)
            return null;
        bool isCounted = edges == grid.RowCount - 1;
        bool joinsVertices = Enumerable.Range(1, grid.RowCount - 1)
            .All(row => IsVertex(grid[row, 0], vertices) && IsVertex(grid[row, 1], vertices));
        if (grid.Width(1) == 2 && !(isCounted && joinsVertices))
            return null;

        string miscounted = $"The first row announces {edges} edges, but {grid.RowCount - 1} follow. "
            + "Mend the count, or give this row a weight if it is an edge.";
        Require.That(isCounted, grid.Place(0, 1), miscounted);
        import.RequirePlayers(vertices);
        import.LeaveOutRow(grid.NumberOf(0), $"as a count: {vertices} vertices and {edges} edges. If it is an edge, set headerRow=0");
        return (int)vertices;
    }
}
