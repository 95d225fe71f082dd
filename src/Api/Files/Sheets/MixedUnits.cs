using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Stops amounts from being added up where the sheet itself says that their units differ.</summary>
internal static partial class MixedUnits
{
    private static readonly HashSet<string> UnitTitles = [.. "unit uom currency ccy einheit währung unité devise unidad moneda".Split(' ')];

    private static readonly HashSet<string> Measures = new(
        "s sec second min minute h hr hour d day week wh kwh mwh w kw mw m km mi mile kg t tonne lb".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static bool IsColumnOfUnits(Column column) => column.Title.Mentions(UnitTitles) && column.SampleTexts.Any(IsUnit);

    public static void RequireNone(Sheet sheet, Import import)
    {
        foreach (Column column in sheet.LeftOut.Where(IsColumnOfUnits))
            RequireOneUnit(sheet, column, import);
        RequireOneCurrency(sheet.PlayerColumns);
    }

    private static bool IsUnit(string text) => Currency.Is(text) || Title.IsAmong(text, Measures);

    private static void RequireOneUnit(Sheet sheet, Column column, Import import)
    {
        string[] units =
        [
            .. Enumerable.Range(0, sheet.Count).Select(i => sheet.Text(i, column).ToString())
                .Where(unit => unit.Length > 0)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Take(2),
        ];
        if (units.Length < 2)
            return;
        string message = $"The column {column.Description} gives the amounts in more than one unit, such as {Import.Listed(units)}. "
            + "Convert them to one; or, if they are in one already, name this column in ignoreColumns.";
        throw Import.Unsettled("ignoreColumns", message, import.Query.Adding("ignoreColumns", ColumnNames.Of(column)));
    }

    private static void RequireOneCurrency(IEnumerable<Column> players)
    {
        Column[] differing = [.. players.Where(column => Currency.Is(InBrackets(column))).DistinctBy(InBrackets).Take(2)];
        if (differing.Length < 2)
            return;
        string message = $"The columns {Column.Describe(differing)} are in different currencies. Convert them to one, and mend the titles.";
        throw new InvalidInputException("file", message);
    }

    private static string InBrackets(Column column) => LastBrackets().Match(column.Title.Text).Groups["inside"].Value;

    [GeneratedRegex(@"[(\[](?<inside>.{1,3})[)\]]$", RegexOptions.RightToLeft)]
    private static partial Regex LastBrackets();
}
