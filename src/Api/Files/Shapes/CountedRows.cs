using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A row a player, with one amount. A count column makes a row stand for so many players alike.</summary>
/// <param name="Players">Unique names; null if the rows have none.</param>
/// <param name="Amounts">One a player, each 0 or more.</param>
internal sealed partial record CountedRows(string[]? Players, double[] Amounts)
{
    public static Role Count { get; } = new(
        "count",
        "counts",
        "count n anzahl numberofclaim numberofcreditor numberofclaimant numberofaircraft "
            + "| movement landing takeoff flight quantity qty frequency multiplicity")
    {
        Default = 1,
        Need = Need.IfTitled,
        IsRate = true,
    };

    public static SheetShape ShapeFor(Role amount) => new(Roles.Name, amount, Count) { MayRunAcross = true };

    public static CountedRows Read(Sheet sheet, Role amount, Import import)
    {
        string[]? names = sheet.Players();
        if (names is null)
            RequireNoOtherShape(sheet, amount, import);
        double[] amounts = sheet.Numbers(amount, NamedAmounts.NotNegative);
        if (!sheet.Has(Count))
        {
            AskAboutLikelyCounts(sheet, import);
            return new CountedRows(names, amounts);
        }

        if (sheet[Count] is { Title.Text.Length: 1, CountsFrom: 0 or 1 } counter && import.Query.Peek(Count.Field) is null)
            throw AskIfCounts(counter);
        double[] given = sheet.Numbers(Count, CountFault);
        import.RequirePlayers((long)given.Sum());
        int[] counts = Array.ConvertAll(given, count => (int)count);
        import.Note($"Each row stands for as many players as its count says, {counts.Sum()} in all. Each of them gets a share of its own.");
        return new CountedRows(
            names is null ? null : Numbered(names, counts, import.Limits),
            [.. amounts.SelectMany((each, row) => Enumerable.Repeat(each, counts[row]))]);
    }

    /// <summary>A spare column titled "Count" or "Number of …" may hold counts or something else, so it gets a question.</summary>
    public static void AskAboutLikelyCounts(Sheet sheet, Import import)
    {
        if (!sheet.HasHeader || import.Query.Peek(Count.Field) is not null)
            return;
        foreach (Column column in sheet.LeftOut.Where(column => column.IsNumeric))
        {
            bool numbersTheRows = Enumerable.Range(0, sheet.Count).All(i => NumberText.Whole(sheet.Text(i, column)) == i + 1);
            if (!numbersTheRows && (Count.IsDefinedBy(column.Title) || NumberTitle().IsMatch(column.Title.Text)))
                throw AskIfCounts(column);
        }
    }

    /// <summary>Rows without names but with several other numbers are more likely edges or coalitions than players.</summary>
    private static void RequireNoOtherShape(Sheet sheet, Role amount, Import import)
    {
        Column[] unused = [.. sheet.LeftOut.Where(column => column is { IsNumeric: true, IsTitledAsAside: false, Title.IsBlank: false })];
        if (unused.Length < 2 || import.Query.Peek(amount.Field) is not null)
            return;
        string message = $"The rows have no names, and the columns {Column.Describe(unused)} have no use in this type of game. "
            + $"Choose another type, or set {amount.Field} if each row is a player all the same.";
        throw Import.Unsettled(amount.Field, message, ColumnNames.Of(sheet[amount]));
    }

    private static string? CountFault(double count) =>
        double.IsInteger(count) && count is >= 0 and <= int.MaxValue ? null : $"Found {count}; a count is a whole number, 0 or more.";

    /// <summary>Names are repeated, so they are held to the room that the same game would have as JSON.</summary>
    private static string[] Numbered(string[] names, int[] counts, Limits limits)
    {
        long characters = names.Zip(counts, (name, count) => (long)name.Length * count).Sum();
        if (characters > limits.JsonBytes)
            throw new TooLargeException("file", "characters in the repeated names", characters, limits.JsonBytes);
        return [.. names.SelectMany((name, row) => Copies(name, counts[row]))];

        static IEnumerable<string> Copies(string name, int count) =>
            count == 1 ? [name] : Enumerable.Range(1, count).Select(copy => $"{name} #{copy}");
    }

    private static InvalidInputException AskIfCounts(Column column)
    {
        string message = $"The column {column.Description} may say how many players each row stands for. "
            + $"Set {Count.Field} to it, or to none for one player a row.";
        return Import.Unsettled(Count.Field, message, column.Title.Text, "none");
    }

    [GeneratedRegex(@"^(?:number|num|#)$|^(?:number|no\.?|#)[ _]of[ _]", RegexOptions.IgnoreCase)]
    private static partial Regex NumberTitle();
}
