using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>A sheet as its workbook lists it. Its cells are read only if they are needed, and sheets in their order.</summary>
internal sealed record ListedSheet(string Name, bool IsHidden, Func<Worksheet> Read);

/// <summary>Takes the one sheet of a workbook that holds the game.</summary>
internal static class SheetChoice
{
    public static Grid Pick(IReadOnlyList<ListedSheet> sheets, Import import)
    {
        if (sheets.Count == 0)
            throw Import.Unreadable("The workbook has no sheet of cells.");
        ListedSheet? wanted = import.Query["sheet"] is { } name ? Named(name, sheets) : null;
        if (wanted is null && sheets.Count > 1)
            return OnlyTable(sheets, import);
        Worksheet sheet = (wanted ?? sheets[0]).Read();
        sheet.NoteHiddenCells();
        return sheet.ToGrid();
    }

    private static Grid OnlyTable(IReadOnlyList<ListedSheet> sheets, Import import)
    {
        (string Name, Worksheet Sheet, Grid Grid)? found = null;
        foreach (ListedSheet listed in sheets.Where(sheet => !sheet.IsHidden))
        {
            Worksheet sheet = listed.Read();
            Grid grid = sheet.ToGrid();
            if (!HoldsTable(grid))
                continue;
            if (found is { } earlier)
                throw Unsettled($"The sheets {Import.Listed([earlier.Name, listed.Name])} both hold numbers.", sheets);
            found = (listed.Name, sheet, grid);
        }

        if (found is not { } only)
            throw Unsettled("No visible sheet holds a table of numbers.", sheets);
        import.Note($"Read the sheet {Require.Quote(only.Name)}, the only visible one with a table of numbers.");
        string[] hidden = [.. sheets.Where(sheet => sheet.IsHidden).Select(sheet => sheet.Name)];
        if (hidden.Length > 0)
            import.Note($"Did not look into the hidden sheets: {Import.Listed(hidden)}. To read one, set sheet to it.");
        only.Sheet.NoteHiddenCells();
        return only.Grid;
    }

    /// <summary>More numbers than a sheet of remarks has. Errors count, or a sheet of formulas would lose to one of their inputs.</summary>
    private static bool HoldsTable(Grid grid)
    {
        IEnumerable<int> numbers = Enumerable.Range(0, grid.RowCount)
            .SelectMany(row => grid.FilledColumns(row).Where(column => grid.IsNumber(row, column)));
        return numbers.Take(2).Count() + grid.Errors.Count >= 2;
    }

    private static ListedSheet Named(string wanted, IReadOnlyList<ListedSheet> sheets)
    {
        if (sheets.FirstOrDefault(sheet => sheet.Name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is { } named)
            return named;
        if (int.TryParse(wanted, out int number) && number >= 1 && number <= sheets.Count)
            return sheets[number - 1];
        string names = Import.Listed(sheets.Select(sheet => sheet.Name));
        throw new InvalidInputException("sheet", $"Found {Require.Quote(wanted)}; the sheets are {names}.");
    }

    private static InvalidInputException Unsettled(string cause, IReadOnlyList<ListedSheet> sheets)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        return Import.Unsettled("sheet", $"{cause} Set sheet to one of {Import.Listed(names)}.", names);
    }
}
