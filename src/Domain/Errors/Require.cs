namespace LeastCore.Domain.Errors;

/// <summary>The range checks that games share, worded alike.</summary>
internal static class Require
{
    /// <summary>Inputs that get multiplied stay within this many powers of ten of 1, so that no cost overflows or underflows.</summary>
    public const double LargestFactor = 1e50;

    public const double SmallestFactor = 1e-50;

    /// <summary>Values that only get added may be far larger.</summary>
    public const double LargestValue = 1e290;

    public static void That(bool holds, string path, string message)
    {
        if (!holds)
            throw new InvalidInputException(path, message);
    }

    public static void OnePerPlayer(int found, int players, string path) =>
        That(found == players, path, $"Found {found} entries for {players} players; give one entry a player.");

    /// <summary>One share a player, each safe to add.</summary>
    public static void Shares(IReadOnlyList<double> shares, int players, string path)
    {
        OnePerPlayer(shares.Count, players, path);
        for (int i = 0; i < shares.Count; i++)
        {
            if (ValueFault(shares[i]) is { } fault)
                throw new InvalidInputException($"{path}[{i}]", fault);
        }
    }

    /// <summary>Each entry is positive, or zero where allowed, and safe to multiply.</summary>
    public static void Factors(ReadOnlySpan<double> numbers, string path, bool allowZero)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            if (FactorFault(numbers[i], allowZero) is { } fault)
                throw new InvalidInputException($"{path}[{i}]", fault);
        }
    }

    /// <summary>What is wrong with a number as a factor, or null.</summary>
    public static string? FactorFault(double number, bool allowZero) => number switch
    {
        >= SmallestFactor and <= LargestFactor => null,
        0 when allowZero => null,
        > LargestFactor => $"Found {number}; costs would overflow. Use a unit that keeps it at most {LargestFactor}.",
        > 0 => $"Found {number}; costs would underflow. Use a unit that keeps it at least {SmallestFactor}.",
        _ => $"Found {number}; it must be {(allowZero ? "0 or more" : "above 0")}.",
    };

    /// <summary>What is wrong with a number as a value of either sign, or null.</summary>
    public static string? ValueFault(double number) => Math.Abs(number) <= LargestValue
        ? null
        : $"Found {number}; sums would overflow. Give a finite number of size at most {LargestValue}.";

    /// <summary>Users' text for a message: quoted, and cut short.</summary>
    public static string Quote(string text)
    {
        const int longest = 60;
        const int kept = longest - 3;
        if (text.Length <= longest)
            return $"'{text}'";
        bool splitsASymbol = char.IsHighSurrogate(text[kept - 1]);
        return $"'{text[..(splitsASymbol ? kept - 1 : kept)]}...'";
    }
}
