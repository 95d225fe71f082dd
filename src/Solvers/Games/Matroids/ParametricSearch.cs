using LeastCore.Domain.Matroids;
using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Matroids;

/// <summary>
/// A matroid game's least core without a linear program. By duality z* is the maximum over t of g(t) − t · v(N), where g(t) is the most
/// of w · y over the matroid polytope with no y_i above t. The curve is concave, and the greedy algorithm gives its value and a tangent.
/// One rising and one falling tangent are kept, and one is replaced at their crossing until that lies on the curve.
/// </summary>
internal abstract class ParametricSearch
{
    /// <summary>Up to this size the certificate must list coalitions.</summary>
    public const int MostListedPlayers = 60;

    public static ParametricSearch Start(Run run, MatroidGame game)
    {
        // The search's largest numbers are sums of weights times amounts of up to 2n.
        int bits = SumBits(game) + BitOperations.Log2((uint)game.PlayerCount) + 2;
        return bits switch
        {
            < 63 => new ParametricSearch<long>(run, game),
            < 127 => new ParametricSearch<Int128>(run, game),
            _ => new ParametricSearch<BigInteger>(run, game),
        };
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
    /// <summary>The players that a ledger is told of at once.</summary>
    private const int Batch = 64;

    private readonly Run _run;
    private readonly MatroidGame _game;
    private readonly T[] _weights;
    private readonly T _total;
    private Tangent _rising;
    private Tangent _falling;

    public ParametricSearch(Run run, MatroidGame game)
    {
        _run = run;
        _game = game;
        _weights = game.ScaledWeights.As<T>();
        _total = T.CreateChecked((-game.GrandCost * game.ScaledWeights.Unit).Numerator);
        T[] ownValues = [.. _weights.Select((weight, player) => game.Matroid.IsLoop(player) ? T.Zero : weight)];
        _rising = TangentOf(ownValues, Fraction.Zero, Fraction.Zero);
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

    private static Fraction Whole(T number) => new(BigInteger.CreateChecked(number));

    /// <summary>Evaluates the curve at the crossing, and replaces a tangent. False once the crossing is on the curve.</summary>
    private bool Improve(bool offersCompact)
    {
        _run.Budget.CountIteration();
        Fraction crossing = (_falling.Intercept - _rising.Intercept) / Whole(_rising.Slope - _falling.Slope);

        // The curve bends only at fractions with a denominator of at most n, so this simpler point has the same tangent.
        (long cover, long unit) = SternBrocot.Simplify(crossing, _game.PlayerCount);
        Ledger ledger = _game.Matroid.Open(unit);
        long[] y = FillGreedily(ledger, cover);
        T weight = T.Zero;
        for (int player = 0; player < y.Length; player++)
            weight += _weights[player] * T.CreateChecked(y[player]);

        var t = new Fraction(cover, unit);
        Fraction height = (Whole(weight) / unit) - (t * Whole(_total));
        if (offersCompact)
        {
            var certificate = new Certificate([]) { Fractional = new FractionalCertificate(unit, cover, y) };
            _run.OfferLower(certificate, height / _game.ScaledWeights.Unit);
        }

        if (t == crossing && height == _rising.Intercept + (t * Whole(_rising.Slope)))
            return false;
        Tangent tangent = TangentOf(DualShares(ledger), t, height);
        if (tangent.Slope >= T.Zero)
            _rising = tangent;
        else
            _falling = tangent;
        return true;
    }

    /// <summary>Gives each player, the heaviest first, the cover or the room that is left.</summary>
    private long[] FillGreedily(Ledger ledger, long cover)
    {
        int[] order = _game.ByWeight;
        long[] y = new long[order.Length];
        for (int first = 0; first < order.Length; first += Batch)
        {
            _run.Budget.Check();
            ReadOnlySpan<int> players = order.AsSpan(first, Math.Min(Batch, order.Length - first));
            ledger.Expect(players);
            foreach (int player in players)
            {
                // Most players of a large game get nothing, and each write would be a cache miss.
                long share = ledger.Take(player, cover);
                if (share > 0)
                    y[player] = share;
            }
        }

        _run.Budget.CountEvaluations(1);
        return y;
    }

    /// <summary>A player keeps what it weighs above the player whose step put it in a tight set.</summary>
    private T[] DualShares(Ledger ledger)
    {
        int[] order = _game.ByWeight;
        int[] tightAt = ledger.TightSteps();
        var x = new T[order.Length];
        for (int player = 0; player < x.Length; player++)
        {
            T rival = tightAt[player] == Ledger.Never ? T.Zero : _weights[order[tightAt[player]]];
            x[player] = T.Max(T.Zero, _weights[player] - rival);
        }

        return x;
    }

    private Tangent TangentOf(T[] x, Fraction t, Fraction height)
    {
        T slope = -_total;
        foreach (T share in x)
            slope += share;
        return new Tangent(x, slope, height - (t * Whole(slope)));
    }

    /// <summary>Offers the efficient mixture of the two tangents' shares. Theorem 4.1 gives its bound afresh.</summary>
    private void OfferMixture()
    {
        Action offer = ((2 * SumBits(_game)) + 2) switch
        {
            < 63 => OfferMixture<long>,
            < 127 => OfferMixture<Int128>,
            _ => OfferMixture<BigInteger>,
        };
        offer();
    }

    private void OfferMixture<TWide>()
        where TWide : IBinaryInteger<TWide>
    {
        TWide ofRising = T.IsZero(_rising.Slope) ? TWide.One : TWide.CreateChecked(-_falling.Slope);
        TWide ofFalling = TWide.CreateChecked(_rising.Slope);
        BigInteger unit = BigInteger.CreateChecked(ofRising + ofFalling) * _game.ScaledWeights.Unit;
        var reduced = new TWide[_weights.Length];
        double[] shares = new double[_weights.Length];
        for (int player = 0; player < shares.Length; player++)
        {
            TWide share = (ofRising * Widen(_rising.Shares[player])) + (ofFalling * Widen(_falling.Shares[player]));
            reduced[player] = ((ofRising + ofFalling) * Widen(_weights[player])) - share;
            shares[player] = -Exact.Nearest(BigInteger.CreateChecked(share), unit);
        }

        List<int> set = _game.Matroid.Greedy(MatroidGame.PositiveByFalling(reduced));
        TWide worst = set.Aggregate(TWide.Zero, (sum, player) => sum + reduced[player]);
        Coalition found = Coalition.Of(set);
        Coalition proper = found.IsProper(shares.Length) ? found : Coalition.Single(0);
        _run.OfferUpper(new Candidate(shares, new Fraction(BigInteger.CreateChecked(worst), unit), MatroidOracle.GreedyProof, proper));

        static TWide Widen(T number) => TWide.CreateChecked(number);
    }

    /// <summary>Shares x ≥ 0, and their line above the curve, max (w − x)(I) + t · (x(N) − v(N)), in scaled weights.</summary>
    private sealed record Tangent(T[] Shares, T Slope, Fraction Intercept);
}
