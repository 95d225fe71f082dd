namespace LeastCore.Solvers.Tasks;

/// <summary>
/// Turns any allocation into whole units that add up to its total rounded, with an upper bound of their own:
/// all shares are rounded down, and the largest remainders get a unit back.
/// </summary>
/// <param name="model">The game.</param>
/// <param name="options">Give the unit, and the penalty and the restriction that the rounded shares are held against.</param>
/// <param name="notes">Takes what the reader of the rounded shares should know.</param>
/// <param name="budget">Limits the search for the bound, which has a fallback.</param>
internal sealed class Rounding(GameModel model, SolveOptions options, List<string> notes, Budget budget)
{
    /// <summary>A JSON number keeps 15 digits.</summary>
    private const long TooManyDigits = 1_000_000_000_000_000;

    private const int MostPlayersSearchedAgain = 500;

    private readonly Game _game = model.Game;
    private readonly Rules _rules = new(model.Game, options.Penalty, options.Allocations);

    /// <summary>Rounds a least core run's allocation. Its bound is searched again only where the run's own oracle was quick.</summary>
    public static RoundedAllocation? Round(Run run, double roundTo)
    {
        Candidate best = run.Best!;
        var rounding = new Rounding(run.Model, run.Options with { RoundTo = roundTo }, run.Notes, run.Budget);
        Fraction? upper = run.Upper;
        if (best.ExactShares is null)
        {
            Fraction drift = Exact.Binary(Floats.Error(8, Floats.SumOfSizes(best.Shares)));
            upper += WorstCase.PenaltyForRise(run.Rules, run.Model, drift, run.Budget);
        }

        bool ranExactly = run.Oracle == Oracle.Exact.WireName() && run.PlayerCount <= MostPlayersSearchedAgain;
        bool isQuick = upper is not null && run.Options.Oracle is Oracle.Auto or Oracle.Exact && (run.Model.CanTabulate || ranExactly);
        ExactVector x = best.ExactShares ?? ExactVector.OfDecimals(best.Shares);
        return rounding.Round(x, upper, run.Game.GrandCost, search => isQuick ? run.Model.ExactOracle(search) as IExactOracle : null);
    }

    /// <summary>Null if the options ask for no rounding; and null, with a note, if a double cannot show so small a unit.</summary>
    /// <param name="x">The shares in cost form. Doubles go through <see cref="ExactVector.OfDecimals"/>.</param>
    /// <param name="upper">A penalty known to suffice for them, if there is one.</param>
    /// <param name="total">What they stand to add up to in cost form, if not the grand coalition's cost.</param>
    public RoundedAllocation? Round(ExactVector x, Fraction? upper = null, Fraction? total = null) =>
        Round(x, upper, total ?? _game.GrandCost, QuickOracle);

    private RoundedAllocation? Round(ExactVector x, Fraction? upper, Fraction total, Func<Budget, IOracle?> chooseOracle)
    {
        if (options.RoundTo is not { } roundTo)
            return null;
        Fraction unit = Exact.Decimal(roundTo);
        BigInteger[] units = WholeUnits(x, total, unit, _game.Sign);
        if (units.Max(BigInteger.Abs) * SignificantDigits(roundTo) >= TooManyDigits)
        {
            notes.Add(
                $"The shares were not rounded: in units of {roundTo} they have more than the 15 digits that a JSON number keeps. "
                + "Use a larger roundTo.");
            return null;
        }

        var rounded = new ExactVector(Array.ConvertAll(units, count => _game.Sign * count * unit.Numerator), unit.Denominator);
        NoteBrokenRestriction(rounded);
        if (upper is not null)
            upper += WorstCase.PenaltyForRise(_rules, model, TotalRise(x, rounded), budget);
        if (SearchedBound(rounded, chooseOracle, isNeeded: upper is null) is { } searched && !(upper < searched))
            upper = searched;
        return new RoundedAllocation(Floats.Times(_game.Sign, rounded.ToDoubles()), upper is { } bound ? Exact.AtLeast(bound) : null);
    }

    /// <summary>25 for 0.25, and for 2500.</summary>
    private static long SignificantDigits(double unit)
    {
        long digits = Exact.Split(unit).Digits;
        while (digits % 10 == 0)
            digits /= 10;
        return digits;
    }

    /// <summary>Each share times the sign as a count of units, adding up to the total likewise rounded. A share of 0 stays 0.</summary>
    public static BigInteger[] WholeUnits(ExactVector x, Fraction total, Fraction unit, int sign = 1)
    {
        BigInteger divisor = x.Denominator * unit.Numerator;
        var units = new BigInteger[x.Count];
        double[] remainders = new double[x.Count];
        for (int player = 0; player < x.Count; player++)
        {
            (BigInteger quotient, BigInteger rest) = BigInteger.DivRem(sign * x.Numerators[player] * unit.Denominator, divisor);
            units[player] = rest.Sign < 0 ? quotient - 1 : quotient;
            remainders[player] = Exact.Nearest(rest.Sign < 0 ? rest + divisor : rest, divisor);
        }

        // Shares known only as doubles can miss the total by more than a unit each, or overshoot it.
        BigInteger wanted = Fraction.RoundToBigInteger(sign * total / unit, MidpointRounding.AwayFromZero);
        BigInteger missing = wanted - units.Aggregate(BigInteger.Add);
        bool areAllZero = Array.TrueForAll(x.Numerators, share => share.IsZero);
        IEnumerable<int> sharers = Enumerable.Range(0, x.Count).Where(player => areAllZero || !x.Numerators[player].IsZero);
        int[] byRemainder = [.. sharers.OrderByDescending(player => remainders[player])];
        BigInteger each = Exact.Floor(new Fraction(missing, byRemainder.Length));
        int extras = (int)(missing - (each * byRemainder.Length));
        foreach ((int rank, int player) in byRemainder.Index())
            units[player] += rank < extras ? each + 1 : each;
        return units;
    }

    /// <summary>No coalition's bill rises by more than all the rises together.</summary>
    private static Fraction TotalRise(ExactVector from, ExactVector to)
    {
        BigInteger rises = BigInteger.Zero;
        for (int player = 0; player < from.Count; player++)
            rises += BigInteger.Max(0, (to.Numerators[player] * from.Denominator) - (from.Numerators[player] * to.Denominator));
        return new Fraction(rises, from.Denominator * to.Denominator);
    }

    private Fraction? SearchedBound(ExactVector rounded, Func<Budget, IOracle?> chooseOracle, bool isNeeded)
    {
        IOracle? oracle = null;
        budget.Attempt(() => oracle = chooseOracle(budget));
        return oracle is not null || isNeeded ? WorstCase.Of(_rules, model, rounded, budget, _ => oracle).Upper : null;
    }

    /// <summary>An integer program may take all the time there is, which a bound on the side is not worth.</summary>
    private IOracle? QuickOracle(Budget search)
    {
        IOracle? oracle = WorstCase.DefaultOracle(model, search);
        return oracle is IntegerProgramOracle && model.Structure.Holds == true ? new DoubleGreedyOracle(model) : oracle;
    }

    /// <summary>Rounding keeps a share's sign, but may take it past the player's own value.</summary>
    private void NoteBrokenRestriction(ExactVector rounded)
    {
        if (_rules.Allocations is Allocations.Free or Allocations.NonNegative)
            return;
        Coalition? broken = model.Singletons.Where(_game.Knows)
            .FirstOrDefault(one => _rules.RestrictionDirection * rounded.Sum(one) > _rules.RestrictionLimit(one));
        if (broken is not null)
            notes.Add($"The rounded shares miss {_rules.Allocations.WireName()} for {_game.Names.Describe(broken)}, by less than a unit.");
    }
}
