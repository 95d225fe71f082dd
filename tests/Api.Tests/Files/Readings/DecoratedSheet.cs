using System.Globalization;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Writes a plain sheet as a person or a program might: with totals, row numbers, titles and other spellings of numbers.</summary>
/// <param name="titles">The header.</param>
/// <param name="rows">Rows whose first cells are text, and whose others are whole numbers.</param>
/// <param name="random">Picks the decorations.</param>
internal sealed class DecoratedSheet(string[] titles, IEnumerable<object[]> rows, Random random)
{
    private static readonly string[] WordsForSum = ["Total", "SUM", "Grand total", "Total of all", "Summe", "All rows", "EU total", ""];
    private static readonly string[] WordsForMean = ["Average", "Mean", "avg."];
    private static readonly List<object>[][] RowsAbove = [[["Our plan"], []], [["Year", "2031"]], [["Office", "East"], ["Week", "7"]]];

    private readonly List<List<object>> _data = [.. rows.Select(row => row.ToList())];
    private readonly List<object> _header = [.. titles];

    /// <summary>Whether the columns of numbers are players, which may be added up and may not be moved or go without titles.</summary>
    public bool HasPlayerColumns { get; init; }

    public string Write()
    {
        if (HasPlayerColumns && Sometimes())
            AddColumnOfSums(Pick(["Total", "Row sum", "All sites"]));
        List<List<object>> sheet = WithTotals();
        bool hasDefaultHeader = !HasPlayerColumns && random.Next(6) == 0;
        sheet.Insert(0, hasDefaultHeader ? [.. Enumerable.Range(0, _header.Count).Select(column => $"{column}")] : _header);
        if (Sometimes())
            AddRowNumbers(sheet, hasDefaultHeader ? "" : Pick(["", "ID", "No.", "#", "Row"]));
        if (!hasDefaultHeader && Sometimes())
            sheet = [.. sheet.Select((row, i) => (List<object>)[.. row, i == 0 ? "Remarks" : Pick(["", "checked", "total loss"])])];
        if (!hasDefaultHeader && Sometimes())
            sheet.InsertRange(0, Pick(RowsAbove));
        if (Sometimes())
            sheet.Add(["Source: made up"]);

        string separator = Pick([",", ";", "\t"]);
        string format = Pick(["0", "0", "0.00", "#,0", "$0", "0;(0);-"]);
        var marks = new NumberFormatInfo { NumberDecimalSeparator = separator == ";" ? "," : ".", NumberGroupSeparator = " " };
        return string.Join('\n', sheet.Select(row => string.Join(separator, row.Select(Cell))));

        string Cell(object cell) => cell switch
        {
            int number => number.ToString(format, marks),
            double mean => mean.ToString("0.00", marks),
            _ => $"{cell}".Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : $"{cell}",
        };
    }

    /// <summary>A row with a label, and a statistic of the given rows under each column of numbers.</summary>
    private static List<object> Summary(string label, List<List<object>> parts, Func<IEnumerable<int>, object> statistic) =>
        [.. parts[0].Select((cell, column) => cell is int ? statistic(parts.Select(row => (int)row[column])) : column == 0 ? label : "")];

    private List<List<object>> WithTotals()
    {
        List<List<object>> sheet = [.. _data];
        if (_data.Count > 3 && Sometimes())
        {
            int cut = random.Next(2, _data.Count - 1);
            sheet.Insert(cut, Summary("Subtotal", _data[..cut], parts => parts.Sum()));
            sheet.Add(Summary("Subtotal", _data[cut..], parts => parts.Sum()));
        }

        if (random.Next(2) == 0)
            sheet.Insert(Sometimes() ? 0 : sheet.Count, Summary(Pick(WordsForSum), _data, parts => parts.Sum()));
        if (Sometimes())
            sheet.Add(Summary(Pick(WordsForMean), _data, parts => parts.Average()));
        return sheet;
    }

    private void AddColumnOfSums(string title)
    {
        _header.Add(title);
        _data.ForEach(row => row.Add(row.OfType<int>().Sum()));
    }

    private void AddRowNumbers(List<List<object>> sheet, string title)
    {
        int first = title.Length == 0 ? 0 : Pick([1, 101]);
        for (int i = 0; i < sheet.Count; i++)
            sheet[i] = [i == 0 ? title : $"{first + i - 1}", .. sheet[i]];
    }

    private bool Sometimes() => random.Next(4) == 0;

    private T Pick<T>(T[] options) => options[random.Next(options.Length)];
}
