using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>A header that only numbers the columns, as pandas' 0, 1, 2 does, and so looks like a row of data.</summary>
internal static partial class DefaultHeader
{
    /// <summary>Whether the titles are what a program gives to columns without names: 0, 1, 2 or V1, V2, V3.</summary>
    public static bool Is(string[] titles)
    {
        string[] named = [.. titles.SkipWhile(title => new Title(title).IsBlank)];
        Match[] numbered = [.. named.Select(title => Numbered().Match(title)).TakeWhile(match => match.Success)];
        if (numbered.Length == 0 || numbered.Length < named.Length)
            return false;
        return Counts([.. numbered.Select(match => NumberText.Whole(match.Groups[1].ValueSpan))], mostStart: 1);
    }

    /// <summary>The first row, if it is such a header. It asks where the rows below cannot tell.</summary>
    public static int? Find(Grid grid, SheetShape shape, Import import)
    {
        if (IsOfSeries(grid, shape))
            throw Ask(grid, 0);

        int top = Enumerable.Range(0, grid.RowCount).FirstOrDefault(row => grid.Width(row) > 1 && !grid.IsLoneText(row), -1);
        if (top < 0 || top == grid.RowCount - 1)
            return null;
        int[] columns = [.. grid.FilledColumns(top)];
        Title? corner = grid.IsNumber(top, columns[0]) ? null : new Title(grid[top, columns[0]].ToString());
        columns = corner is null ? columns : columns[1..];
        long?[] numbers = [.. columns.Select(column => NumberText.Whole(grid[top, column]))];
        if (numbers.Contains(null))
            return null;

        var look = new Look(grid, top, columns);
        bool isFromZero = corner is null or { IsBlank: true } && Counts(numbers, mostStart: 0);
        if (isFromZero && (corner is not null || look.HasIndex || look.IsUnlikeItsColumns))
            return top;
        if (shape.HasPlayerColumns && numbers.Length > 1)
            return OfPlayers(look, corner, numbers);

        if (!isFromZero || numbers.Length < 2 || shape.ListsCoalitions)
            return null;

        // "0, 1, 2" is a likely first edge, and a likely first job where the jobs are numbered from 0.
        bool isDoubtful = shape.NeedsLabels ? numbers.Length > 2 && look.IsUnlikeAnEdge : look.ColumnFromTop(columns[0]).CountsFrom is null;
        return isDoubtful ? throw Ask(grid, top) : null;
    }

    private static bool IsOfSeries(Grid grid, SheetShape shape) => !shape.TitlesMayBeNames && grid.RowCount > 2 && grid[0, 0] is "0"
        && Cells.Spread(0, grid.RowCount).All(row => grid.Width(row) == 1);

    /// <summary>Players may be numbered, and then only the corner cell, or the user, can tell the header from a row of data.</summary>
    private static int? OfPlayers(Look look, Title? corner, long?[] numbers)
    {
        bool counts = Counts(numbers, mostStart: 1);
        bool areYearsOrCodes = numbers[0] > 99 && Counts(numbers, mostStart: int.MaxValue);
        bool isCornerOfHeader = corner is null
            ? look.HasNamesBeside || (counts && (look.HasIndex || look.HeadsSquare))
            : Roles.Name.IsNamedBy(corner) || Roles.Aside.IsNamedBy(corner) || (counts && corner.Words is [.., "id"]);
        if (isCornerOfHeader)
            return look.Top;
        return counts || areYearsOrCodes ? throw Ask(look.Grid, look.Top) : null;
    }

    private static InvalidInputException Ask(Grid grid, int top)
    {
        int number = grid.NumberOf(top);
        string message = $"Row {number} can number the columns or hold data. "
            + $"Set headerRow={number} for the first, or headerRow=0 for the second.";
        return Import.Unsettled("headerRow", message, $"{number}", "0");
    }

    private static bool Counts(long?[] numbers, int mostStart) =>
        numbers[0] <= mostStart && numbers.Index().All(entry => entry.Item - entry.Index == numbers[0]);

    [GeneratedRegex("^(?:V|X|Var|Column ?|Col ?)?([0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    /// <summary>What the rows below say of a row of whole numbers in the given columns.</summary>
    private sealed record Look(Grid Grid, int Top, int[] Columns)
    {
        private readonly int[] _below = [.. Cells.Spread(Top + 1, Grid.RowCount)];

        public bool HasNamesBeside => Columns[0] > 0 && Grid[Top, Columns[0] - 1].IsEmpty && Grid.IsText(Top + 1, Columns[0] - 1);

        /// <summary>The corner is blank, and the column beneath it names or numbers the rows.</summary>
        public bool HasIndex => HasNamesBeside || (Columns[0] > 0 && Grid[Top, Columns[0] - 1].IsEmpty && IsIndex(Columns[0] - 1));

        /// <summary>A number stands over text, over nothing but 0 and 1, or without the decimals that all others have.</summary>
        public bool IsUnlikeItsColumns => Columns.Any(HoldsOnlyText)
            || (_below.Length > 2 && Columns.Skip(2).Any(column => _below.All(row => Grid[row, column] is "0" or "1")))
            || Columns.All(column => _below.All(row => Grid[row, column].Contains('.')));

        /// <summary>Beneath is a square with nothing on its diagonal.</summary>
        public bool HeadsSquare => Grid.RowCount - Top - 1 == Columns.Length
            && Columns.Index().All(column => Grid[Top + 1 + column.Index, column.Item] is "" or "0" or "0.0");

        /// <summary>The edge from 0 to 1 comes again, or its weight alone has no decimals.</summary>
        public bool IsUnlikeAnEdge => _below.Any(row => Grid[row, Columns[0]] is "0" && Grid[row, Columns[1]] is "1")
            || (_below.Length > 1 && _below.All(row => Grid[row, Columns[^1]].Contains('.')));

        public Column ColumnFromTop(int column) => ColumnFrom(Top, column);

        private bool HoldsOnlyText(int column) =>
            _below.Any(row => Grid.IsWord(row, column)) && !_below.Any(row => Grid.IsNumber(row, column));

        private bool IsIndex(int column) => _below.Length > 1 && ColumnFrom(Top + 1, column).CouldIdentifyRows;

        private Column ColumnFrom(int first, int column)
        {
            int[] rows = [.. Enumerable.Range(first, Grid.RowCount - first)];
            return new Column(Grid, column, "", rows, Cells.SampleOf(rows));
        }
    }
}
