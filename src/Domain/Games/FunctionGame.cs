using System.Collections.Concurrent;

namespace LeastCore.Domain.Games;

/// <summary>
/// A game whose values come from your own function. A solve asks about each coalition at most once, one at a time, and about no more
/// than <see cref="SolveOptions.MaxEvaluations"/> (default 2²⁰). If that covers them all, the answer is exact.
/// </summary>
public sealed class FunctionGame : Game
{
    private const int TableBatch = 4096;
    private readonly ConcurrentDictionary<Coalition, double> _seen = new();
    private readonly List<Coalition> _order = [];
    private Precision _precision = new(0, 0, null, HasShortInputs: true);
    private double[]? _byMask;

    /// <summary>Builds the game without calling the function.</summary>
    /// <param name="players">Unique names; a coalition holds their indices.</param>
    /// <param name="sense">Whether the values are costs or profits.</param>
    /// <param name="value">A non-empty coalition's value, the same at every call.</param>
    /// <param name="assumeStructured">
    /// Your word that costs are supermodular or profits submodular, without which a large game gets no upper bound.
    /// </param>
    public FunctionGame(IReadOnlyList<string> players, Sense sense, Func<Coalition, double> value, bool assumeStructured = false)
        : this(new PlayerList(players), sense, new FunctionSource(value), assumeStructured) => ArgumentNullException.ThrowIfNull(value);

    internal FunctionGame(PlayerList players, Sense sense, IValueSource source, bool assumeStructured)
        : base(players, sense)
    {
        Source = source;
        AssumeStructured = assumeStructured;
    }

    internal IValueSource Source { get; }

    internal bool AssumeStructured { get; }

    /// <summary>The coalitions whose values were given singly or in lists, in that order.</summary>
    internal IReadOnlyList<Coalition> Seen => _order;

    /// <summary>Of the values seen so far, which are the only ones that any sum holds.</summary>
    internal override Precision Precision => _precision;

    internal override ValueCost ValueCost => ValueCost.Source;

    /// <inheritdoc/>
    public override double Value(Coalition coalition)
    {
        if (!HasSeen(coalition))
            Fetch([coalition]);
        return coalition.Count == 0 ? 0 : _byMask?[coalition.Mask] ?? _seen[coalition];
    }

    internal override Fraction ExactValue(Coalition coalition) => Exact.Decimal(Value(coalition));

    internal bool HasSeen(Coalition coalition) => coalition.Count == 0 || _byMask is not null || _seen.ContainsKey(coalition);

    /// <summary>Asks at once for those of the coalitions that were not seen yet.</summary>
    internal void Fetch(IEnumerable<Coalition> coalitions)
    {
        lock (_seen)
        {
            Coalition[] unseen = [.. coalitions.Where(coalition => !HasSeen(coalition)).Distinct()];
            foreach ((Coalition coalition, double value) in unseen.Zip(Ask(unseen)))
                Keep(coalition, value);
        }
    }

    /// <summary>Takes a value that the source gave unasked.</summary>
    internal void Record(Coalition coalition, double value)
    {
        Admit(coalition, value);
        if (!HasSeen(coalition))
            Keep(coalition, value);
        double first = Value(coalition);
        if (Math.Abs(first - value) > 1e-9 * _precision.Magnitude)
            throw Source.Failure($"gave both {first} and {value} for {Names.Describe(coalition)}");
    }

    /// <summary>Every value, by bit mask.</summary>
    internal double[] FetchAll()
    {
        double[] values = new double[1 << PlayerCount];
        IEnumerable<Coalition> all = Enumerable.Range(1, values.Length - 1).Select(Coalition.FromMask);
        foreach (Coalition[] batch in all.Where(coalition => !HasSeen(coalition)).Chunk(TableBatch))
        {
            foreach ((Coalition coalition, double value) in batch.Zip(Ask(batch)))
                values[coalition.Mask] = value;
        }

        foreach ((Coalition coalition, double value) in _seen)
            values[coalition.Mask] = value;
        _precision = new TableGame(Names, Sense, values, subtractEmptyValue: false).Precision;
        _byMask = values;
        return values;
    }

    private void Keep(Coalition coalition, double value)
    {
        _seen[coalition] = value;
        _order.Add(coalition);
    }

    private double[] Ask(Coalition[] coalitions)
    {
        double[] values = coalitions.Length == 0 ? [] : Source.Values(coalitions, CancellationToken.None);
        for (int i = 0; i < values.Length; i++)
            Admit(coalitions[i], values[i]);
        return values;
    }

    private void Admit(Coalition coalition, double value)
    {
        if (Require.ValueFault(value) is not null)
        {
            throw Source.Failure(
                $"gave {value} for {Names.Describe(coalition)}; a value must be finite, and at most {Require.LargestValue} in size");
        }

        double magnitude = Math.Max(_precision.Magnitude, Math.Abs(value));
        bool isShort = _precision.HasShortInputs && DecimalGrid.AllShort([value]);
        if (magnitude != _precision.Magnitude || isShort != _precision.HasShortInputs)
            _precision = new Precision(magnitude, Floats.Error(1, magnitude), null, isShort);
    }

    private sealed class FunctionSource(Func<Coalition, double> value) : IValueSource
    {
        public long DefaultEvaluations => 1 << 20;

        public double[] Values(IReadOnlyList<Coalition> coalitions, CancellationToken cancellation) =>
        [
            .. coalitions.Select(coalition =>
            {
                cancellation.ThrowIfCancellationRequested();
                return value(coalition);
            }),
        ];

        public Exception Failure(string reason) =>
            new InvalidInputException("game.value", $"The value function {reason}.", "functionFailed");
    }
}
