namespace LeastCore.Solvers.Tests.Support;

/// <summary>Seeded games of 2 to 4 players whose inputs range from 1e-9 to 1e18, each with its values worked out in fractions.</summary>
internal static class MixedMagnitudes
{
    public static string[] Types => SmallGames.ExactTypes;

    public static (Game Game, Fraction[] Values) Game(string type, Random random) =>
        new SmallGames(random, random.Next(2, 5), count => Numbers(random, count)).Of(type);

    /// <summary>Positive numbers from two or three scales. Some are large with a small last digit, so that they nearly cancel.</summary>
    public static double[] Numbers(Random random, int count)
    {
        int[] exponents = [random.Next(-9, 1), random.Next(9, 17), random.Next(-9, 17)];
        return [.. Enumerable.Range(0, count).Select(_ => Number(exponents[random.Next(3)]))];

        double Number(int exponent)
        {
            string digits = random.Next(3) == 0 ? $"1.0000000000000{random.Next(10)}" : $"{random.Next(1, 100)}";
            return double.Parse($"{digits}e{exponent}", System.Globalization.CultureInfo.InvariantCulture);
        }
    }
}
