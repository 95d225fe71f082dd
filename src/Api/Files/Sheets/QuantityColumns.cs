using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Columns among the players' that measure something else, as "Max capacity" and "Outdoors (°C)" do.</summary>
internal static partial class QuantityColumns
{
    /// <summary>Those that stand out from the others. Where all are alike, as "A load" and "B load" are, all are players.</summary>
    public static Column[] Among(Column[] players, IReadOnlySet<string> quantities)
    {
        Func<Column, bool>[] marks = [EndsInQuantity, HasOtherUnit, HoldsPercentages];
        return marks.Select(mark => players.Where(mark).ToArray()).FirstOrDefault(StandOut) ?? [];

        bool StandOut(Column[] marked) => marked.Length > 0 && marked.Length < players.Length;

        // With a capital the word may be a name, as in Ann Price.
        bool EndsInQuantity(Column column) => column.Title.Words is [_, .., string last]
            && Title.IsAmong(last, quantities)
            && column.Title.Text.Contains(last, StringComparison.Ordinal);
    }

    private static bool HasOtherUnit(Column column) => OtherUnit().IsMatch(column.Title.Text);

    private static bool HoldsPercentages(Column column) => column.SampleTexts.Take(3).Any(text => NumberText.IsPercentage(text));

    /// <summary>No game's amounts are in these.</summary>
    [GeneratedRegex(@"[(\[](?:%|° ?[CF]|Hz|km|[kM]?VArh?|[kM]?varh?|W/m[2²]|k?g[^)\]]{0,6}/kWh|m/s)[)\]]")]
    private static partial Regex OtherUnit();
}
