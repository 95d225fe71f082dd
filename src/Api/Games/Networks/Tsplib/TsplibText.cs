using System.Globalization;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Games.Networks.Tsplib;

/// <summary>A TSPLIB or CVRPLIB file, cut into its keywords' values and its sections' numbers (Reinelt, 1991).</summary>
internal sealed partial class TsplibText
{
    private const int LengthOfHead = 8192;

    private readonly Dictionary<string, string> _values = [];
    private readonly Dictionary<string, List<double>> _sections = [];
    private readonly Dictionary<string, int> _lines = [];

    public TsplibText(string text, CancellationToken cancellation)
    {
        List<double>? section = null;
        int number = 0;
        foreach (ReadOnlySpan<char> whole in text.AsSpan().EnumerateLines())
        {
            cancellation.ThrowIfCancellationRequested();
            number++;
            ReadOnlySpan<char> line = whole.Trim();
            if (line.Equals("EOF", StringComparison.OrdinalIgnoreCase))
                break;
            if (line.IsEmpty || line[0] == '#')
                continue;
            if (char.IsAsciiLetter(line[0]))
                section = ReadKeyword(line.ToString(), number);
            else
                ReadNumbers(line, number, section);
        }
    }

    public IEnumerable<string> Keywords => _lines.Keys;

    /// <summary>A keyword's value, in upper case.</summary>
    public string? this[string keyword] => _values.GetValueOrDefault(keyword);

    public static bool IsOne(string text)
    {
        ReadOnlySpan<char> head = text.AsSpan(0, Math.Min(text.Length, LengthOfHead));
        return DataSection().IsMatch(head);
    }

    public List<double>? Section(string keyword) => _sections.GetValueOrDefault(keyword);

    public double? Number(string keyword) => this[keyword] is { } value ? Parse(value, _lines[keyword]) : null;

    public InvalidInputException Refusal(string keyword, string message) =>
        new(_lines.TryGetValue(keyword, out int line) ? $"line {line}" : "file", message);

    private static double Parse(ReadOnlySpan<char> text, int line) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw new InvalidInputException($"line {line}", $"Found {Require.Quote(text.ToString())}; expected a number.");

    private static void ReadNumbers(ReadOnlySpan<char> line, int number, List<double>? section)
    {
        foreach (Range word in line.SplitAny(' ', '\t'))
        {
            if (line[word].IsEmpty)
                continue;
            if (section is null)
                throw new InvalidInputException($"line {number}", "Found numbers outside a section, such as NODE_COORD_SECTION.");
            section.Add(Parse(line[word], number));
        }
    }

    /// <summary>Returns the section that the line opens, if it opens one.</summary>
    private List<double>? ReadKeyword(string line, int number)
    {
        string[] parts = line.Split([':', ' ', '\t'], 2);
        string keyword = parts[0].ToUpperInvariant();
        string value = parts is [_, var rest] ? rest.Trim(':', ' ', '\t', '"') : "";
        if (!_lines.TryAdd(keyword, number) && keyword != "COMMENT")
            throw new InvalidInputException($"line {number}", $"Found {Require.Quote(keyword)} twice; give it once.");
        if (!keyword.EndsWith("_SECTION", StringComparison.Ordinal))
        {
            _values.TryAdd(keyword, value.ToUpperInvariant());
            return null;
        }

        _sections[keyword] = [];
        ReadNumbers(value, number, _sections[keyword]);
        return _sections[keyword];
    }

    [GeneratedRegex(@"(?:^|[\r\n])[ \t]*(?:NODE_COORD|EDGE_WEIGHT)_SECTION\b", RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex DataSection();
}
