namespace LeastCore.Api.Files.Sheets;

/// <summary>The names met in a file. Each is kept once, in the first of the spellings that differ only in letter case.</summary>
internal sealed class NameBook
{
    private readonly Import _import;
    private readonly LookAlikes _lookAlikes;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _met;
    private bool _isCaseNoted;

    public NameBook(Import import)
    {
        _import = import;
        _lookAlikes = new LookAlikes(import);
        StringComparer comparer = import.Query.Flag("matchCase") == true ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;
        _met = new HashSet<string>(comparer).GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>A cell as a name, which is refused if it is empty, an error or too long.</summary>
    public static ReadOnlySpan<char> Read(Grid grid, int row, int column, Limits limits)
    {
        ReadOnlySpan<char> name = grid[row, column];
        if (name.IsEmpty)
            throw new InvalidInputException(grid.Place(row, column), "Found an empty cell; expected a name.");
        if (grid.IsError(row, column))
            throw new InvalidInputException(grid.Place(row, column), $"Found {Require.Quote(name.ToString())}; expected a name.");
        if (name.Length > limits.NameLength)
            limits.RequireNameLength(name.Length, grid.Place(row, column));
        return WithoutFraction(name);
    }

    /// <summary>Data frames write the identifier 7 as 7.0.</summary>
    public static ReadOnlySpan<char> WithoutFraction(ReadOnlySpan<char> text) =>
        text is [.. var digits, '.', '0'] && !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9') ? digits : text;

    /// <summary>Names in the order met, unless they are whole numbers without a gap, which are put in rising order.</summary>
    public static string[] InOrder(IEnumerable<string> met)
    {
        string[] names = [.. met];
        long?[] numbers = [.. names.Select(name => NumberText.Whole(name))];
        bool areNumbered = !numbers.Contains(null) && numbers.Max() - numbers.Min() == names.Length - 1;
        return areNumbered ? [.. names.OrderBy(name => NumberText.Whole(name))] : names;
    }

    public string Spelling(ReadOnlySpan<char> name)
    {
        if (!_met.TryGetValue(name, out string? first))
        {
            first = name.ToString();
            _met.Set.Add(first);
            _lookAlikes.Meet(first);
        }
        else if (!_isCaseNoted && !name.SequenceEqual(first))
        {
            string pair = Import.Listed([first, name.ToString()]);
            _import.Note($"Names that differ only in letter case, such as {pair}, count as one. To keep them apart, set matchCase=true.");
            _isCaseNoted = true;
        }

        return first;
    }
}
