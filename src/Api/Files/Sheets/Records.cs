using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Files.Sheets;

/// <summary>A grid's rows of data, whose columns are handed out by role. A column is handed out once.</summary>
internal sealed class Records
{
    private readonly Import _import;
    private readonly Layout _layout;
    private readonly List<int> _free;

    public Records(Grid grid, Layout layout, Import import)
    {
        (Grid, _layout, _import) = (grid, layout, import);
        int width = layout.Header is { } header ? grid.Width(header) : Sample.CountBy(grid.Width).MaxBy(same => (same.Value, same.Key)).Key;
        if (grid.Separator is { } separator)
            RequireWidth(width, separator);
        Width = Math.Max(width, Rows.Max(grid.Width));
        _free = [.. Enumerable.Range(0, Width).Where(column => Title(column).Length > 0 || Rows.Any(row => !grid[row, column].IsEmpty))];
        foreach (string ignored in import.Query.List("ignoreColumns") ?? [])
            _free.Remove(Locate("ignoreColumns", ignored));
    }

    public Grid Grid { get; }

    public bool HasHeader => _layout.Header is not null;

    public int Count => _layout.End - _layout.First;

    public int Width { get; }

    public IEnumerable<int> Rows => Enumerable.Range(_layout.First, Count);

    public IEnumerable<int> Sample => Layout.Spread(_layout.First, _layout.End);

    /// <summary>The columns not yet handed out.</summary>
    public IReadOnlyList<int> Free => _free;

    /// <summary>The free columns of numbers that could be data: not a row counter, and not titled as something else.</summary>
    public int[] Candidates => [.. _free.Where(column => IsNumeric(column) && !(HasHeader && (Title(column).Length == 0 ? IsCounter(column) : IsTitledAsOther(Title(column)))))];

    public int RowAt(int index) => _layout.First + index;

    public string Title(int column) => _layout.Header is { } header ? Grid[header, column].ToString() : "";

    public string TitlePlace(int column) => Grid.Place(_layout.Header ?? _layout.First, column);

    public string Describe(IEnumerable<int> columns) => string.Join(", ", columns.Take(20).Select(column => Title(column) is [_, ..] title ? Require.Quote(title) : $"{column + 1}"));

    public bool IsNumeric(int column) => Sample.Count(row => Grid.IsNumber(row, column)) is > 0 and int numbers && numbers >= Sample.Count(row => Grid.IsText(row, column));

    /// <summary>Whether the column holds 0, 1, 2, … or 1, 2, 3, ….</summary>
    public bool IsCounter(int column) => NumberText.Parse(Grid[RowAt(0), column], '.') is (0 or 1) and double start
        && Sample.All(row => NumberText.Parse(Grid[row, column], '.') == start + row - _layout.First);

    public bool IsDeclined(Role role) => "none".Equals(_import.Query[role.Field], StringComparison.OrdinalIgnoreCase);

    /// <summary>The column that the query names for the role, if it does.</summary>
    public int? Given(Role role)
    {
        if (_import.Query[role.Field] is not { } name || IsDeclined(role))
            return null;
        int column = Locate(role.Field, name);
        return _free.Remove(column) ? column : throw new InvalidInputException(role.Field, $"The column {Describe([column])} is empty, or has another use; name a column of {role.Meaning}.");
    }

    /// <summary>The free columns whose titles fit the role: those that are a usual title, or else those that mention one.</summary>
    public int[] Titled(Role role, Func<int, bool>? suits = null)
    {
        int[] suitable = [.. _free.Where(suits ?? (_ => true))];
        int[] exact = [.. suitable.Where(column => role.Rank(Title(column)) is not null)];
        return exact.Length > 0 ? exact : [.. suitable.Where(column => role.IsMentionedIn(Title(column)) && !Role.Spare.IsMentionedIn(Title(column)))];
    }

    /// <summary>The one column whose title fits the role, if any does.</summary>
    public int? ByTitle(Role role, Func<int, bool>? suits = null) => Titled(role, suits) switch
    {
        [] => null,
        [int only] => Take(role, only),
        int[] several => throw Unsettled(role, several),
    };

    /// <summary>The one candidate that is left for the role.</summary>
    public int ByElimination(Role role, int[] candidates) => candidates is [int only] ? Take(role, only) : throw Unsettled(role, candidates);

    public int Take(Role role, int column)
    {
        _free.Remove(column);
        _import.Note($"Took the {role.Meaning} from column {Describe([column])}.");
        return column;
    }

    public void Take(IEnumerable<int> columns) => _free.RemoveAll(columns.ToHashSet().Contains);

    public InvalidInputException Unsettled(Role role, int[] candidates) => Import.Unsettled(
        role.Field,
        candidates.Length > 0
            ? $"The {role.Meaning} could be in the columns {Describe(candidates)}. Set {role.Field} to one of them."
            : $"Found no column of {role.Meaning}; the columns are {Describe(Enumerable.Range(0, Width))}. Add one, or set {role.Field} to it{(role.Field == "weightColumn" ? ", or to none to make each 1" : "")}.");

    /// <summary>A reader for the numbers in these columns. Every column has its role by now, so the others are noted as left out.</summary>
    public NumberReader Numbers(params int[] columns)
    {
        if (_free.Count > 0)
            _import.Note($"Left out the column{(_free.Count == 1 ? "" : "s")} {Describe(_free)}.");
        return new NumberReader(Grid, Rows.SelectMany(row => columns.Select(column => (row, column))), _import);
    }

    public double[] Read(NumberReader numbers, int column, Func<double, string?> fault) => [.. Rows.Select(row => numbers.Read(row, column, fault))];

    /// <summary>The column that a query field names by its title, its number or its letter.</summary>
    public int Locate(string field, string name)
    {
        name = name.Trim();
        int[] titled = [.. Enumerable.Range(0, Width).Where(column => Title(column).Equals(name, StringComparison.OrdinalIgnoreCase))];
        if (titled.Length > 1)
            throw Import.Unsettled(field, $"The columns {titled[0] + 1} and {titled[1] + 1} are both titled {Require.Quote(name)}. Set {field} to a number.");
        int number = titled is [int only] ? only + 1
            : int.TryParse(name, out int counted) ? counted
            : name.Length <= 2 && name.All(char.IsAsciiLetter) ? name.Aggregate(0, (sum, letter) => (26 * sum) + (letter & 31))
            : 0;
        return number >= 1 && number <= Width
            ? number - 1
            : throw new InvalidInputException(field, $"Found {Require.Quote(name)}; the columns are {Describe(Enumerable.Range(0, Width))}.");
    }

    private static bool IsTitledAsOther(string title) => Role.Spare.IsMentionedIn(title) || Role.Deadline.IsMentionedIn(title) || Role.Name.Rank(title) is not null;

    /// <summary>A cell too many means that a separator stood inside a cell, and that the cells after it have moved.</summary>
    private void RequireWidth(int width, Separator separator)
    {
        foreach (int row in Rows)
        {
            if (Grid.Width(row) > width || (separator == Separator.Space && Grid.Width(row) < width))
            {
                throw new InvalidInputException(
                    Grid.Place(row, Math.Min(width, Grid.Width(row))),
                    $"Found {Grid.Width(row)} cells in this row, and {width} in {(HasHeader ? "the header" : "most others")}. Fill and title every column, and put quotes around a cell that has a {separator.Name} in it.");
            }
        }
    }
}
