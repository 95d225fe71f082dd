using System.Globalization;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>
/// R's write.table, and the printouts of R and pandas, put no title above the names of the rows. A header also lacks a cell when
/// each row was cut at a decimal comma or inside a name, so more than the count must show it.
/// </summary>
internal static class RowNames
{
    public static bool LackTitle(IReadOnlyList<Line> start, Separator separator)
    {
        if (start is not [Line header, _, _, ..] || start.Skip(1).Any(row => row.Cells.Length != header.Cells.Length + 1))
            return false;
        Line[] rows = [.. start.Skip(1)];
        bool areRowsNumbered = AreNumbered([.. rows.Select(row => row.Cells[0])]);
        bool areNamesQuoted = header.Raw.TrimEnd().EndsWith('"') && start.All(line => line.StartsQuoted);
        if (areNamesQuoted)
            return areRowsNumbered || separator != Separator.Comma || header.Cells.Length == 1 || !HasCutNumbers(rows, separator);
        if ((separator != Separator.Space && separator != Separator.Tab) || header.Cells.Length < 2)
            return false;
        if (header.HasNumber)
            return AreNumbered(header.Cells) && header.Raw.StartsWith(' ');
        return !HasCutNumbers(rows, separator) && (areRowsNumbered || rows.All(IsNameAndNumbers));
    }

    public static bool AreNumbered(string[] labels) =>
        labels[0] is "0" or "1"
        && labels.SequenceEqual(Enumerable.Range(labels[0][0] - '0', labels.Length).Select(i => i.ToString(CultureInfo.InvariantCulture)));

    private static bool IsNameAndNumbers(Line row) =>
        !NumberText.IsNumber(row.Cells[0]) && row.Cells.Skip(1).All(cell => NumberText.IsNumber(cell));

    /// <summary>Whether the last two cells of every row could be one number that was cut at its comma, or at the space in 12 500.</summary>
    private static bool HasCutNumbers(Line[] rows, Separator separator) =>
        rows.All(row => NumberText.IsNumber($"{row.Cells[^2]}{separator.Mark}{row.Cells[^1]}"));
}
