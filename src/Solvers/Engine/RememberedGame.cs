using System.Collections.Concurrent;

namespace LeastCore.Solvers.Engine;

/// <summary>
/// One solve's view of a game whose values each take an optimisation. A value is worked out once, and the work stops with the solve.
/// Those already known stay at hand after that, so an answer can still be written and checked.
/// </summary>
internal sealed class RememberedGame : Game
{
    /// <summary>How long past the time limit the values without which there is no answer are waited for.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.8);

    private readonly Game _game;
    private readonly Budget _budget;
    private readonly ConcurrentDictionary<Coalition, (Fraction Exact, double Rounded)> _known = new();
    private Func<int, Fraction>? _valueOfMask;

    /// <summary>Works out the values of the grand coalition and the singletons, or refuses if the time does not allow even that.</summary>
    public RememberedGame(Game game, Budget budget)
        : base(game.Names, game.Sense)
    {
        _game = game;
        _budget = budget;
        Remember(Coalition.Empty, Fraction.Zero);
        FindEssentialValues();
    }

    /// <summary>The non-empty coalitions whose values were worked out singly.</summary>
    public IEnumerable<Coalition> Known => _known.Keys.Where(coalition => coalition.Count > 0);

    internal override Precision Precision => _game.Precision;

    internal override ValueCost ValueCost => _game.ValueCost;

    public override double Value(Coalition coalition) => Find(coalition, _budget.Token).Rounded;

    public bool HasValue(Coalition coalition) => _valueOfMask is not null || _known.ContainsKey(coalition);

    /// <summary>Takes a value that a search proved on its way. The first value of a coalition stays.</summary>
    public void Remember(Coalition coalition, Fraction value) => _known.TryAdd(coalition, (value, Exact.Nearest(value)));

    /// <summary>Takes every value at once, from a table by bit mask.</summary>
    public void RememberAll(Func<int, Fraction> valueOfMask) => _valueOfMask = valueOfMask;

    internal override Fraction ExactValue(Coalition coalition) => Find(coalition, _budget.Token).Exact;

    private (Fraction Exact, double Rounded) Find(Coalition coalition, CancellationToken cancellation)
    {
        if (_known.TryGetValue(coalition, out (Fraction, double) known))
            return known;
        if (_valueOfMask is not null)
        {
            Fraction tabulated = _valueOfMask(coalition.Mask);
            return (tabulated, Exact.Nearest(tabulated));
        }

        Remember(coalition, _game.ExactValue(coalition, cancellation));
        _budget.CountEvaluations(1);
        return _known[coalition];
    }

    private void FindEssentialValues()
    {
        using var late = new CancellationTokenSource();
        using CancellationTokenRegistration onStop = _budget.Token.Register(() => late.CancelAfter(Grace));
        try
        {
            Find(Coalition.Grand(PlayerCount), late.Token);
            for (int player = 0; player < PlayerCount; player++)
                Find(Coalition.Single(player), late.Token);
        }
        catch (OperationCanceledException) when (!_budget.Untimed.IsSpent)
        {
            throw new NotApplicableException(
                "beyondReach",
                "options.timeLimitSeconds",
                "The time ended before the values of the grand coalition and of each player alone were proven, "
                + "and without them there is nothing to share. Raise the limit, or run this as a job.");
        }
    }
}
