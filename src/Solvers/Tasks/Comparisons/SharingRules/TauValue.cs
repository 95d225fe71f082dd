namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>
/// Tijs's τ-value (1981), by the gap g(S) = c(S) − m(S). A player's concession is the least gap of a coalition that it is in.
/// The game is quasi-balanced if no gap is below 0 and the concessions cover g(N), which is then shared in proportion to them.
/// A least gap is a greatest dissatisfaction under m, so any exact oracle finds it.
/// </summary>
internal sealed class TauValue(GameModel model, OwnValues own, Budget budget)
{
    private readonly Game _game = model.Game;
    private readonly Rules _rules = new(model.Game);

    /// <summary>How far the searches' bounds were from the coalitions that they found, in all.</summary>
    private Fraction _searchError = Fraction.Zero;

    public Sharing Find()
    {
        Sharing separable = own.Separable(budget);
        ExactVector m = separable.X;
        Fraction noise = own.Noise + Exact.Binary(separable.Error);
        Fraction grandGap = _game.GrandCost - m.Total();
        string side = _game.Sense == Sense.Cost ? "more" : "less";
        if (grandGap < -noise)
            throw NotQuasiBalanced($"what the players add by joining last sums to {side} than the total");

        // The players alone settle most games that fail, with no search.
        Coalition[] alone = [.. model.Singletons.Where(_game.Knows)];
        if (alone.Length > 0)
            RequireNoNegativeGap(WorstCase.Among(_rules, m, alone), noise);
        WorstCase worst = Search(m);
        RequireNoNegativeGap(worst, noise);
        RequireClosed(worst, m);
        if (grandGap <= noise)
            return separable with { X = ProRata.ShareRest(_game.GrandCost, m, ProRata.Ones(m.Count)) };

        ExactVector concessions = ExactVector.Of([.. Enumerable.Range(0, m.Count).Select(player => Concession(player, m, grandGap))]);
        if (concessions.Total() < grandGap - noise)
            throw NotQuasiBalanced("the total cannot meet every player's minimal right at once");
        return new Sharing(ProRata.ShareRest(_game.GrandCost, m, concessions), separable.Error + Exact.Nearest(_searchError));
    }

    private static NotApplicableException NotQuasiBalanced(string why) => Sharing.Undefined($"it is not quasi-balanced, since {why}");

    /// <summary>
    /// Every coalition of all but one player has the gap g(N). So with the player's price raised by twice that,
    /// the worst coalition has the player in it.
    /// </summary>
    private Fraction Concession(int player, ExactVector m, Fraction grandGap)
    {
        budget.Check();
        BigInteger[] prices = [.. m.Numerators];
        prices[player] += Exact.Floor(2 * grandGap * m.Denominator) + 1;
        var raised = new ExactVector(prices, m.Denominator);
        WorstCase worst = Search(raised);
        RequireClosed(worst, raised);
        return Exact.Max(Fraction.Zero, raised[player] - m[player] - worst.Level);
    }

    private WorstCase Search(ExactVector prices) => WorstCase.Of(_rules, model, prices, budget, model.ExactOracle);

    private void RequireNoNegativeGap(WorstCase worst, Fraction noise)
    {
        if (worst.Level > noise)
            throw NotQuasiBalanced($"{_game.Names.Describe(worst.Coalition)} does better alone than with what its members add last");
    }

    private void RequireClosed(WorstCase worst, ExactVector prices)
    {
        double[] rounded = prices.ToDoubles();
        double allowed = NumericalTolerance.Applies(_game, worst.Proof)
            ? NumericalTolerance.For(_game, rounded)
            : 1e-9 * (Floats.SumOfSizes(rounded) + Math.Abs(Exact.Nearest(worst.Level)));
        if (worst.Upper - worst.Level is { } gap && gap <= Exact.Binary(allowed))
        {
            _searchError += gap;
            return;
        }

        // A search that the clock stopped may return as if it had ended.
        budget.Check();
        if (worst.StoppedBy is { } stop)
            throw new SolveStoppedException(stop);
        throw Sharing.OutOfReach("the minimal rights need an exact search of all coalitions, and this game has none");
    }
}
