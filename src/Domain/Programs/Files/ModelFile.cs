using System.Text.RegularExpressions;

namespace LeastCore.Domain.Programs.Files;

internal enum ModelFormat
{
    Lp,
    Mps,
}

/// <summary>A model as its file states it.</summary>
/// <param name="Format">What the text turned out to be.</param>
/// <param name="Model">The costs are the objective's coefficients as written, whichever its sense.</param>
/// <param name="Variables">Each variable's index, by name.</param>
/// <param name="Constant">The objective's constant.</param>
/// <param name="Sense">Cost for a minimisation and profit for a maximisation; null for an MPS file that does not say.</param>
internal sealed partial record ModelFile(
    ModelFormat Format, LinearModel Model, IReadOnlyDictionary<string, int> Variables, double Constant, Sense? Sense)
{
    /// <summary>Reads CPLEX LP, or fixed or free MPS. Whatever is not understood is refused, with its line.</summary>
    public static ModelFile Read(string text)
    {
        text = text.TrimStart('\uFEFF').ReplaceLineEndings("\n");
        return FormatOf(text) == ModelFormat.Mps ? MpsReader.Read(text) : LpReader.Read(text);
    }

    /// <summary>Whether a text has the lines that open and close a model in either format. It does not read what lies between.</summary>
    public static bool LooksLikeOne(string text)
    {
        const int Glance = 4096;
        ReadOnlySpan<char> start = text.AsSpan(0, Math.Min(text.Length, Glance));
        ReadOnlySpan<char> end = text.AsSpan(Math.Max(0, text.Length - Glance));
        return OpeningLine().IsMatch(start) && ClosingLine().IsMatch(end);
    }

    [GeneratedRegex(@"^[ \t]*(ROWS|(min|max)(imi[sz]e|imum)?)(\s|$)", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex OpeningLine();

    [GeneratedRegex(@"^[ \t]*(ENDATA|end)[ \t\r]*$", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex ClosingLine();

    /// <summary>The first line that is not blank tells: MPS starts with a comment of its own kind or with one of its sections.</summary>
    private static ModelFormat FormatOf(string text)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        int end = start.IndexOfAny(" \t\n");
        ReadOnlySpan<char> word = end < 0 ? start : start[..end];
        return word.StartsWith('*') || MpsLine.SectionNamed(word.ToString()) is not null ? ModelFormat.Mps : ModelFormat.Lp;
    }
}
