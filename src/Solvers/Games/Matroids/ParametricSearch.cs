using LeastCore.Domain.Matroids;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Matroids;

/// <summary>
/// A matroid game's least core without a linear program. By duality z* is the maximum over t of g(t) − t · v(N), where g(t) is the greatest
/// w · y over the matroid polytope with no y_i above t. The curve is concave, and the greedy algorithm gives its value and a tangent.
/// One rising and one falling tangent are kept, and one is replaced at their crossing until that lies on the curve.
/// </summary>
internal abstract class ParametricSearch
{
    public static ParametricSearch Start(Run run, MatroidGame game)
    {
        // The search's largest numbers are sums of weights times amounts of up to 2n.
        int bits = SumBits(game) + BitOperations.Log2((uint)game.PlayerCount) + 2;
        return bits < 63 ? new ParametricSearch<long>(run, game) : bits < 127 ? new ParametricSearch<Int128>(run, game) : new ParametricSearch<BigInteger>(run, game);
    }

    /// <summary>Shares in proportion to the weights, and a split of the players.</summary>
    public abstract void OfferFirstBounds();

    public abstract void Solve();

    /// <summary>Every sum of scaled weights is below 2 to this power.</summary>
    protected static int SumBits(MatroidGame game) => game.ScaledWeights.Bits + BitOperations.Log2((uint)game.PlayerCount) + 1;
}

internal sealed class ParametricSearch<T> : ParametricSearch
    where T : IBinaryInteger<T>
{
    /// <summary>Up to this size the certificate must list coalitions.</summary>
    private const int MostListedPlayers = 60;

    private readonly Run _run;
    private readonly MatroidGame _game;
    private readonly T[] _weights;
    private readonly T _total;
    private Tangent _rising;
    private Tangent _falling;

    public ParametricSearch(Run run, MatroidGame game)
    {
        (_run, _game, _weights) = (run, game, game.ScaledWeights.As<T>());
        _total = T.CreateChecked((-game.GrandCost * game.ScaledWeights.Unit).Numerator);
        _rising = TangentOf([.. _weights.Select((weight, player) => game.Matroid.IsLoop(player) ? T.Zero : weight)], Fraction.Zero, Fraction.Zero);
        _falling = TangentOf([.. _weights.Select(_ => T.Zero)], Fraction.One, Fraction.Zero);
    }

    public override void OfferFirstBounds()
    {
        _run.HasQuickBounds = true;
        _run.OfferLower(Certificate.Split(_run.Rules, Coalition.Of(_game.ByWeight.Where((_, rank) => rank % 2 == 0))));
        OfferMixture();
    }

    public override void Solve()
    {
        bool isCompact = _game.PlayerCount > MostListedPlayers;
        if (!isCompact || T.IsZero(_rising.Slope))
            OfferFirstBounds();
        try
        {
            while (!T.IsZero(_rising.Slope) && Improve(isCompact))
            {
                if (_run.WantsEveryBound)
                    OfferMixture();
            }
        }
        catch (OperationCanceledException) when (!_run.WantsEveryBound)
        {
            _run.HasQuickBounds = _run.Lower is not null;
            if (_run.HasQuickBounds)
                OfferMixture();
            throw;
        }

        OfferMixture();
        if (!isCompact && !_run.IsExact)
            CuttingPlaneMethod.Tighten(_run, new MatroidOracle(_game), []);
    }

    /// <summary>
    /// The curve bends only at fractions with a denominator of at most n. So between two neighbours among those it is straight,
    /// and their mediant has the same tangent as any point between them; this keeps every amount a small integer.
    /// </summary>
    private static (long Cover, long Unit) Simplify(Fraction t, int n)
    {
        if (t.Denominator <= n)
            return ((long)t.Numerator, (long)t.Denominator);
        (long lowTop, long lowBottom, long highTop, long highBottom) = (0, 1, 1, 1);
        while (lowBottom + highBottom <= n)
        {
            // As many steps down the Stern-Brocot tree as go the same way.
            BigInteger below = (t.Numerator * lowBottom) - (lowTop * t.Denominator), above = (highTop * t.Denominator) - (t.Numerator * highBottom);
            long raises = (long)BigInteger.Min(below / above, (n - lowBottom) / highBottom), falls = (long)BigInteger.Min(above / below, (n - highBottom) / lowBottom);
            if (raises > 0)
                (lowTop, lowBottom) = (lowTop + (raises * highTop), lowBottom + (raises * highBottom));
            else
                (highTop, highBottom) = (highTop + (falls * lowTop), highBottom + (falls * lowBottom));
        }

        return (lowTop + highTop, lowBottom + highBottom);
    }

    private static Fraction Whole(T number) => new(BigInteger.CreateChecked(number));

    /// <summary>Evaluates the curve at the crossing, and replaces a tangent. False once the crossing is on the curve.</summary>
    private bool Improve(bool offersCompact)
    {
        _run.Budget.CountIteration();
        Fraction crossing = (_falling.Intercept - _rising.Intercept) / Whole(_rising.Slope - _falling.Slope);
        (long cover, long unit) = Simplify(crossing, _game.PlayerCount);
        Ledger ledger = _game.Matroid.Open(unit);
        int[] order = _game.ByWeight;
        long[] y = new long[order.Length];
        for (int step = 0; step < order.Length; step++)
        {
            if (step % 64 == 0)
            {
                _run.Budget.Check();
                ledger.Expect(order.AsSpan(step, Math.Min(64, order.Length - step)));
            }

            if (ledger.Take(order[step], cover) is > 0 and long share)
                y[order[step]] = share;
        }

        T weight = T.Zero;
        for (int player = 0; player < y.Length; player++)
            weight += _weights[player] * T.CreateChecked(y[player]);

        _run.Budget.CountEvaluations(1);
        Fraction t = new(cover, unit), height = (Whole(weight) / unit) - (t * Whole(_total));
        if (offersCompact)
            _run.OfferLower(new Certificate([]) { Fractional = new FractionalCertificate(unit, cover, y) }, height / _game.ScaledWeights.Unit);
        if (t == crossing && height == _rising.Intercept + (t * Whole(_rising.Slope)))
            return false;

        // A player keeps what it weighs above the player whose step put it in a tight set.
        int[] tightAt = ledger.TightSteps();
        var x = new T[order.Length];
        for (int player = 0; player < x.Length; player++)
            x[player] = tightAt[player] == Ledger.Never ? _weights[player] : T.Max(T.Zero, _weights[player] - _weights[order[tightAt[player]]]);
        Tangent tangent = TangentOf(x, t, height);
        (_rising, _falling) = tangent.Slope >= T.Zero ? (tangent, _falling) : (_rising, tangent);
        return true;
    }

    private Tangent TangentOf(T[] x, Fraction t, Fraction height)
    {
        T slope = -_total;
        foreach (T share in x)
            slope += share;
        return new Tangent(x, slope, height - (t * Whole(slope)));
    }

    /// <summary>Offers the efficient mixture of the two tangents' shares. Its bound comes from the oracle of Theorem 4.1, not from the tangents.</summary>
    private void OfferMixture()
    {
        int bits = (2 * SumBits(_game)) + 2;
        Action offer = bits < 63 ? OfferMixture<long> : bits < 127 ? OfferMixture<Int128> : OfferMixture<BigInteger>;
        offer();
    }

    private void OfferMixture<TWide>()
        where TWide : IBinaryInteger<TWide>
    {
        (TWide ofRising, TWide ofFalling) = T.IsZero(_rising.Slope) ? (TWide.One, TWide.Zero) : (TWide.CreateChecked(-_falling.Slope), TWide.CreateChecked(_rising.Slope));
        BigInteger unit = BigInteger.CreateChecked(ofRising + ofFalling) * _game.ScaledWeights.Unit;
        double divisor = Exact.Nearest(unit, 1);
        var reduced = new TWide[_weights.Length];
        double[] shares = new double[_weights.Length];
        for (int player = 0; player < shares.Length; player++)
        {
            TWide share = (ofRising * TWide.CreateChecked(_rising.Shares[player])) + (ofFalling * TWide.CreateChecked(_falling.Shares[player]));
            (reduced[player], shares[player]) = (((ofRising + ofFalling) * TWide.CreateChecked(_weights[player])) - share, -double.CreateChecked(share) / divisor);
        }

        List<int> set = _game.Matroid.Greedy(MatroidGame.PositiveByFalling(reduced));
        TWide worst = set.Aggregate(TWide.Zero, (sum, player) => sum + reduced[player]);
        Coalition coalition = Coalition.Of(set) is var found && found.IsProper(shares.Length) ? found : Coalition.Single(0);
        _run.OfferUpper(new Candidate(shares, new Fraction(BigInteger.CreateChecked(worst), unit), UpperProof.Direct("matroidGreedy"), coalition));
    }

    /// <summary>Shares x ≥ 0, and the line max (w − x)(I) + t · (x(N) − v(N)) that they put above the curve, in scaled weights.</summary>
    private sealed record Tangent(T[] Shares, T Slope, Fraction Intercept);
}
