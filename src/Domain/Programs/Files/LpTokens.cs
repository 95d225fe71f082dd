using System.Buffers;

namespace LeastCore.Domain.Programs.Files;

internal enum LpKind
{
    Name,
    Number,
    Sign,

    /// <summary>Its text is one of &lt;, &gt; and =, however it was written.</summary>
    Relation,

    Colon,
    End,
}

/// <param name="Kind">What it is.</param>
/// <param name="Text">How it is written.</param>
/// <param name="Line">From 1.</param>
/// <param name="IsFlushLeft">Whether it starts in the first column.</param>
internal readonly record struct LpToken(LpKind Kind, string Text, int Line, bool IsFlushLeft)
{
    public bool IsWord(string word) => Kind == LpKind.Name && Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>The error for finding this in place of something else.</summary>
    public InvalidInputException InPlaceOf(string expected) =>
        ModelText.Fault(Line, $"Found {(Kind == LpKind.End ? "the end of the file" : Require.Quote(Text))} in place of {expected}.");
}

/// <summary>The tokens of an LP file, cut one at a time, with a look ahead. Line ends must be \n.</summary>
internal sealed class LpTokens(string text)
{
    private const string GlpkConstant = "\\* constant term = ";
    private static readonly SearchValues<char> EndsAName = SearchValues.Create("+-*^<>=:\\");

    private readonly List<LpToken> _ahead = [];
    private int _position;
    private int _line = 1;

    /// <summary>GLPK writes the objective's constant only as a comment.</summary>
    public double CommentedConstant { get; private set; }

    /// <summary>The line of the last token taken.</summary>
    public int LastLine { get; private set; }

    public LpToken Peek(int distance = 0)
    {
        while (_ahead.Count <= distance)
            _ahead.Add(Cut());
        return _ahead[distance];
    }

    public LpToken Take()
    {
        LpToken token = Peek();
        _ahead.RemoveAt(0);
        LastLine = token.Line;
        return token;
    }

    public LpToken Take(LpKind kind, string expected) => Peek().Kind == kind ? Take() : throw Peek().InPlaceOf(expected);

    private char At(int position) => position < text.Length ? text[position] : '\n';

    private LpToken Cut()
    {
        SkipSpaceAndComments();
        if (_position == text.Length)
            return new LpToken(LpKind.End, "", text.EndsWith('\n') ? _line - 1 : _line, IsFlushLeft: false);
        return (text[_position], At(_position + 1)) switch
        {
            ('-', '>') => throw ModelText.Unsupported(_line, "an indicator constraint"),
            ('[' or '^' or '*', _) => throw ModelText.Unsupported(_line, "a product or a quadratic term"),
            ('+', _) => Token(LpKind.Sign, 1, "+"),
            ('-', _) => Token(LpKind.Sign, 1, "-"),
            (':', _) => Token(LpKind.Colon, 1, ":"),
            ('<', '=') or ('=', '<') => Token(LpKind.Relation, 2, "<"),
            ('>', '=') or ('=', '>') => Token(LpKind.Relation, 2, ">"),
            ('=', '=') => Token(LpKind.Relation, 2, "="),
            ('<' or '>' or '=', _) => Token(LpKind.Relation, 1),
            ( >= '0' and <= '9' or '.', _) => Token(LpKind.Number, NumberEnd() - _position),
            _ => Token(LpKind.Name, NameEnd() - _position),
        };
    }

    private LpToken Token(LpKind kind, int length, string? spelling = null)
    {
        bool isFlushLeft = _position == 0 || text[_position - 1] == '\n';
        var token = new LpToken(kind, spelling ?? text.Substring(_position, length), _line, isFlushLeft);
        _position += length;
        return token;
    }

    private void SkipSpaceAndComments()
    {
        while (_position < text.Length && (char.IsWhiteSpace(text[_position]) || text[_position] == '\\'))
        {
            if (text[_position] == '\n')
                _line++;
            _position += text[_position] == '\\' ? ReadComment() : 1;
        }
    }

    /// <summary>Returns its length, which is the rest of the line.</summary>
    private int ReadComment()
    {
        ReadOnlySpan<char> rest = text.AsSpan(_position);
        ReadOnlySpan<char> comment = rest.IndexOf('\n') is >= 0 and int end ? rest[..end] : rest;
        if (comment.StartsWith(GlpkConstant))
        {
            string number = comment[GlpkConstant.Length..].TrimEnd(" *\\").ToString();
            CommentedConstant = ModelText.Finite(ModelText.Number(number, _line), _line);
        }

        return comment.Length;
    }

    /// <summary>A name may follow with no space between, as in 3x or 2e3x.</summary>
    private int NumberEnd()
    {
        int end = _position;
        while (char.IsAsciiDigit(At(end)) || At(end) == '.')
            end++;
        int digits = At(end + 1) is '+' or '-' ? end + 2 : end + 1;
        if (At(end) is 'e' or 'E' && char.IsAsciiDigit(At(digits)))
        {
            end = digits;
            while (char.IsAsciiDigit(At(end)))
                end++;
        }

        // Otherwise 2,5 x would be read as 2 times a variable named ",5".
        return At(end) == ',' ? throw ModelText.Fault(_line, "Found a comma in a number; the decimal mark is a point.") : end;
    }

    /// <summary>Between square brackets, as in ship[A-1], only white space ends a name.</summary>
    private int NameEnd()
    {
        int end = _position;
        bool isInBrackets = false;
        while (!char.IsWhiteSpace(At(end)) && (isInBrackets || !EndsAName.Contains(At(end))))
        {
            if (At(end) is '[' or ']')
                isInBrackets = At(end) == '[';
            end++;
        }

        return end;
    }
}
