namespace LeastCore.Solvers.Games.Airports;

/// <summary>
/// The nucleolus of an airport game by Littlechild's recursion (1974). With the players in rising order of cost, the next fee is the least,
/// over the proper prefixes, of the prefix's unpaid cost divided by one more than its players without a fee. The last player pays the rest.
/// That least quotient is a tangent to the lower hull of the costs still ahead, so the work after sorting is linear.
/// </summary>
internal sealed class LittlechildFees
{
    /// <summary>Each new fee may lengthen the common denominator, which all shares together may fill to about this many bits.</summary>
    private const long MostBitsInAll = 20_000_000;

    /// <summary>A denominator may always be this long, so that a fee rounded to it is right far beyond a double's precision.</summary>
    private const int LeastBits = 128;

    private readonly AirportGame _game;
    private readonly long _mostBits;

    /// <summary>For each place but the last, the next corner of the lower hull of the costs from there on; null at the end.</summary>
    private readonly int?[] _nextCorner;

    /// <summary>The fees so far, each over the value that <see cref="_scale"/> had then, with the place at which its payers end.</summary>
    private readonly List<(int End, BigInteger Fee, BigInteger Scale)> _blocks = [];

    /// <summary>The common denominator so far, in the game's amounts.</summary>
    private BigInteger _scale = BigInteger.One;
    private BigInteger _paid;

    public LittlechildFees(AirportGame game, long mostBitsInAll = MostBitsInAll)
    {
        _game = game;
        _mostBits = Math.Max(LeastBits, mostBitsInAll / game.PlayerCount);
        _nextCorner = new int?[game.PlayerCount - 1];
        FindHulls();
        while (Charged < _nextCorner.Length)
            ChargeNextBlock();
        _blocks.Add((game.PlayerCount, Unpaid(game.PlayerCount - 1), _scale));
        Shares = ByPlayer();
    }

    /// <summary>A point of the least core; the nucleolus if the fees <see cref="AreExact"/>, else that to within rounding.</summary>
    public ExactVector Shares { get; }

    /// <summary>False if later fees were rounded down to keep the denominator short. The lowest is always exact.</summary>
    public bool AreExact { get; private set; } = true;

    public Fraction Lowest => Shares[_game.CheapestFirst[0]];

    /// <summary>The length of the shortest prefix that sets the lowest fee.</summary>
    public int LowestPrefix => _blocks[0].End;

    private int Charged => _blocks.Count == 0 ? 0 : _blocks[^1].End;

    private void FindHulls()
    {
        for (int place = _nextCorner.Length - 2; place >= 0; place--)
        {
            int corner = place + 1;
            while (_nextCorner[corner] is { } beyond && Rise(place, beyond) * (corner - place) <= Rise(place, corner) * (beyond - place))
                corner = beyond;
            _nextCorner[place] = corner;
        }

        BigInteger Rise(int from, int to) => _game.AmountAt(to) - _game.AmountAt(from);
    }

    private void ChargeNextBlock()
    {
        int last = Charged;
        while (_nextCorner[last] is { } corner && Unpaid(corner) * Parts(last) < Unpaid(last) * Parts(corner))
            last = corner;

        BigInteger missingFactor = Parts(last) / BigInteger.GreatestCommonDivisor(Unpaid(last), Parts(last));
        if (_scale.GetBitLength() < _mostBits)
        {
            _scale *= missingFactor;
            _paid *= missingFactor;
        }
        else
        {
            AreExact &= missingFactor.IsOne;
        }

        BigInteger fee = Unpaid(last) / Parts(last);
        _paid += fee * (Parts(last) - 1);
        _blocks.Add((last + 1, fee, _scale));
    }

    private BigInteger Unpaid(int place) => (_game.AmountAt(place) * _scale) - _paid;

    /// <summary>The players without a fee up to a place, and one more part that the prefix saves.</summary>
    private int Parts(int place) => place - Charged + 2;

    private ExactVector ByPlayer()
    {
        var shares = new BigInteger[_game.PlayerCount];
        int place = 0;
        foreach ((int end, BigInteger fee, BigInteger scale) in _blocks)
        {
            BigInteger share = fee * (_scale / scale);
            for (; place < end; place++)
                shares[_game.CheapestFirst[place]] = share;
        }

        return new ExactVector(shares, _scale * _game.Unit);
    }
}
