using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Totals;

/// <summary>Leaves out the rows that are totals, subtotals or averages of others, and asks about those that may be.</summary>
internal static class TotalRows
{
    /// <summary>The columns compared are limited so that a long sheet is not parsed twice over. Two still rule out chance.</summary>
    private const int MostCellsCompared = 500_000;
    private const int MostColumnsCompared = 200;
    private const int MostRowsAsked = 50;

    public static void LeaveOut(Grid grid, Header header, List<int> rows, SheetShape shape, Import import)
    {
        bool? isLastTotal = import.Query.Flag("totalRow");
        if (isLastTotal == true && rows.Count > 1)
        {
            import.LeaveOutRow(grid.NumberOf(rows[^1]), "as the field totalRow says");
            rows.RemoveAt(rows.Count - 1);
        }

        if (Describe(grid, header, rows, shape, import, keepsLast: isLastTotal == false) is not { } lines)
            return;
        Finding[] findings = TotalSearch.Find(lines);
        foreach (Finding finding in findings)
            Report(finding, grid, rows[finding.Line], import);
        Finding[] doubts = [.. findings.Where(finding => finding.NeedsAsking)];
        if (doubts.Length > 0)
            throw Ask(doubts, grid, rows, import);
        HashSet<int> totals = [.. findings.Where(finding => finding.Verdict == Verdict.Total).Select(finding => rows[finding.Line])];
        rows.RemoveAll(totals.Contains);
    }

    /// <summary>Null if no row can be a total.</summary>
    private static Lines? Describe(Grid grid, Header header, List<int> rows, SheetShape shape, Import import, bool keepsLast)
    {
        int[] sample = Cells.SampleOf(rows);
        Column[] columns =
        [
            .. Enumerable.Range(0, Math.Min(sample.Max(grid.Width), MostColumnsCompared))
                .Select(index => new Column(grid, index, header.TitleOf(index), rows, sample)),
        ];
        TotalLabel[] labels = new RowLabels(grid, columns, shape).Of(rows);
        if (rows.Count < 2 || (shape.TotalsNeedLabel && labels.All(label => label.Wording == Wording.Name)))
            return null;
        double[][] series =
        [
            .. columns.Where(column => column.IsNumeric && !Identifies(column, header, shape))
                .TakeLast(Math.Max(2, MostCellsCompared / rows.Count))
                .Select(column => NumbersOf(grid, column.Index, rows, import)),
        ];
        RowNumbers kept = import.Query.Rows("keepRows");
        return new Lines(labels, series, line => kept.Contains(grid.NumberOf(rows[line])) || (keepsLast && line == rows.Count - 1))
        {
            TotalsNeedLabel = shape.TotalsNeedLabel,
            LeastTotal = shape.LeastTotal,
            Majority = shape.Majority,
            HasGrandCoalition = shape.ListsCoalitions,
        };
    }

    /// <summary>A data frame numbers a row of totals like any other.</summary>
    private static bool Identifies(Column column, Header header, SheetShape shape)
    {
        bool isTitledSo = header.Row is not null && (column.Title.IsBlank || RowIdentifiers.IsTitledAsIdentifier(column.Title));
        bool isTitledAsData = shape.Roles.Any(role => !role.HoldsLabels && role.Fit(column.Title) > 0);
        return !isTitledAsData && (isTitledSo ? column.CouldIdentifyRows : column is { Index: 0, CountsFrom: not null });
    }

    /// <summary>A column's cells in the given rows, with NaN for each that is no number.</summary>
    public static double[] NumbersOf(Grid grid, int column, IReadOnlyList<int> rows, Import import)
    {
        char mark = DecimalMark.Guess(grid, column, Cells.SampleOf(rows), import);
        return [.. rows.Select(row => NumberText.Parse(grid[row, column], grid.IsTyped(row, column) ? '.' : mark) ?? double.NaN)];
    }

    private static void Report(Finding finding, Grid grid, int row, Import import)
    {
        int number = grid.NumberOf(row);
        if (finding.Verdict == Verdict.Total)
            import.LeaveOutRow(number, $"as totals: {Quoted(grid, row)} is the {finding.Noun} of other rows");
        else if (finding.Verdict == Verdict.Coincidence)
            import.Note($"Row {number} equals the sum of the others, and was read as data. If it is a total, set ignoreRows={number}.");
    }

    private static InvalidInputException Ask(Finding[] doubts, Grid grid, List<int> rows, Import import)
    {
        Finding first = doubts[0];
        string cause = $"The row {grid.NumberOf(rows[first.Line])} ({Quoted(grid, rows[first.Line])}) {first.Doubt("rows")}.";
        if (first.Line < rows.Count - 1 || import.Query.Peek("totalRow") is not null)
            return AsideRows.Ask(grid, cause, doubts.Take(MostRowsAsked).Select(doubt => grid.NumberOf(rows[doubt.Line])), import);
        return Import.Unsettled("totalRow", $"{cause} Set totalRow=true to skip it, or totalRow=false to read it.", "true", "false");
    }

    private static string Quoted(Grid grid, int row) => Import.Listed(grid.Texts(row).Take(3));
}
