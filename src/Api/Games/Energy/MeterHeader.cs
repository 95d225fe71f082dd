using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Energy.Times;

namespace LeastCore.Api.Games.Energy;

/// <summary>Two headers that meter exports have, and that the general search for a header would miss.</summary>
internal static class MeterHeader
{
    /// <summary>The grid with one row of titles at its top if it has either header; else the grid as it is.</summary>
    public static Grid Settle(Grid grid, Import import)
    {
        if (grid.HasTitles || grid.IsTransposed || import.Query.Peek("headerRow") is not null)
            return grid;
        for (int row = 0; row < Math.Min(grid.RowCount - 1, HeaderSearch.MostRowsAbove); row++)
        {
            if (NumbersMeters(grid, row))
                return WithTitles(grid, row, row, CellsOf(grid, row), import);
            if (row > 0 && RepeatsFlows(grid, row))
                return WithTitles(grid, row - 1, row, Joined(grid, row), import);
        }

        return grid;
    }

    /// <summary>A row such as "Time, 101, 102", above a row that starts with a time.</summary>
    private static bool NumbersMeters(Grid grid, int row)
    {
        if (grid.Width(row) < 3 || grid.IsNumber(row, 0) || Stamp.Parse(grid[row + 1, 0].ToString()) is null)
            return false;
        var corner = new Title(grid[row, 0].ToString());
        bool namesTimes = corner.IsBlank || TimeColumns.Time.IsMentionedIn(corner) || TimeColumns.Date.IsMentionedIn(corner);
        return namesTimes && grid.Texts(row).Count(text => NumberText.Whole(text) is not null) > 1;
    }

    /// <summary>A row such as "use, generation, use, generation", below the members' names.</summary>
    private static bool RepeatsFlows(Grid grid, int row) =>
        grid.Texts(row).CountBy(text => text).Any(same => same.Value > 1 && MeterRoles.IsGeneration(new Title(same.Key)) == true);

    /// <summary>A name stands over each of its flows, or over the first alone.</summary>
    private static string[] Joined(Grid grid, int row)
    {
        string[] titles = new string[Math.Max(grid.Width(row - 1), grid.Width(row))];
        string member = "";
        for (int column = 0; column < titles.Length; column++)
        {
            string upper = grid[row - 1, column].ToString();
            string lower = grid[row, column].ToString();
            member = upper.Length > 0 ? upper : member;
            bool isFlow = MeterRoles.IsGeneration(new Title(lower)) is not null;
            titles[column] = $"{(isFlow ? member : upper)} {lower}".Trim();
        }

        return titles;
    }

    private static string[] CellsOf(Grid grid, int row) =>
        [.. Enumerable.Range(0, grid.Width(row)).Select(column => grid[row, column].ToString())];

    private static Grid WithTitles(Grid grid, int first, int last, string[] titles, Import import)
    {
        for (int row = 0; row < first; row++)
            import.LeaveOutRow(grid.NumberOf(row), $"as a title: {Import.Listed(grid.Texts(row))}");
        var titled = new Grid(grid.Format, import) { Separator = grid.Separator, HasTitles = true };
        titled.AddRow(grid.NumberOf(last), titles);
        for (int row = last + 1; row < grid.RowCount; row++)
        {
            for (int column = 0; column < grid.Width(row); column++)
                titled.Add(grid[row, column], grid.KindOf(row, column));
            titled.EndRow(grid.NumberOf(row));
        }

        return titled;
    }
}
