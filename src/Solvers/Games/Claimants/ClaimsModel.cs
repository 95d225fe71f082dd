using LeastCore.Solvers.Search.Counting;

namespace LeastCore.Solvers.Games.Claimants;

/// <summary>
/// A claims game. A coalition's dissatisfaction is minus the smaller of two amounts: what it is awarded, and what the others lose of
/// their claims. So the least core holds the allocations in which every award and every loss is at least a margin, and z* is minus that.
/// </summary>
internal sealed class ClaimsModel(ClaimsGame game) : ClosedFormModel(game, FindWitness(game))
{
    /// <summary>Up to here a table gives the Shapley value at once, whatever the amounts.</summary>
    private const int MostPlayersQuicklyTabulated = 16;

    private readonly int _smallest = Array.IndexOf(game.Amounts, game.Amounts.Min());

    protected override Fraction LeastCoreValue => -Margin;

    /// <summary>The smallest claim must hold both an award and a loss, the estate n awards, and the shortfall n losses.</summary>
    private Fraction Margin => Exact.Min(HalfOfSmallestClaim, Exact.Min(Each(game.Estate), Each(game.Shortfall)));

    private Fraction HalfOfSmallestClaim => new(game.Amounts[_smallest], 2 * game.Unit);

    /// <summary>With the players alone, these describe the core.</summary>
    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) => Singletons.Select(one => one.Complement(PlayerCount));

    public override IMarginals Marginals(bool grand) => new ClaimsMarginals(game, grand);

    public override double[]? ShapleyByFormula(Budget budget) => ByCounting(GaussRule.ExactToDegree(PlayerCount - 1), budget);

    public override double[]? BanzhafByFormula(Budget budget) => ByCounting(GaussRule.Midpoint, budget);

    public override Func<Fraction[], ExactVector>? ProjectionByFormula(Rules rules, Budget budget) => HasFormulas(rules) ? Nearest : null;

    protected override IExactOracle OracleAmong(CountedCoalitions counted) => new ClaimsOracle(game, counted);

    protected override ExactVector LeastCorePoint() => TalmudRule.InCostForm(game);

    protected override ExactVector Nucleolus(Budget budget) => LeastCorePoint();

    protected override Certificate OptimalCertificate(Rules rules)
    {
        if (Margin == HalfOfSmallestClaim)
            return Certificate.Split(rules, Coalition.Single(_smallest));
        return Margin == Each(game.Estate)
            ? Certificate.Singletons(rules)
            : Certificate.WithAllButOne(PlayerCount, [], leftOut: Coalition.Grand(PlayerCount));
    }

    /// <summary>A player gets most when all others are at their least award, and least when they are at their least loss.</summary>
    protected override IEnumerable<(Fraction Min, Fraction Max)> Ranges()
    {
        Fraction margin = Margin;
        Fraction mostAward = new Fraction(game.Estate, game.Unit) - ((PlayerCount - 1) * margin);
        Fraction mostLoss = new Fraction(game.Shortfall, game.Unit) - ((PlayerCount - 1) * margin);
        return game.Amounts
            .Select(amount => new Fraction(amount, game.Unit))
            .Select(claim => (Exact.Max(margin, claim - mostLoss), Exact.Min(claim - margin, mostAward)));
    }

    /// <summary>Subtracting the outsiders' claims keeps the error small beside the estate, however large the claims are.</summary>
    protected override double[] Tabulate(Budget budget)
    {
        double estate = Exact.Nearest(game.Estate, game.Unit);
        double[] values = Search.Table.SubsetSums(game.Claims);
        Array.Reverse(values);
        foreach (ref double value in values.AsSpan())
            value = Math.Max(0, estate - value);
        values[0] = 0;
        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>Two claimants are a witness if together they carry a coalition's claims from below the shortfall to above it.</summary>
    private static StructureWitness? FindWitness(ClaimsGame game)
    {
        int[] claimants = [.. Enumerable.Range(0, game.PlayerCount).Where(player => !game.Amounts[player].IsZero)];
        if (claimants.Length < 2 || game.Estate.IsZero || game.Shortfall.IsZero)
            return null;
        int count = 0;
        BigInteger withNext = game.Amounts[claimants[0]];
        while (count < claimants.Length - 2 && withNext < game.Shortfall)
        {
            count++;
            withNext += game.Amounts[claimants[count]];
        }

        return StructureWitness.At(game, Coalition.Of(claimants[..count]), claimants[count], claimants[count + 1]);
    }

    /// <summary>In cost form each share lies between the margin less the claim, and minus the margin.</summary>
    private ExactVector Nearest(Fraction[] reference)
    {
        Fraction margin = Margin;
        BoxedShare[] shares =
            [.. reference.Zip(game.Amounts, (target, claim) => new BoxedShare(target, margin - new Fraction(claim, game.Unit), -margin))];
        Fraction shift = BoxProjection.ShiftFor(shares, game.GrandCost)!.Value;
        return ExactVector.Of(Array.ConvertAll(shares, share => share.Shifted(shift)));
    }

    private Fraction Each(BigInteger amount) => new(amount, PlayerCount * game.Unit);

    private double[]? ByCounting(GaussRule rule, Budget budget) =>
        CanTabulate && PlayerCount <= MostPlayersQuicklyTabulated ? null : RandomArrival.InCostForm(game, rule, budget);
}
