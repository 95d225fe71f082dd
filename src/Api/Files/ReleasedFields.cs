namespace LeastCore.Api.Files;

/// <summary>The wording and order of the fields in release 1.0's OpenAPI document, which may only gain lines. Add nothing here.</summary>
internal static class ReleasedFields
{
    private const string ByColumn = "by its title, its number from 1 or its letter.";

    public static OrderedDictionary<string, string> Descriptions { get; } = new()
    {
        ["type"] = "table, sampled, scheduling, matroid, pairwise, voting, facility or congestion. A JSON game names its own.",
        ["sense"] = "cost or profit. Required for table and sampled.",
        ["order"] = "For bare values and .npy: binary, lexicographic or sizeThenBinary.",
        ["players"] = "Names, separated by commas: for a table that numbers its players, or to pick the columns of a matrix.",
        ["members"] = "How a coalition is written: names, mask (5 is players 1 and 3), bits (110 is players 1 and 2) or characters (AB).",
        ["subtractEmptyValue"] = "true takes the empty coalition's value off every value.",
        ["quota"] = "For voting: the weight that wins.",
        ["kind"] = "For matroid: deadline or graphic. For congestion, the cost: power, piecewiseLinear or queue.",
        ["coefficient"] = "For a power or queue cost.",
        ["exponent"] = "For a power cost.",
        ["capacity"] = "For a queue cost.",
        ["breakpoints"] = "For a piecewiseLinear cost, separated by commas.",
        ["slopes"] = "For a piecewiseLinear cost, separated by commas.",
        ["coalitionColumn"] = $"The coalitions, {ByColumn}",
        ["valueColumn"] = $"The values, {ByColumn} For bare values, all reads every cell, row by row.",
        ["nameColumn"] = $"The names, {ByColumn} none numbers the rows.",
        ["timeColumn"] = $"The processing times, {ByColumn}",
        ["weightColumn"] = $"The weights, profits, votes or pair costs, {ByColumn} none makes each 1.",
        ["deadlineColumn"] = $"The deadlines, {ByColumn}",
        ["fromColumn"] = $"One end of each edge, {ByColumn}",
        ["toColumn"] = $"The other end of each edge, {ByColumn}",
        ["ignoreColumns"] = "Columns to leave out, separated by commas.",
        ["sheet"] = "A workbook's sheet, by its name or its number from 1.",
        ["headerRow"] = "The number of the row that holds the column titles; 0 if there is none.",
        ["totalRow"] = "true skips the last row; false reads it whatever its name.",
        ["matchCase"] = "true keeps apart names that differ only in letter case.",
        ["separator"] = "comma, semicolon, tab, pipe, equals, colon, space or none.",
        ["decimal"] = "The decimal mark: point or comma.",
        ["encoding"] = "Such as utf-8, windows-1250 or shift_jis.",
    };
}
