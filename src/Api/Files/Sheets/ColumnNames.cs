namespace LeastCore.Api.Files.Sheets;

/// <summary>How a query names a column: by its title, its number from 1 or its letter.</summary>
internal static class ColumnNames
{
    private const int LongestTitle = 100;

    /// <summary>A name for a question's choices.</summary>
    public static string Of(Column column) =>
        column.Title.Text is { Length: > 0 and <= LongestTitle } title && !title.Contains(',') ? title : $"{column.Index + 1}";

    /// <summary>A name for each column; a title that repeats gives way to the number.</summary>
    public static IEnumerable<string> Of(IReadOnlyList<Column> columns)
    {
        ILookup<string, Column> byName = columns.ToLookup(Of, StringComparer.OrdinalIgnoreCase);
        return columns.Select(column => byName[Of(column)].Count() == 1 ? Of(column) : $"{column.Index + 1}");
    }

    /// <summary>The index of the column that a field names.</summary>
    public static int Locate(string field, string name, Header header, int width)
    {
        name = name.Trim();
        int[] titled = [.. Enumerable.Range(0, width).Where(i => header.TitleOf(i).Equals(name, StringComparison.OrdinalIgnoreCase))];
        if (titled.Length > 1)
        {
            string message = $"Several columns are titled {Require.Quote(name)}. Set {field} to the number of one.";
            throw Import.Unsettled(field, message, titled.Select(column => $"{column + 1}"));
        }

        long number = titled is [int only] ? only + 1 : NumberText.Whole(name) ?? NumberOfLetters(name);
        if (number >= 1 && number <= width)
            return (int)number - 1;
        string columns = header.Row is null ? $"1 to {width}" : Import.Listed(header.Titles);
        throw new InvalidInputException(field, $"Found {Require.Quote(name)}; the columns are {columns}.");
    }

    /// <summary>A is 1 and AB is 28, as in a spreadsheet. Any other text is 0.</summary>
    private static int NumberOfLetters(string name) => name.Length <= 2 && name.All(char.IsAsciiLetter)
        ? name.Aggregate(0, (number, letter) => (26 * number) + (char.ToUpperInvariant(letter) - 'A' + 1))
        : 0;
}
