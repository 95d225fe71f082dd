using System.Globalization;
using System.Text;
using System.Text.Json;

namespace LeastCore.Api.Reading;

/// <summary>A place in a JSON document, with its path. Reads single values, and words what is wrong with them.</summary>
internal ref struct JsonCursor(ReadOnlySpan<byte> json)
{
    public const int MostDepth = 32;

    public Utf8JsonReader Reader = new(json, new JsonReaderOptions { MaxDepth = MostDepth });

    private const int MostSharedNames = 1 << 16;
    private readonly List<(string? Name, int Index)> _path = [];
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _names = new HashSet<string>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
    private ReadOnlySpan<byte> _json = json;

    public readonly JsonTokenType Token => Reader.TokenType;

    /// <summary>The bytes after the current token.</summary>
    public readonly ReadOnlySpan<byte> Rest => _json[(int)Reader.BytesConsumed..];

    public readonly string Path => _path.Count == 0
        ? "$"
        : string.Concat(_path.Select(step => step.Name is null ? $"[{step.Index}]" : $".{Require.Quote(step.Name)[1..^1]}")).TrimStart('.');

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
        Reader = new Utf8JsonReader(_json, isFinalBlock: true, Reader.CurrentState);
    }

    public void Expect(JsonTokenType token, string wanted)
    {
        if (Token != token)
            throw Mismatch(wanted);
    }

    public double Number()
    {
        Expect(JsonTokenType.Number, "a number");
        return Reader.TryGetDouble(out double number) && double.IsFinite(number) ? number : throw Mismatch("a number that does not overflow, below 1.8e308");
    }

    public long Whole(long least, long most)
    {
        Expect(JsonTokenType.Number, "a whole number");
        if (Reader.TryGetInt64(out long whole) && whole >= least && whole <= most)
            return whole;
        double number = Number();
        return double.IsInteger(number) && Math.Abs(number) < 1L << 53 && number >= least && number <= most
            ? (long)number
            : throw Mismatch(double.IsInteger(number) ? $"a whole number from {least} to {most}" : "a whole number");
    }

    /// <summary>A string, a property name, or a whole number as its digits. Names that recur share their memory.</summary>
    public string Text()
    {
        if (Token == JsonTokenType.Number)
        {
            return Reader.ValueSpan.IndexOfAny(".eE"u8) < 0 ? Encoding.ASCII.GetString(Reader.ValueSpan)
                : Number() is var number && double.IsInteger(number) && Math.Abs(number) < 1L << 53 ? ((long)number).ToString(CultureInfo.InvariantCulture)
                : throw Mismatch("a string or a whole number");
        }

        if (Token != JsonTokenType.PropertyName)
            Expect(JsonTokenType.String, "a string or a whole number");
        if (Reader.ValueSpan.Length > 128)
            return Reader.GetString()!;
        Span<char> text = stackalloc char[128];
        text = text[..Reader.CopyString(text)];
        if (!_names.TryGetValue(text, out string? name))
        {
            name = text.ToString();
            if (_names.Set.Count < MostSharedNames)
                _names.Set.Add(name);
        }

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
            _ => Require.Quote(Encoding.UTF8.GetString(Reader.ValueSpan[..Math.Min(64, Reader.ValueSpan.Length)]))[1..^1],
        };
        return new InvalidInputException(Path, $"Found {found}; expected {wanted}.");
    }
}
