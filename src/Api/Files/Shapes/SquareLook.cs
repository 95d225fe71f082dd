using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>Tells a square matrix from a list of pairs: it is named alike both ways, or has nothing on its diagonal.</summary>
internal static class SquareLook
{
    /// <summary>The columns of a list: from, to and a number.</summary>
    private const int ListWidth = 3;

    public static bool Fits(Grid grid, SheetShape shape, Import import)
    {
        int width = Cells.Spread(0, grid.RowCount).Max(grid.Width);
        if (grid.RowCount < width - 2 || grid.RowCount > width + HeaderSearch.MostRowsAbove)
            return false;
        try
        {
            Sheet sheet = Sheet.Read(grid, shape, import.Trial());
            return sheet.Count > 1 && sheet.Count == sheet.PlayerColumns.Count && (IsNamedAlike(sheet) || HasEmptyDiagonal(sheet));
        }
        catch (InvalidInputException)
        {
            // The matrix's own question is the better one where the grid is about square and far too wide for a list.
            return width >= 2 * ListWidth && Math.Abs(grid.RowCount - width) <= 1 && grid.IsNumber(grid.RowCount - 1, 1);
        }
    }

    /// <summary>A data frame of three edges is numbered alike both ways too.</summary>
    private static bool IsNamedAlike(Sheet sheet)
    {
        string[] across = [.. sheet.PlayerColumns.Select(column => column.Title.Text)];
        if (!sheet.Has(Roles.Name) || (sheet.Count <= ListWidth && DefaultHeader.Is(across)))
            return false;
        IEnumerable<string> down = Enumerable.Range(0, sheet.Count).Select(i => sheet.Text(i, sheet[Roles.Name]).ToString());
        return 2 * down.Intersect(across, StringComparer.OrdinalIgnoreCase).Count() > sheet.Count;
    }

    /// <summary>Three bare edges may have zeros there by chance, so one triangle must also be empty or mirror the other.</summary>
    private static bool HasEmptyDiagonal(Sheet sheet)
    {
        int[] all = [.. Enumerable.Range(0, sheet.Count)];
        if (all.Any(i => At(sheet, i, i) != 0))
            return false;
        if (sheet.Count > ListWidth || sheet.HasHeader)
            return true;
        var pairs = all.SelectMany(i => all.Skip(i + 1), (i, j) => (Upper: At(sheet, i, j), Lower: At(sheet, j, i))).ToArray();
        return pairs.All(pair => pair.Upper == pair.Lower) || pairs.All(pair => pair.Lower == 0) || pairs.All(pair => pair.Upper == 0);
    }

    private static double At(Sheet sheet, int row, int column)
    {
        ReadOnlySpan<char> text = sheet.Text(row, sheet.PlayerColumns[column]);
        return text.IsEmpty || NumberText.IsDash(text) ? 0 : NumberText.ParseEitherWay(text) ?? double.NaN;
    }
}
