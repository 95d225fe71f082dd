namespace LeastCore.Solvers.Tasks.Comparisons.SharingRules;

/// <summary>What each player costs alone and what it adds by joining last, in cost form. Each is worked out once for all rules.</summary>
internal sealed class OwnValues(GameModel model)
{
    /// <summary>The exact values of the coalitions of all but one player take time quadratic in the players.</summary>
    private const int MostPlayersWithExactMarginals = 2000;

    private readonly Game _game = model.Game;
    private Sharing? _separable;

    public Game Game => _game;

    /// <summary>The vector a.</summary>
    public ExactVector Standalone => field ??= ExactVector.Of([.. model.Singletons.Select(KnownCost)]);

    /// <summary>How far one value may be from what its giver meant. Long inputs were rounded before they came here.</summary>
    public double ValueError
    {
        get
        {
            Precision precision = _game.Precision;
            double givenRounded = precision.HasShortInputs ? 0 : Floats.Error(4, precision.Magnitude);
            return givenRounded + precision.Uncertainty;
        }
    }

    /// <summary>A sum of a few values a player that is no larger than this may be 0.</summary>
    public Fraction Noise => Exact.Binary((_game.PlayerCount + 1) * (ValueError + (_game.Precision.SolverTolerance ?? 0)));

    /// <summary>The sign of a player's stand-alone value in the game's own sense. A solver's 0 may be a little off.</summary>
    public int SignAlone(int player)
    {
        bool isZero = _game.Precision.SolverTolerance is { } tolerance && Math.Abs(model.SingletonCosts[player]) <= tolerance;
        return isZero ? 0 : _game.Sign * Standalone.Numerators[player].Sign;
    }

    /// <summary>The start of a sentence about a player's stand-alone value.</summary>
    public string DescribeAlone(int player) =>
        $"the stand-alone value of {Require.Quote(_game.Names[player])} is {InOwnSense(Standalone[player])}";

    public double InOwnSense(Fraction cost) => Exact.Nearest(_game.Sign * cost) + 0.0;

    /// <summary>The vector m of separable costs, c(N) − c(N − i).</summary>
    public Sharing Separable(Budget budget) => _separable ??= FindSeparable(budget);

    private Sharing FindSeparable(Budget budget)
    {
        int n = _game.PlayerCount;
        if (n <= MostPlayersWithExactMarginals || !_game.KnowsEveryValue)
        {
            IEnumerable<Coalition> others = budget.Checking(model.Singletons).Select(one => one.Complement(n));
            return new Sharing(ExactVector.Of([.. others.Select(rest => _game.GrandCost - KnownCost(rest))]));
        }

        IMarginals last = model.Marginals(grand: true);
        return Sharing.OfDoubles([.. budget.Checking(Enumerable.Range(0, n)).Select(last.Cost)]);
    }

    private Fraction KnownCost(Coalition coalition) => _game.Knows(coalition)
        ? _game.ExactCost(coalition)
        : throw Sharing.OutOfReach($"it needs the value of {_game.Names.Describe(coalition)}, which the game does not give");
}
