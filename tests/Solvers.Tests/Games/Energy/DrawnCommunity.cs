using Google.OrTools.LinearSolver;
using LeastCore.Solvers.Games.Energy;

namespace LeastCore.Solvers.Tests.Games.Energy;

/// <summary>A small random community, with its bills worked out straight from the definition.</summary>
internal sealed record DrawnCommunity(double[][] Loads, double[] Buy, double[] Sell)
{
    public Dictionary<string, Battery> Batteries { get; init; } = [];

    public EnergyGame Game => new(Loads, Buy, Sell, batteries: Batteries);

    /// <summary>Some seeds give whole loads with many ties, some negative prices, and some loads with every digit of a double.</summary>
    public static DrawnCommunity Of(int seed, int members, int periods)
    {
        var random = new Random(seed);
        int decimals = seed % 3 * 2;
        double lowest = seed % 4 == 3 ? -0.1 : 0;
        double[] sell = Numbers(() => Math.Round(lowest + (0.2 * random.NextDouble()), 2));
        double[] buy = Array.ConvertAll(sell, price => Math.Round(price + (0.1 * random.Next(4)), 2));
        return new DrawnCommunity([.. Enumerable.Range(0, members).Select(_ => Numbers(Load))], buy, sell);

        double[] Numbers(Func<double> draw) => [.. Enumerable.Range(0, periods).Select(_ => draw())];

        double Load()
        {
            double load = (5 * random.NextDouble()) - 2.2;
            return seed % 5 == 0 ? load : Math.Round(load, decimals);
        }
    }

    /// <summary>Gives every second member a battery: of one kind for an even seed, else each of its own.</summary>
    public DrawnCommunity WithBatteries(int seed)
    {
        var random = new Random(seed);
        IEnumerable<int> owners = Enumerable.Range(1, Loads.Length).Where(name => name % 2 == 1);
        return this with { Batteries = owners.ToDictionary(name => $"{name}", Draw) };

        Battery Draw(int name) => seed % 2 == 0
            ? new Battery(Capacity: name * (1 + (seed % 3)), Power: name, Efficiency: seed % 4 == 0 ? 1 : 0.9)
            : new Battery(random.Next(1, 6), random.Next(1, 4), random.Next(6, 11) / 10.0);
    }

    public double[] Values() =>
        Brute.Tabulate(Loads.Length, Batteries.Count == 0 ? members => Exact.Nearest(ExactBill(members)) : LeastBill);

    public Fraction ExactBill(int[] members) => Enumerable.Range(0, Buy.Length).Select(period =>
    {
        Fraction load = members.Select(member => Exact.Decimal(Loads[member][period])).Sum();
        return load * Exact.Decimal(load.IsPositive ? Buy[period] : Sell[period]);
    }).Sum();

    /// <summary>A linear program with every battery on its own.</summary>
    private double LeastBill(int[] members)
    {
        using var solver = Solver.CreateSolver("GLOP");
        Constraint[] meter = [.. Enumerable.Range(0, Buy.Length).Select(AddMeter)];
        foreach (Battery battery in members.Select(member => Batteries.GetValueOrDefault($"{member + 1}")).OfType<Battery>())
        {
            Variable held = solver.MakeNumVar(0, 0, "");
            foreach (Constraint reading in meter)
            {
                Variable taken = solver.MakeNumVar(0, battery.Power, "");
                Variable given = solver.MakeNumVar(0, battery.Power, "");
                Variable next = solver.MakeNumVar(0, battery.Capacity, "");
                solver.Add(next == held + (battery.Efficiency * taken) - given);
                reading.SetCoefficient(taken, -1);
                reading.SetCoefficient(given, 1);
                held = next;
            }

            held.SetUb(0);
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();

        Constraint AddMeter(int period)
        {
            double load = members.Sum(member => Loads[member][period]);
            Constraint reading = solver.MakeConstraint(load, load);
            foreach ((int sign, double price) in new[] { (1, Buy[period]), (-1, Sell[period]) })
            {
                Variable flow = solver.MakeNumVar(0, double.PositiveInfinity, "");
                reading.SetCoefficient(flow, sign);
                solver.Objective().SetCoefficient(flow, sign * price);
            }

            return reading;
        }
    }
}
