namespace LeastCore.Api.Files.Sheets;

/// <summary>The rows that a query field lists, as in <c>7,10-12</c>.</summary>
internal sealed class RowNumbers(string queryField, string[] entries)
{
    private readonly (long First, long Last)[] _ranges = [.. entries.Select(entry => Parse(queryField, entry))];

    public bool IsEmpty => _ranges.Length == 0;

    public bool Contains(int number)
    {
        foreach ((long first, long last) in _ranges)
        {
            if (number >= first && number <= last)
                return true;
        }

        return false;
    }

    private static (long First, long Last) Parse(string field, string entry)
    {
        string[] ends = entry.Split('-', 2, StringSplitOptions.TrimEntries);
        if (NumberText.Whole(ends[0]) is { } first && NumberText.Whole(ends[^1]) is { } last && first <= last)
            return (first, last);
        throw new InvalidInputException(field, $"Found {Require.Quote(entry)}; expected a row's number, or a range such as 10-12.");
    }
}
