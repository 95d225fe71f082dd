namespace LeastCore.Tests;

/// <summary>How many cases a property test draws. LEASTCORE_THOROUGH=1, which CI sets, asks for the longer runs.</summary>
internal static class Effort
{
    public static bool IsThorough { get; } = Environment.GetEnvironmentVariable("LEASTCORE_THOROUGH") == "1";

    public static int Cases(int quick, int thorough) => IsThorough ? thorough : quick;
}
