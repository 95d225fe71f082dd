using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Totals;

/// <summary>Leaves out the rows that are totals, subtotals or averages of others, and asks about those that may be.</summary>
internal static class TotalRows
{
    /// <summary>The columns compared are limited so that a long sheet is not parsed twice over. Two still rule out chance.</summary>
    private const int MostCellsCompared = 500_000;
    private const int MostColumnsCompared = 200;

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
        if (findings.FirstOrDefault(finding => finding.Verdict is Verdict.Doubtful or Verdict.Mismatch) is { } doubt)
            throw Ask(doubt, grid, rows[doubt.Line], isLast: doubt.Line == rows.Count - 1 && isLastTotal is null, import);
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
        TotalLabel[] labels = Labels(grid, rows, columns);
        if (rows.Count < 2 || (shape.TotalsNeedLabel && labels.All(label => label.Wording == Wording.Name)))
            return null;
        double[][] series =
        [
            .. columns.Where(column => column.IsNumeric && !Identifies(column, header, shape))
                .TakeLast(Math.Max(2, MostCellsCompared / rows.Count))
                .Select(column => NumbersOf(grid, column.Index, rows, DecimalMark.Guess(grid, column.Index, sample, import))),
        ];
        RowNumbers kept = import.Query.Rows("keepRows");
        return new Lines(labels, series, line => kept.Contains(grid.NumberOf(rows[line])) || (keepsLast && line == rows.Count - 1))
        {
            TotalsNeedLabel = shape.TotalsNeedLabel,
            LeastTotal = shape.LeastTotal,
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

    public static double[] NumbersOf(Grid grid, int column, IEnumerable<int> rows, char mark) =>
        [.. rows.Select(row => NumberText.Parse(grid[row, column], grid.IsTyped(row, column) ? '.' : mark) ?? double.NaN)];

    /// <summary>A row's label is the plainest of its cells before the numbers. A remark further right, such as "total loss", is none.</summary>
    private static TotalLabel[] Labels(Grid grid, List<int> rows, Column[] columns)
    {
        HashSet<string> titleWords = [.. columns.SelectMany(column => column.Title.Words)];
        int[] texts = [.. columns.Where(column => !column.IsNumeric && !column.IsEmpty && !IsRemark(column)).Select(column => column.Index)];
        int[] places = [.. texts.Prepend(0).Distinct()];
        bool areLabelled = texts.Any(column => columns[column].SampleTexts.Count(text => text.Length > 0) > Math.Min(rows.Count, 200) * 0.6);
        var known = new Dictionary<string, TotalLabel>();
        return [.. rows.Select(LabelOf)];

        TotalLabel LabelOf(int row)
        {
            TotalLabel best = default;
            bool hasText = false;
            foreach (int column in places)
            {
                hasText |= !grid[row, column].IsEmpty && (column > 0 || !columns[0].IsNumeric);
                if (!TotalLabel.MayBeIn(grid[row, column]))
                    continue;
                string text = grid[row, column].ToString();
                if (!known.TryGetValue(text, out TotalLabel label))
                    known[text] = label = TotalLabel.Of(text, titleWords);
                best = label.Wording > best.Wording ? label : best;
            }

            return areLabelled && !hasText && best.Wording == Wording.Name ? new TotalLabel(Wording.Missing) : best;
        }
    }

    private static bool IsRemark(Column column) => column.Index > 1 && Roles.Aside.IsNamedBy(column.Title);

    private static void Report(Finding finding, Grid grid, int row, Import import)
    {
        int number = grid.NumberOf(row);
        string cells = Import.Listed(grid.Texts(row).Take(3));
        if (finding.Verdict == Verdict.Total)
            import.LeaveOutRow(number, $"as totals: {cells} is the {finding.Noun} of other rows");
        else if (finding.Verdict == Verdict.Coincidence)
            import.Note($"Row {number} ({cells}) equals the sum of the others, and was read as data. If it is a total, set ignoreRows={number}.");
    }

    private static InvalidInputException Ask(Finding doubt, Grid grid, int row, bool isLast, Import import)
    {
        string number = $"{grid.NumberOf(row)}";
        string cause = $"The {(isLast ? "last " : "")}row {number} ({Import.Listed(grid.Texts(row).Take(3))}) " + (doubt.Verdict == Verdict.Mismatch
            ? $"is labelled as a total, but is not the {doubt.Noun} of other rows."
            : $"is the {doubt.Noun} of other rows, so it may be a total.");
        string[] skipping = [import.Query.Adding("ignoreRows", number)];
        string advice = isLast
            ? "Set totalRow=true to skip it, or totalRow=false to read it."
            : "Name it in ignoreRows to skip it, or in keepRows to read it.";
        InvalidInputException question = isLast
            ? Import.Unsettled("totalRow", $"{cause} {advice}", "true", "false").Or("ignoreRows", skipping)
            : Import.Unsettled("ignoreRows", $"{cause} {advice}", skipping);
        return question.Or("keepRows", import.Query.Adding("keepRows", number));
    }
}
