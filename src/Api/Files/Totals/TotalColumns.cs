using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Totals;

/// <summary>Leaves out the columns that are totals or averages of the players' columns, and asks about those that may be.</summary>
internal static class TotalColumns
{
    private const int MostCellsCompared = 500_000;

    /// <summary>Looks at the columns that are still open, which would all be players.</summary>
    public static void LeaveOut(SheetDraft draft, IReadOnlySet<Column> kept)
    {
        Column[] columns = [.. draft.Open];
        if (columns.Length < 2)
            return;
        Grid grid = draft.Grid;
        int[] rows = Cells.SampleOf(draft.Sample, Math.Max(2, MostCellsCompared / columns.Length));
        double[][] byColumn =
        [
            .. columns.Select(column => TotalRows.NumbersOf(grid, column.Index, rows, draft.Import)),
        ];
        double[][] byRow = [.. Enumerable.Range(0, rows.Length).Select(row => byColumn.Select(numbers => numbers[row]).ToArray())];
        var lines = new Lines([.. columns.Select(column => LabelOf(column, draft))], byRow, line => kept.Contains(columns[line]))
        {
            // In a square, one place may lie beyond all others. Down a longer sheet no column is the sum by chance.
            TotalsNeedLabel = draft.Shape.TotalsNeedLabel && draft.Rows.Count <= columns.Length + 1,
        };
        foreach (Finding finding in TotalSearch.Find(lines).OrderBy(finding => finding.Verdict))
            Apply(finding, columns[finding.Line], draft);
    }

    private static TotalLabel LabelOf(Column column, SheetDraft draft) => draft.Header.Row is not null && column.Title.IsBlank
        ? new TotalLabel(Wording.Missing)
        : TotalLabel.Of(column.Title.Text, new HashSet<string>());

    private static void Apply(Finding finding, Column column, SheetDraft draft)
    {
        if (finding.NeedsAsking)
            throw PlayerColumns.Ask(column, finding.Doubt("columns"), draft.Import);
        if (finding.Verdict == Verdict.Total)
            draft.LeaveOut(column, $"as the {finding.Noun} of other columns");
        else
            draft.Import.Note($"The column {column.Description} equals the sum of the others, and was read as a player.");
    }
}
