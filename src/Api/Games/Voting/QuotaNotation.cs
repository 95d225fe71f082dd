using System.Text.RegularExpressions;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Voting;

/// <summary>A vote as textbooks write it, with the quota first: [12; 4, 4, 4, 2, 2, 1].</summary>
internal sealed partial record QuotaNotation(double Quota, double[] Votes)
{
    /// <summary>A longer text is left to the reader of rows, which holds it to the limit on columns.</summary>
    private const int LongestText = 1 << 22;

    /// <summary>Null for any other text.</summary>
    public static QuotaNotation? TryRead(string? text)
    {
        if (text is not { Length: <= LongestText } || Start().Match(text) is not { Success: true } start)
            return null;
        string list = text[start.Length..].TrimEnd();
        bool isBracketed = start.Groups["bracket"].Success;
        if (isBracketed ? list is not [.., ']' or ')'] : !IsOneSpacedLine(list))
            return null;
        double?[] votes = [.. Pieces(isBracketed ? list[..^1].Trim() : list.Trim()).Select(NumberOf)];
        if (votes.Length < 2 || votes.Contains(null) || NumberOf(start.Groups["quota"].Value) is not { } quota)
            return null;
        return new QuotaNotation(quota, [.. votes.Select(number => number!.Value)]);
    }

    /// <summary>Without brackets or spaces, 41;33,5 may be a row of two numbers.</summary>
    private static bool IsOneSpacedLine(string list) =>
        list.StartsWith(' ') && list.AsSpan(1).Contains(' ') && !list.AsSpan().ContainsAny('\r', '\n');

    /// <summary>Where spaces part the votes, a comma between digits stands in a number.</summary>
    private static string[] Pieces(string list) => list.Any(char.IsWhiteSpace) ? SpacedGap().Split(list) : list.Split(',');

    private static double? NumberOf(string piece) => NumberText.HasLeadingZero(piece) ? null : NumberText.Parse(piece, '.');

    [GeneratedRegex(@"\A(?>\s*)(?:(?>\w+ *)= *)?(?<bracket>[\[(])? *(?<quota>[0-9][0-9.,]{0,30}) *[;:|]")]
    private static partial Regex Start();

    [GeneratedRegex(@",?\s+")]
    private static partial Regex SpacedGap();
}
