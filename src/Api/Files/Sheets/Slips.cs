namespace LeastCore.Api.Files.Sheets;

/// <summary>Names that one slip of the hand turns into each other.</summary>
internal static class Slips
{
    /// <summary>Every name is compared with every other, so more than these are not.</summary>
    public const int MostNamesCompared = 300;

    private const int ShortestComparedName = 4;
    private const int LongestComparedName = 100;

    /// <summary>One letter is added, dropped or changed, or two are swapped. Names that differ in digits are numbered on purpose.</summary>
    public static bool IsSlipFor(string name, string other)
    {
        if (Math.Max(name.Length, other.Length) is < ShortestComparedName or > LongestComparedName)
            return false;
        ReadOnlySpan<char> one = name.ToUpperInvariant();
        ReadOnlySpan<char> two = other.ToUpperInvariant();
        int same = one.CommonPrefixLength(two);
        one = one[same..];
        two = two[same..];
        while (!one.IsEmpty && !two.IsEmpty && one[^1] == two[^1])
        {
            one = one[..^1];
            two = two[..^1];
        }

        bool isSwap = one.Length == 2 && two.Length == 2 && one[0] == two[1] && one[1] == two[0];
        bool hasDigit = one.ContainsAnyInRange('0', '9') || two.ContainsAnyInRange('0', '9');
        return !hasDigit && (isSwap || (one.Length <= 1 && two.Length <= 1));
    }
}
