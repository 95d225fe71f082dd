namespace LeastCore.Solvers.Games.Airports;

/// <summary>
/// An airport game. With the players in rising order of cost and a margin m = −z*, the least core is this: everyone pays at least m,
/// and each proper prefix pays at least m less than its last player's cost. The last player pays the rest.
/// </summary>
internal sealed class AirportModel(AirportGame game) : ClosedFormModel(game, FindWitness(game))
{
    private LittlechildFees Fees => field ??= new LittlechildFees(game);

    protected override Fraction LeastCoreValue => -Fees.Lowest;

    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget)
    {
        IEnumerable<int> lengths = Enumerable.Range(1, PlayerCount - 1).Where(length => game.AmountAt(length - 1) < game.AmountAt(length));
        return lengths.Select(Prefix).Concat(Singletons.Select(one => one.Complement(PlayerCount))).Distinct();
    }

    public override IMarginals Marginals(bool grand) => new AirportMarginals(game, grand);

    /// <summary>Each step of cost is split equally among those who need it (Littlechild and Owen, 1973).</summary>
    public override double[] ShapleyByFormula(Budget budget) => SumOverSteps((step, users) => step / users);

    /// <summary>A player adds a step when none of its other users is present. With over a thousand users, that chance underflows.</summary>
    public override double[]? BanzhafByFormula(Budget budget)
    {
        const double leastPrecise = 1e-280;
        double[] values = SumOverSteps((step, users) => Math.ScaleB(step, 1 - users));
        return values.Max() >= leastPrecise || game.GrandCost.IsZero ? values : null;
    }

    public override Func<Fraction[], ExactVector>? ProjectionByFormula(Rules rules, Budget budget) =>
        HasFormulas(rules) ? reference => AirportProjection.Nearest(game, Fees.Lowest, reference, budget) : null;

    protected override IExactOracle OracleAmong(CountedCoalitions counted) => new AirportOracle(game, counted);

    protected override ExactVector LeastCorePoint() => Fees.Shares;

    protected override ExactVector Nucleolus(Budget budget) => Fees.AreExact ? Fees.Shares : throw new NotApplicableException(
        "beyondReach",
        "game.costs",
        $"The nucleolus of these {PlayerCount} players has so many different fees that its fractions are too long to give. "
        + "The least core's own allocation is the nucleolus to within rounding; ask for that, with the default options.");

    /// <summary>The prefix that pays the lowest fee, and for each of its players the coalition of all the others.</summary>
    protected override Certificate OptimalCertificate(Rules rules)
    {
        Coalition prefix = Prefix(Fees.LowestPrefix);
        return Certificate.WithAllButOne(PlayerCount, [prefix], leftOut: prefix);
    }

    /// <summary>A player pays most when all the others of some prefix that holds it pay just the margin.</summary>
    protected override IEnumerable<(Fraction Min, Fraction Max)> Ranges()
    {
        Fraction margin = Fees.Lowest;
        int last = PlayerCount - 1;
        var ranges = new (Fraction Min, Fraction Max)[PlayerCount];
        ranges[game.CheapestFirst[last]] = (CostAt(last) - CostAt(last - 1) + margin, CostAt(last) - (last * margin));
        Fraction most = CostAt(last);
        for (int place = last - 1; place >= 0; place--)
        {
            most = Exact.Min(most, CostAt(place) - ((place + 1) * margin));
            ranges[game.CheapestFirst[place]] = (margin, most);
        }

        return ranges;

        Fraction CostAt(int place) => new(game.AmountAt(place), game.Unit);
    }

    protected override double[] Tabulate(Budget budget)
    {
        double[] values = new double[1 << PlayerCount];
        for (int mask = 1; mask < values.Length; mask++)
            values[mask] = Math.Max(values[mask & (mask - 1)], game.Costs[BitOperations.TrailingZeroCount(mask)]);
        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>Any two players with a cost save by sharing.</summary>
    private static StructureWitness? FindWitness(AirportGame game) =>
        game.Amounts[game.CheapestFirst[^2]].IsZero
            ? null
            : StructureWitness.At(game, Coalition.Empty, game.CheapestFirst[^2], game.CheapestFirst[^1]);

    private Coalition Prefix(int length) => Coalition.Of(game.CheapestFirst[..length]);

    /// <summary>For each player, the sum over the steps up to its cost of a part, which depends on the step and on its users.</summary>
    private double[] SumOverSteps(Func<double, int, double> part)
    {
        double[] shares = new double[PlayerCount];
        var sum = default(CompensatedSum);
        BigInteger reached = BigInteger.Zero;
        foreach ((int place, int player) in game.CheapestFirst.Index())
        {
            sum.Add(part(Exact.Nearest(game.Amounts[player] - reached, game.Unit), PlayerCount - place));
            shares[player] = sum.Value;
            reached = game.Amounts[player];
        }

        return shares;
    }
}
