using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Tells one number a line from two. The lines 2,5 and 12 500 can be either, so something else must show which.</summary>
internal static class OneColumn
{
    private static readonly string[] FieldsForPairs = ["members", "coalitionColumn", "nameColumn", "fromColumn", "weightColumn"];

    public static bool Fits(string[] lines, Import import)
    {
        string[] titles = [.. lines.TakeWhile(line => !NumberText.IsNumber(line))];
        string[] numbers = [.. lines[titles.Length..].Select(line => line.Trim())];
        if (numbers.Length < 3 || titles.Length >= numbers.Length || !numbers.All(line => NumberText.IsNumber(line)))
            return false;

        // In "EUR 41" above "USD 33", the currencies are names.
        if (numbers.DistinctBy(line => Currency.Of(line).ToString()).Count(line => !Currency.Of(line).IsEmpty) > 1)
            return false;

        // The last line of a sample may be cut off.
        if (import.Query.Peek("decimal") is not null || numbers.SkipLast(1).Any(line => !line.AsSpan().ContainsAny(',', ' ')))
            return true;
        if (FieldsForPairs.Any(field => import.Query.Peek(field) is not null))
            return false;
        string? header = titles.LastOrDefault()?.Trim();
        if (numbers.All(line => line.Contains(' ', StringComparison.Ordinal)))
            return HasSpacesInNumbers(numbers, header, import);
        return header is not null && !header.Contains(',', StringComparison.Ordinal);
    }

    private static bool HasSpacesInNumbers(string[] numbers, string? header, Import import)
    {
        string[][] pieces = [.. numbers.Select(line => TextFile.Words(line, import.Limits))];
        int width = pieces[0].Length;
        bool hasPieceThatIsNoNumber = pieces.Any(line => !line.All(StandsAlone));
        bool isRagged = pieces.Any(line => line.Length != width);
        if (hasPieceThatIsNoNumber || isRagged || (header is not null && TextFile.Words(header, import.Limits).Length == 1))
            return true;
        string[] firsts = [.. pieces.Select(line => line[0])];
        if (RowNames.AreNumbered(firsts[..3]) && firsts.Distinct().Count() == firsts.Length)
            return false;

        // Only a list of values has an order.
        if (import.Query.Peek("order") is not null)
            return true;
        throw Import.Unsettled(
            "separator",
            $"A line such as {Require.Quote(numbers[0])} can be one number or {width}. Set separator=none for one, or separator=space.",
            ["none", "space"]);
    }

    private static bool StandsAlone(string piece) => !NumberText.HasLeadingZero(piece) && NumberText.IsNumber(piece);
}
