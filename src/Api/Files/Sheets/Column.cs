namespace LeastCore.Api.Files.Sheets;

/// <summary>One column of a sheet: its title, and what a sample of its data shows.</summary>
internal sealed class Column(Grid grid, int index, string title, IReadOnlyList<int> rows, int[] sample)
{
    /// <summary>Counted from 0.</summary>
    public int Index => index;

    public Title Title { get; } = new(title);

    public bool IsNumeric { get; } = grid.HoldsNumbers(index, sample);

    /// <summary>Whether the title speaks of something that stands beside the data, such as a remark or a year.</summary>
    public bool IsTitledAsAside => Roles.Aside.IsMentionedIn(Title);

    public bool HasWords => sample.Any(row => grid.IsWord(row, index));

    public bool IsEmpty => rows.All(row => grid[row, index].IsEmpty);

    /// <summary>Whether every cell is filled, and none repeats.</summary>
    public bool IsUnique => !SampleTexts.Contains("") && SampleTexts.Distinct().Count() == sample.Length;

    public bool IsConstant => !SampleTexts.Distinct().Skip(1).Any();

    /// <summary>Whether the cells are whole numbers of which none repeats, as row numbers and identifiers are.</summary>
    public bool CouldIdentifyRows => IsUnique && SampleTexts.All(text => NumberText.Whole(NameBook.WithoutFraction(text)) is not null);

    /// <summary>The first number of a column that holds 7, 8, 9, …; null for any other.</summary>
    public long? CountsFrom
    {
        get
        {
            long? start = NumberAt(0);
            return start is not null && Cells.Spread(0, rows.Count).All(i => NumberAt(i) - i == start) ? start : null;
        }
    }

    /// <summary>The column in a message: its title in quotes, or its number.</summary>
    public string Description => title.Length > 0 ? Require.Quote(title) : $"{index + 1}";

    public IEnumerable<string> SampleTexts => sample.Select(row => grid[row, index].ToString());

    public static string Describe(IEnumerable<Column> columns) => string.Join(", ", columns.Take(20).Select(column => column.Description));

    private long? NumberAt(int i) => NumberText.Whole(NameBook.WithoutFraction(grid[rows[i], index]));
}
