using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Rows with a name and a number that are no data: "Year, 2026", "Members, 6", or "of which women, 17".</summary>
internal static partial class AsideRows
{
    private const int MostRowsAsked = 50;

    /// <summary>Asks about such rows. Among coalitions and edges, any word may be a name.</summary>
    public static void RequireNone(Grid grid, List<int> rows, SheetShape shape, Import import)
    {
        if (shape.NeedsLabels)
            return;
        RowNumbers kept = import.Query.Rows("keepRows");
        int[] asides = [.. rows.Where(MayBeAside).Where(row => !kept.Contains(grid.NumberOf(row))).Take(MostRowsAsked)];
        if (asides is not [int first, ..])
            return;
        string cause = $"Row {grid.NumberOf(first)} ({Import.Listed(grid.Texts(first).Take(3))}) may be a remark on the data.";
        throw Ask(grid, cause, asides.Select(grid.NumberOf), import);

        bool MayBeAside(int row) => IsAside(grid, row) || ((row == rows[0] || row == rows[^1]) && CountsRows(grid, row, rows.Count - 1));
    }

    /// <summary>The question for rows that may or may not be data.</summary>
    public static InvalidInputException Ask(Grid grid, string cause, IEnumerable<int> rowNumbers, Import import)
    {
        string numbers = string.Join(',', rowNumbers);
        string skipping = import.Query.Adding("ignoreRows", numbers);
        string keeping = import.Query.Adding("keepRows", numbers);
        string message = $"{cause} Set ignoreRows={skipping} to skip such rows, or keepRows={keeping} to read them.";
        if (grid.IsTransposed && import.Query.Flag("transpose") is null)
            return Import.Unsettled("transpose", $"{message} Either needs transpose=true, since these rows are columns.", "true");
        return Import.Unsettled("ignoreRows", message, skipping).Or("keepRows", keeping);
    }

    private static bool CountsRows(Grid grid, int row, int count) =>
        grid.Width(row) == 2 && NumberText.Whole(grid[row, 1]) == count && Roles.Name.IsNamedBy(new Title(grid[row, 0].ToString()));

    /// <summary>Page is a surname too, so a caption must have a year beside it or an empty row above it.</summary>
    private static bool IsAside(Grid grid, int row)
    {
        if (PartOfAnother().IsMatch(grid[row, 0]))
            return true;
        if (grid.Width(row) != 2 || !Caption().IsMatch(grid[row, 0]))
            return false;
        bool isSetApart = row > 0 && grid.NumberOf(row) > grid.NumberOf(row - 1) + 1;
        return isSetApart || NumberText.Whole(grid[row, 1]) is >= 1900 and < 2200;
    }

    [GeneratedRegex(@"^[-–( ]{0,4}(?:of which|thereof|davon|dont|varav|waarvan)[ :]", RegexOptions.IgnoreCase)]
    private static partial Regex PartOfAnother();

    [GeneratedRegex(@"^(?:year|jahr|année|año|date|as of|(?:last )?updated|printed|version|page|seite):?$", RegexOptions.IgnoreCase)]
    private static partial Regex Caption();
}
