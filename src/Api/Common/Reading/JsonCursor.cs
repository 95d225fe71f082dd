using System.Globalization;
using System.Text;
using System.Text.Json;

namespace LeastCore.Api.Common.Reading;

/// <summary>A place in a JSON document, with its path. Reads single values, and words what is wrong with them.</summary>
internal ref struct JsonCursor(ReadOnlyMemory<byte> json, Limits limits)
{
    public const int MostDepth = 32;

    public Utf8JsonReader Reader = new(json.Span, new JsonReaderOptions { MaxDepth = MostDepth });

    private const int MostSharedNames = 1 << 16;
    private const int LongestSharedName = 128;
    private const int LongestQuotedToken = 64;

    /// <summary>An escape such as \u00e9 is the longest form of one character.</summary>
    private const int MostBytesPerCharacter = 6;

    /// <summary>Below this, a double holds every whole number.</summary>
    private const double ExactWholeLimit = 1L << 53;

    private readonly List<(string? Name, int Index)> _path = [];
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _sharedNames =
        new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private ReadOnlyMemory<byte> _json = json;

    public readonly JsonTokenType Token => Reader.TokenType;

    /// <summary>The bytes after the current token.</summary>
    public readonly ReadOnlyMemory<byte> Rest => _json[(int)Reader.BytesConsumed..];

    public readonly string Path => _path.Count == 0 ? "$" : string.Concat(_path.Select(Describe)).TrimStart('.');

    public readonly void Enter(string name) => _path.Add((name, 0));

    public readonly void Enter(int index) => _path.Add((null, index));

    public readonly void Leave() => _path.RemoveAt(_path.Count - 1);

    public JsonTokenType Next()
    {
        Reader.Read();
        return Token;
    }

    /// <summary>Passes over bytes that were read by other means. Line numbers are lost.</summary>
    public void Jump(int bytes)
    {
        _json = Rest[bytes..];
        Reader = new Utf8JsonReader(_json.Span, isFinalBlock: true, Reader.CurrentState);
    }

    public void Expect(JsonTokenType token, string wanted)
    {
        if (Token != token)
            throw Mismatch(wanted);
    }

    public bool Boolean() => Token is JsonTokenType.True or JsonTokenType.False ? Reader.GetBoolean() : throw Mismatch("true or false");

    public double Number()
    {
        Expect(JsonTokenType.Number, "a number");
        if (!Reader.TryGetDouble(out double number) || !double.IsFinite(number))
            throw Mismatch("a number that does not overflow, below 1.8e308");
        return number;
    }

    /// <summary>Also takes a whole number that is written as 3.0 or 1e3.</summary>
    public long Whole(long least, long most)
    {
        Expect(JsonTokenType.Number, "a whole number");
        if (Reader.TryGetInt64(out long whole) && whole >= least && whole <= most)
            return whole;

        double number = Number();
        if (!double.IsInteger(number))
            throw Mismatch("a whole number");
        if (Math.Abs(number) >= ExactWholeLimit || number < least || number > most)
            throw Mismatch($"a whole number from {least} to {most}");
        return (long)number;
    }

    /// <summary>A string of any length.</summary>
    public string Text()
    {
        Expect(JsonTokenType.String, "a string");
        return Reader.GetString()!;
    }

    /// <summary>A string, a property name, or a whole number as its digits, within the limit on a name's length.</summary>
    public string Name()
    {
        if (Token is not (JsonTokenType.String or JsonTokenType.PropertyName or JsonTokenType.Number))
            throw Mismatch("a string or a whole number");

        // A huge name is refused before it is decoded.
        int fewestCharacters = Reader.ValueSpan.Length / MostBytesPerCharacter;
        if (fewestCharacters > limits.NameLength)
            throw new TooLargeException(Path, "characters in a name", fewestCharacters, limits.NameLength, atLeast: true);

        string name = Token == JsonTokenType.Number ? Digits() : SharedString();
        if (name.Length > limits.NameLength)
            limits.RequireNameLength(name.Length, Path);
        return name;
    }

    /// <summary>The index of the string among the names, in any letter case.</summary>
    public int OneOf(IReadOnlyList<string> names)
    {
        for (int i = 0; Token == JsonTokenType.String && i < names.Count; i++)
        {
            if (ObjectShape.Matches(ref Reader, names[i]))
                return i;
        }

        throw Mismatch($"one of {string.Join(", ", names)}");
    }

    public InvalidInputException Mismatch(string wanted)
    {
        string found = Token switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => $"the string {Require.Quote(Reader.GetString()!)}",
            _ => Shortened(Encoding.UTF8.GetString(Reader.ValueSpan[..Math.Min(LongestQuotedToken, Reader.ValueSpan.Length)])),
        };
        return new InvalidInputException(Path, $"Found {found}; expected {wanted}.");
    }

    private static string Describe((string? Name, int Index) step) => step.Name is null ? $"[{step.Index}]" : $".{Shortened(step.Name)}";

    /// <summary>Cut as a quotation is, but without the quotes.</summary>
    private static string Shortened(string text) => Require.Quote(text)[1..^1];

    private string Digits()
    {
        bool isPlain = !Reader.ValueSpan.ContainsAny(".eE"u8);
        if (isPlain)
            return Encoding.ASCII.GetString(Reader.ValueSpan);

        double number = Number();
        if (!double.IsInteger(number) || Math.Abs(number) >= ExactWholeLimit)
            throw Mismatch("a string or a whole number");
        return ((long)number).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>Names that recur share their memory: a table lists each player in half of its coalitions.</summary>
    private string SharedString()
    {
        if (Reader.ValueSpan.Length > LongestSharedName)
            return Reader.GetString()!;

        Span<char> buffer = stackalloc char[LongestSharedName];
        ReadOnlySpan<char> text = buffer[..Reader.CopyString(buffer)];
        if (_sharedNames.TryGetValue(text, out string? known))
            return known;

        string name = text.ToString();
        if (_sharedNames.Set.Count < MostSharedNames)
            _sharedNames.Set.Add(name);
        return name;
    }
}
