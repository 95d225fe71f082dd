using System.Globalization;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Formats.Json;

/// <summary>Takes the tokens of a Python literal one by one, passing over spaces and comments.</summary>
internal sealed partial class PythonTokens(string text, int start)
{
    private const int LongestToken = 1 << 22;

    public int Position { get; set; } = start;

    public bool TryTake(char mark)
    {
        SkipSpace();
        if (Position == text.Length || text[Position] != mark)
            return false;
        Position++;
        return true;
    }

    public void Take(char mark)
    {
        if (!TryTake(mark))
            throw Unexpected($"'{mark}'");
    }

    /// <summary>Takes an opening bracket, and gives the one that closes it.</summary>
    public char? TryTakeOpening() => TryTake('(') ? ')' : TryTake('[') ? ']' : TryTake('{') ? '}' : null;

    /// <summary>Takes the comma before the next item, or else the closing bracket.</summary>
    public bool HasItem(char closing, bool isFirst)
    {
        if (TryTake(closing))
            return false;
        if (isFirst)
            return true;
        Take(',');
        return !TryTake(closing);
    }

    /// <summary>Takes the name and the bracket of a call that leaves its argument's value as it is.</summary>
    public bool TryTakeCall() => TryTake(Call()) is not null;

    public void TakeEndOfCall() => _ = TryTake(EndOfCall()) ?? throw Unexpected("')'");

    public string? TryTakeString()
    {
        if (TryTake(Quoted()) is not { } quoted)
            return null;
        return Escape().Replace(quoted[1..^1], escape => escape.Groups["code"] is { Success: true } code
            ? $"{(char)int.Parse(code.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture)}"
            : escape.Value[1..]);
    }

    /// <summary>A number, True, False or None, as JSON spells it.</summary>
    public string TakeConstant()
    {
        int before = Position;
        string? word = TryTake(Word());
        if (word is "True" or "False" or "np.True_" or "np.False_")
            return word.Contains('T') ? "true" : "false";
        if (word is "None" or "nan" or "NaN" or "np.nan")
            return "null";
        string? digits = word?.Replace("_", "", StringComparison.Ordinal);
        if (double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            return number.ToString(CultureInfo.InvariantCulture);
        Position = before;
        throw Unexpected("a number, or a name in quotes");
    }

    public void TakeEnd()
    {
        SkipSpace();
        if (Position < text.Length)
            throw Unexpected("the end of the file");
    }

    public InvalidInputException Unexpected(string expected)
    {
        SkipSpace();
        int line = text.AsSpan(0, Position).Count('\n') + 1;
        string found = Position == text.Length ? "the end of the file" : Require.Quote(TryTake(Word()) ?? $"{text[Position]}");
        return new InvalidInputException($"row {line}", $"Found {found} in the Python dictionary; expected {expected}.", "unreadableFile");
    }

    private string? TryTake(Regex token)
    {
        SkipSpace();
        foreach (ValueMatch match in token.EnumerateMatches(text.AsSpan(Position)))
        {
            if (match.Length > LongestToken)
                throw new TooLargeException("file", "characters in a cell", match.Length, LongestToken);
            Position += match.Length;
            return text[(Position - match.Length)..Position];
        }

        return null;
    }

    private void SkipSpace()
    {
        bool isInComment = false;
        for (; Position < text.Length; Position++)
        {
            char next = text[Position];
            isInComment = next == '#' || (isInComment && next is not ('\n' or '\r'));
            if (!isInComment && !char.IsWhiteSpace(next))
                return;
        }
    }

    [GeneratedRegex("""
        \A(?:np\.|numpy\.)?
        (?:(?:frozenset|set|tuple|list|dict|OrderedDict|array|str_|float[0-9]*|u?int[0-9]+)\(
          |defaultdict\((?:<class\ '\w+'>|\w+),)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Call();

    [GeneratedRegex(@"\A(?:,\s*(?:dtype=[\w.']+\s*)?)?\)")]
    private static partial Regex EndOfCall();

    [GeneratedRegex("""\A(?:'(?>[^'\\\n]+|\\.)*'|"(?>[^"\\\n]+|\\.)*")""")]
    private static partial Regex Quoted();

    [GeneratedRegex("""\\(?:x(?<code>[0-9a-fA-F]{2})|u(?<code>(?![dD][89a-fA-F])[0-9a-fA-F]{4})|['"\\])""")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\A[-+\w.]+")]
    private static partial Regex Word();
}
