namespace LeastCore.Solvers.Tasks;

/// <summary>Shares in whole units that add up to v(N) rounded: round all down, then give a unit to the largest remainders.</summary>
internal static class Rounding
{
    /// <summary>Null, with a note, if a double cannot show shares in so small a unit.</summary>
    public static RoundedAllocation? Round(Run run, double roundTo)
    {
        (Game game, Candidate best, Fraction unit) = (run.Game, run.Best!, Exact.Decimal(roundTo));
        ExactVector x = best.ExactShares ?? ExactVector.OfDecimals(best.Shares);
        BigInteger divisor = x.Denominator * unit.Numerator, total = Fraction.RoundToBigInteger(game.Sign * game.GrandCost / unit, MidpointRounding.AwayFromZero);
        BigInteger[] units = new BigInteger[x.Count], rests = new BigInteger[x.Count];
        for (int i = 0; i < x.Count; i++)
        {
            (units[i], rests[i]) = BigInteger.DivRem(game.Sign * x.Numerators[i] * unit.Denominator, divisor);
            (units[i], rests[i]) = rests[i].Sign < 0 ? (units[i] - 1, rests[i] + divisor) : (units[i], rests[i]);
        }

        if (units.Max(BigInteger.Abs) * Exact.Split(roundTo).Digits >= 1_000_000_000_000_000)
        {
            run.Notes.Add($"The shares were not rounded: in units of {roundTo} they have more than the 15 digits that a JSON number keeps. Use a larger roundTo.");
            return null;
        }

        // Shares known only as doubles can miss the total by more than a unit each, or overshoot it.
        BigInteger missing = total - units.Aggregate(BigInteger.Add), each = Exact.Floor(new Fraction(missing, x.Count));
        double[] remainders = Array.ConvertAll(rests, rest => Exact.Nearest(rest, divisor));
        int extras = (int)(missing - (each * x.Count));
        foreach ((int rank, int player) in Enumerable.Range(0, x.Count).OrderByDescending(i => remainders[i]).Index())
            units[player] += rank < extras ? each + 1 : each;
        var rounded = new ExactVector(Array.ConvertAll(units, count => game.Sign * count * unit.Numerator), unit.Denominator);
        NoteBrokenRestriction(run, rounded);
        return new RoundedAllocation(Floats.Times(game.Sign, rounded.ToDoubles()), UpperBound(run, x, rounded) is { } upper ? Exact.AtLeast(upper) : null);
    }

    /// <summary>Rounding keeps a share's sign, but may take it past the player's own value.</summary>
    private static void NoteBrokenRestriction(Run run, ExactVector rounded)
    {
        Rules rules = run.Rules;
        if (rules.Allocations is Allocations.Free or Allocations.NonNegative)
            return;
        Coalition? broken = Enumerable.Range(0, rounded.Count).Select(Coalition.Single)
            .FirstOrDefault(one => run.Game.Knows(one) && rules.RestrictionDirection * rounded.Sum(one) > rules.RestrictionLimit(one));
        if (broken is not null)
            run.Notes.Add($"The rounded shares miss {rules.Allocations.WireName()} for {run.Game.Names.Describe(broken)}, by less than a unit.");
    }

    /// <summary>No coalition's bill rises by more than all the rises together; a quick exact oracle does better.</summary>
    private static Fraction? UpperBound(Run run, ExactVector x, ExactVector rounded)
    {
        if (run.Upper is not { } upper)
            return null;
        BigInteger rises = BigInteger.Zero;
        for (int i = 0; i < x.Count; i++)
            rises += BigInteger.Max(0, (rounded.Numerators[i] * x.Denominator) - (x.Numerators[i] * rounded.Denominator));
        Fraction drift = run.Best!.ExactShares is null ? Exact.Binary(Floats.Error(8, Floats.SumOfSizes(run.Best.Shares))) : Fraction.Zero;
        double leastShare = run.Rules.Penalty == Penalty.Proportional ? run.Model.LeastValue(run.Budget.Unstoppable).Least : 1;
        upper += (new Fraction(rises, x.Denominator * rounded.Denominator) + drift) / Exact.Decimal(leastShare);

        run.Budget.Attempt(() =>
        {
            bool isQuick = run.Options.Oracle is Oracle.Auto or Oracle.Exact && (run.Model.CanTabulate || (run.Oracle == Oracle.Exact.WireName() && run.PlayerCount <= 500));
            if (isQuick && run.Model.ExactOracle(run.Budget) is IExactOracle oracle && WorstCase.Find(run.Rules, run.Model, oracle, rounded, run.Budget).Upper is { } worst)
                upper = Exact.Min(upper, worst);
        });
        return upper;
    }
}
