using System.Globalization;

namespace LeastCore.Domain.Programs.Files;

/// <summary>The numbers that a model's file may hold, and the errors that name a line of it.</summary>
internal static class ModelText
{
    public const string Path = "game.model";

    /// <summary>Every writer and solver means infinity by a bound of this size or more.</summary>
    private const double Infinite = 1e20;

    /// <summary>Doubles above this no longer hold whole numbers exactly once a few are added.</summary>
    private const double LargestNumber = 1e15;

    private const double SmallestNumber = 1e-30;

    public static InvalidInputException Fault(int line, string message) => new(Path, $"Line {line}: {message}", "invalidModel");

    public static InvalidInputException Unsupported(int line, string part) => new(
        Path,
        $"Line {line}: Found {part}, which is not supported. A model must be linear, with or without whole variables.",
        "unsupportedModel");

    /// <summary>A number as written, which may be infinite.</summary>
    public static double Number(string text, int line)
    {
        string unsigned = text.StartsWith('+') || text.StartsWith('-') ? text[1..] : text;
        if (MeansInfinity(unsigned))
            return text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || double.IsNaN(number))
            throw Fault(line, $"Found {Require.Quote(text)} where a number belongs.");
        return number;
    }

    public static bool MeansInfinity(string word) =>
        word.Equals("inf", StringComparison.OrdinalIgnoreCase) || word.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    /// <summary>A bound or a right-hand side.</summary>
    public static double Limit(double number, int line) =>
        Math.Abs(number) >= Infinite ? Math.CopySign(double.PositiveInfinity, number) : Finite(number, line);

    /// <summary>A coefficient or a constant.</summary>
    public static double Finite(double number, int line)
    {
        if (number == 0 || Math.Abs(number) is >= SmallestNumber and <= LargestNumber)
            return number;
        string range = FormattableString.Invariant($"{SmallestNumber:0e0} and {LargestNumber:0e0}");
        throw Fault(line, FormattableString.Invariant($"Found the number {number}. Choose units that keep sizes between {range}."));
    }
}
