using System.Globalization;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Names as they are met in cells.</summary>
internal static class NameBook
{
    /// <summary>A cell as a name. Data frames write the identifier 7 as 7.0.</summary>
    public static string Read(Grid grid, int row, int column) => grid[row, column] switch
    {
        [] => throw new InvalidInputException(grid.Place(row, column), "Found an empty cell; expected a name."),
        [.. var digits, '.', '0'] when !digits.IsEmpty && !digits.ContainsAnyExceptInRange('0', '9') => digits.ToString(),
        var name => name.ToString(),
    };

    /// <summary>The column that names the rows: the one given, the best titled, or the first of text in which no cell repeats.</summary>
    public static int? FindColumn(Records records)
    {
        if (records.IsDeclined(Role.Name))
            return null;
        if (records.Given(Role.Name) is { } given)
            return given;
        int[] titled = [.. records.Titled(Role.Name).OrderBy(column => Role.Name.Rank(records.Title(column)))];
        IEnumerable<int> texts = records.Free.Where(column => !records.IsNumeric(column) && !Role.Spare.IsMentionedIn(records.Title(column)));
        int found = titled.Concat(texts).Where(IsUnique).Concat(titled).Concat(records.HasHeader ? [] : texts).FirstOrDefault(-1);
        return found >= 0 ? records.Take(Role.Name, found) : null;

        bool IsUnique(int column) => records.Sample.Select(row => records.Grid[row, column].ToString()).Where(name => name.Length > 0).Distinct().Count() == records.Sample.Count();
    }

    /// <summary>A name a row, each unique; null without a column.</summary>
    public static string[]? Players(Records records, int? column, Import import)
    {
        import.RequirePlayers(records.Count);
        if (column is not { } names)
        {
            import.Note("The players are numbered from 1, in the order of the rows.");
            return null;
        }

        var rowOf = new OrderedDictionary<string, int>(records.Count);
        foreach (int row in records.Rows)
        {
            string name = Read(records.Grid, row, names);
            if (!rowOf.TryAdd(name, row))
            {
                throw new InvalidInputException(
                    records.Grid.Place(row, names),
                    $"Found the name {Require.Quote(name)} again, after row {records.Grid.NumberOf(rowOf[name])}. Make the names unique, or set nameColumn=none to number the rows.");
            }
        }

        return [.. rowOf.Keys];
    }

    /// <summary>Names in the order met, unless they are whole numbers without a gap, which are put in rising order.</summary>
    public static string[] InOrder(IEnumerable<string> met)
    {
        string[] names = [.. met];
        long?[] numbers = [.. names.Select(name => WholeNumber(name))];
        return !numbers.Contains(null) && numbers.Max() - numbers.Min() == names.Length - 1 ? [.. names.OrderBy(name => WholeNumber(name))] : names;
    }

    public static long? WholeNumber(ReadOnlySpan<char> text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : null;

    /// <summary>Maps each name to the first one met that differs from it only in letter case.</summary>
    public static Func<string, string> FirstSpelling(Import import)
    {
        var met = new HashSet<string>(import.Query.Flag("matchCase") == true ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        var lookAlikes = new LookAlikes(import);
        bool isNoted = false;
        return name =>
        {
            if (met.Add(name) || !met.TryGetValue(name, out string? first))
            {
                lookAlikes.Meet(name);
                return name;
            }

            if (first != name && !isNoted)
            {
                import.Note($"Names that differ only in letter case, such as {Import.Listed([first, name])}, count as one. To keep them apart, set matchCase=true.");
                isNoted = true;
            }

            return first;
        };
    }
}
