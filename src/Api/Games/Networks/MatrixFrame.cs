using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>Where a square matrix lies in a grid. It has a row a place from its first row to the grid's last.</summary>
/// <param name="FirstRow">The first place's row.</param>
/// <param name="Header">The row that names the columns, if there is one.</param>
/// <param name="Labels">The column that names the rows, if there is one.</param>
internal sealed record MatrixFrame(int FirstRow, int? Header, int? Labels)
{
    private const int FewestPlaces = 3;

    /// <summary>Whether the columns are matched to the rows by name, and not by position.</summary>
    public bool IsMatchedByName { get; private init; }

    public int FirstColumn => Labels + 1 ?? 0;

    /// <summary>A matrix is known by having the same names along its top and its side, or else by its empty diagonal.</summary>
    public static MatrixFrame? Find(Grid grid)
    {
        for (int row = 0; row < Math.Min(grid.RowCount - FewestPlaces, HeaderSearch.MostRowsAbove); row++)
        {
            int labels = grid.FilledColumns(row + 1).First();
            if (RepeatsLabels(grid, row, labels))
                return new MatrixFrame(row + 1, row, labels) { IsMatchedByName = true };
        }

        return ByDiagonal(grid, labels: null) ?? ByDiagonal(grid, labels: 0);
    }

    public static bool IsBlank(Grid grid, int row, int column) => grid[row, column].IsEmpty || NumberText.IsDash(grid[row, column]);

    public bool HasEmptyDiagonal(Grid grid) =>
        Enumerable.Range(0, grid.RowCount - FirstRow).All(place => IsNothing(grid, FirstRow + place, FirstColumn + place));

    private static bool IsNothing(Grid grid, int row, int column) =>
        IsBlank(grid, row, column) || !grid[row, column].ContainsAnyExcept("0.,");

    private static bool RepeatsLabels(Grid grid, int header, int column)
    {
        // A symmetric matrix without names has its first row down its side too.
        bool isBareDiagonal = IsBlank(grid, header, column) && IsBlank(grid, header + 1, column + 1) && grid.IsNumber(header + 1, column);
        if (grid.IsNumber(header, column) || isBareDiagonal || grid.RowCount - header > 2 * grid.Width(header))
            return false;
        var labels = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        for (int row = header + 1; row < grid.RowCount; row++)
            labels.Add(NameBook.WithoutFraction(grid[row, column]).ToString());
        string[] titles = [.. grid.Texts(header).Select(title => NameBook.WithoutFraction(title).ToString())];
        int repeated = titles.Distinct().Count(labels.Contains);
        return repeated >= FewestPlaces && 2 * repeated > titles.Length;
    }

    private static MatrixFrame? ByDiagonal(Grid grid, int? labels)
    {
        int width = Cells.Spread(0, grid.RowCount).Max(grid.Width);
        int places = width - (labels + 1 ?? 0);
        int first = grid.RowCount - places;
        if (places < FewestPlaces || first < 0 || grid.IsText(grid.RowCount - 1, width - places))
            return null;
        bool hasHeader = first > 0 && grid.FilledColumns(first - 1).Count() >= places;
        bool hasDataAbove = Enumerable.Range(0, first - (hasHeader ? 1 : 0)).Any(row => grid.FilledColumns(row).Count() >= places);
        var frame = new MatrixFrame(first, hasHeader ? first - 1 : null, labels);
        return !hasDataAbove && frame.HasEmptyDiagonal(grid) ? frame : null;
    }
}
