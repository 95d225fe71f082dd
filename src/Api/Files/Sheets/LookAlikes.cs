using System.Globalization;
using System.Text;

namespace LeastCore.Api.Files.Sheets;

/// <summary>Warns of two names that a reader would take for one, and that so split a player in two.</summary>
internal sealed class LookAlikes(Import import)
{
    private const int MostNames = 100_000;
    private readonly Dictionary<string, string> _firstOf = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> _firstWithAccentsAt = new(StringComparer.Ordinal);
    private bool _isNoted;

    /// <summary>Takes each distinct name once.</summary>
    public void Meet(string name)
    {
        if (_isNoted || _firstOf.Count >= MostNames)
            return;
        string plain = string.Concat(name.TrimEnd('.').Where(IsVisible).Select(NumberText.Narrow));
        string? twin = _firstOf.TryAdd(plain, name) ? TwinByAccents(name) : _firstOf[plain];
        if (twin is null)
            return;
        string pair = Import.Listed([twin, name]);
        import.Note($"The names {pair} look alike but differ, so they count as two. If they are one, write them the same.");
        _isNoted = true;
    }

    private static bool IsVisible(char letter) => !char.IsWhiteSpace(letter) && char.GetUnicodeCategory(letter) != UnicodeCategory.Format;

    private static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036F';

    /// <summary>An é may be one character, or an e and an accent. Without ICU, only the places of the accents can be compared.</summary>
    private string? TwinByAccents(string name)
    {
        if (Ascii.IsValid(name))
            return null;
        var outline = new StringBuilder();
        foreach (char letter in name)
        {
            if (IsAccent(letter) && outline.Length > 0)
                outline.Length--;
            outline.Append(char.IsAscii(letter) ? letter : '\uFFFD');
        }

        string key = outline.ToString();
        if (_firstWithAccentsAt.TryAdd(key, name))
            return null;
        string first = _firstWithAccentsAt[key];
        return first.Any(IsAccent) != name.Any(IsAccent) ? first : null;
    }
}
