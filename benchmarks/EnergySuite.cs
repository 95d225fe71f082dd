using LeastCore.Solvers;
using LeastCore.Solvers.Games.Energy;

namespace LeastCore.Benchmarks;

/// <summary>Communities of generated homes over a year of hours, in process.</summary>
internal sealed class EnergySuite : ISuite
{
    private const int Hours = 8760;
    private const int TabulatedHomes = 17;
    private const int SampledCoalitions = 500;
    private const double SellPrice = 0.05;

    private static readonly double[] BuyPrices = [.. Enumerable.Range(0, Hours).Select(hour => hour % 24 is >= 16 and < 21 ? 0.45 : 0.22)];

    public string Name => "energy";

    public Task RunAsync()
    {
        CompareWithPlainLoop(NetLoads(TabulatedHomes));

        TimedBounds.Header();
        foreach ((int homes, int batteries) in new[] { (12, 6), (30, 0), (50, 0), (100, 0), (100, 30) })
        {
            EnergyGame game = Community(NetLoads(homes), batteries);
            string name = $"{homes} homes, {batteries} batteries";
            foreach (double seconds in (double[])[1, 5, 30])
                TimedBounds.Report(name, game, new SolveOptions { TimeLimitSeconds = seconds, UseAllTime = true });
        }

        return Task.CompletedTask;
    }

    private static void CompareWithPlainLoop(double[][] loads)
    {
        var random = new Random(1);
        int[] masks = [.. Enumerable.Range(0, SampledCoalitions).Select(_ => random.Next(1 << loads.Length))];
        double[] bills = new double[masks.Length];
        double sample = Measure.Seconds(() => bills = Array.ConvertAll(masks, mask => PlainBill(loads, mask)), runs: 3);
        EnergyGame game = Community(loads, batteries: 0);
        double difference = masks.Zip(bills, (mask, bill) => Math.Abs(bill - game.Value(Coalition.FromMask(mask)))).Max();

        double loop = sample / masks.Length * (1 << loads.Length);
        double solve = Measure.Seconds(() => GameSolver.LeastCore(Community(loads, batteries: 0)), runs: 3);
        Measure.Header("Homes by hours", "Least core", "Plain loop, from a sample", "Ratio", "Largest difference in a bill");
        Measure.Row($"{loads.Length} by {Hours}", Measure.Time(solve), Measure.Time(loop), $"{loop / solve:F0}", $"{difference:G2}");
    }

    /// <summary>One coalition's bill on its own, from the definition.</summary>
    private static double PlainBill(double[][] loads, int mask)
    {
        double[][] members = [.. loads.Where((_, home) => ((mask >> home) & 1) == 1)];
        double bill = 0;
        for (int hour = 0; hour < Hours; hour++)
        {
            double load = 0;
            foreach (double[] member in members)
                load += member[hour];
            bill += load * (load > 0 ? BuyPrices[hour] : SellPrice);
        }

        return bill;
    }

    private static EnergyGame Community(double[][] loads, int batteries) => new(
        loads,
        BuyPrices,
        [SellPrice],
        batteries: Enumerable.Range(1, batteries).ToDictionary(home => $"{home}", _ => new Battery(6.4, 5, 0.9)));

    /// <summary>In kWh to three decimals. Every second home has panels, and all are under the same sky.</summary>
    private static double[][] NetLoads(int homes)
    {
        var random = new Random(homes);
        double[] clearness = [.. Enumerable.Range(0, Hours / 24).Select(_ => 0.25 + (0.75 * random.NextDouble()))];
        return [.. Enumerable.Range(0, homes).Select(Home)];

        double[] Home(int home)
        {
            double size = 0.5 + random.NextDouble();
            double panels = home % 2 * (3 + (3 * random.NextDouble()));
            return [.. Enumerable.Range(0, Hours).Select(hour => Math.Round((size * Use(hour)) - (panels * Sun(hour)), 3))];
        }

        double Use(int hour) => (0.5 + Math.Exp(-Math.Pow((hour % 24) - 19, 2) / 8)) * (0.3 - (0.7 * Math.Log(1 - random.NextDouble())));

        double Sun(int hour)
        {
            double season = 0.75 - (0.25 * Math.Cos(2 * Math.PI * hour / Hours));
            return Math.Max(0, Math.Sin(Math.PI * ((hour % 24) - 6) / 12)) * season * clearness[hour / 24];
        }
    }
}
