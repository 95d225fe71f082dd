using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>Latitudes and longitudes as maps and receivers write them: −1.5, 1.5° W, W 1.5, 1°30′15″W, or W in a column beside.</summary>
internal static partial class Degrees
{
    /// <summary>Takes the column after an axis if it holds just its hemispheres: two letters, the positive one first.</summary>
    public static void TakeHemispheres(SheetDraft draft, Role axis, string hemispheres)
    {
        Column? next = draft.Open.FirstOrDefault(column => column.Index == draft[axis].Index + 1);
        if (next is not null && next.SampleTexts.All(text => text is [char letter] && hemispheres.Contains(letter)))
            draft.Assign(RoleOf(hemispheres), next);
    }

    public static double[] Read(Sheet sheet, Column column, string hemispheres, Func<double, string?> fault)
    {
        Role ofSides = RoleOf(hemispheres);
        Column? sides = sheet.Has(ofSides) ? sheet[ofSides] : null;
        return [.. Enumerable.Range(0, sheet.Count).Select(ReadAt)];

        double ReadAt(int row)
        {
            if (sides is null && sheet.Grid.IsNumber(sheet.RowAt(row), column.Index))
                return sheet.Number(row, column, fault);
            string text = $"{sheet.Text(row, column)}{(sides is null ? [] : sheet.Text(row, sides))}";
            string message = $"Found {Require.Quote(text)}; expected degrees, as in -1.5, 1.5 {hemispheres[1]} or 1°30'{hemispheres[1]}.";
            double degrees = Parse(text, hemispheres) ?? throw new InvalidInputException(sheet.Place(row, column), message);
            return fault(degrees) is { } wrong ? throw new InvalidInputException(sheet.Place(row, column), wrong) : degrees;
        }
    }

    /// <summary>It is told by its cells, whatever its title.</summary>
    private static Role RoleOf(string hemispheres) => new($"hemisphere{hemispheres}", "hemispheres", "") { HoldsLabels = true };

    /// <summary>Null unless the text has at most one sign or letter, and that letter belongs to the axis.</summary>
    private static double? Parse(string text, string hemispheres)
    {
        Match angle = Angle().Match(text);
        CaptureCollection sides = angle.Groups["side"].Captures;
        if (!angle.Success || sides.Count > 1 || sides.Any(side => !$"{hemispheres}-−".Contains(side.Value, StringComparison.Ordinal)))
            return null;
        double minutes = Part("minutes");
        double seconds = Part("seconds");
        if (minutes >= 60 || seconds >= 60)
            return null;
        double size = Part("degrees") + (minutes / 60) + (seconds / 3600);
        return sides is [{ Value: [char letter] }] && letter != hemispheres[0] ? -size : size;

        double Part(string name) => NumberText.Parse(angle.Groups[name].Value.Replace(',', '.'), '.') ?? 0;
    }

    [GeneratedRegex("""
        ^(?<side>[NSEW−-])?\ ?(?<degrees>[0-9]{1,3}(?:[.,][0-9]{1,20})?)
        (?:\ ?[°º](?:\ ?(?<minutes>[0-9]{1,2}(?:[.,][0-9]{1,20})?)\ ?['′’]
          (?:\ ?(?<seconds>[0-9]{1,2}(?:[.,][0-9]{1,20})?)\ ?(?:["″”]|''))?)?)?
        \ ?(?<side>[NSEW])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Angle();
}
