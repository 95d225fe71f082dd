namespace LeastCore.Domain.Certificates;

/// <summary>Mends weights that cover the players almost equally, as rounded ones do.</summary>
internal static class Balancing
{
    /// <summary>
    /// Tops up each player's cover with its singleton and rescales, which costs the bound about as much as the weights were off.
    /// Null if the weights are all 0, or the game does not know a singleton that is needed.
    /// </summary>
    public static Certificate? Mend(Rules rules, Certificate rough)
    {
        ExactVector cover = CertificateChecker.Cover(rules, rough);
        BigInteger most = cover.Numerators.Max();
        List<WeightedCoalition> terms = [.. rough.Coalitions];
        for (int player = 0; player < cover.Count; player++)
        {
            if (cover.Numerators[player] == most)
                continue;
            if (!rules.Game.Knows(Coalition.Single(player)))
                return null;
            terms.Add(new WeightedCoalition(Coalition.Single(player), new Fraction(most - cover.Numerators[player], cover.Denominator)));
        }

        Fraction mass = CertificateChecker.Mass(rules, new Certificate(terms) { AllButOne = rough.AllButOne });
        if (!mass.IsPositive)
            return null;
        WeightedCoalition? allButOne = rough.AllButOne is { } each ? each with { Weight = each.Weight / mass } : null;
        return new Certificate(Rescale(terms)) { Restrictions = Rescale(rough.Restrictions), AllButOne = allButOne };

        WeightedCoalition[] Rescale(IEnumerable<WeightedCoalition> unscaled) =>
        [
            .. unscaled.GroupBy(term => term.Members, term => term.Weight)
                .Select(weights => new WeightedCoalition(weights.Key, weights.Sum() / mass)),
        ];
    }
}
