namespace LeastCore.Domain.Games;

/// <summary>
/// A game of which only some values are known. They prove a lower bound on the least core value, and never an upper one.
/// One that lists every coalition is solved as a table.
/// </summary>
public sealed class SampledGame : Game
{
    private const string Path = "game.coalitions";
    private readonly Dictionary<Coalition, double> _values = [];
    private readonly double _emptyValue;

    /// <summary>Builds the game from a copy of the known values.</summary>
    /// <param name="players">Unique names.</param>
    /// <param name="sense">Whether the values are costs or profits.</param>
    /// <param name="coalitions">Each known coalition once, by its members' names; the grand one must be among them.</param>
    /// <param name="subtractEmptyValue">Accept a value for the empty coalition other than 0, and take it off every value.</param>
    public SampledGame(
        IReadOnlyList<string> players,
        Sense sense,
        IEnumerable<(IReadOnlyList<string> Members, double Value)> coalitions,
        bool subtractEmptyValue = false)
        : base(new PlayerList(players), sense)
    {
        List<Coalition> proper = [];
        foreach ((int i, (IReadOnlyList<string> members, double value)) in coalitions.Index())
        {
            Coalition coalition = Names.CoalitionOf(members, () => $"{Path}[{i}].members");
            if (FindFault(coalition, value, subtractEmptyValue) is { } fault)
                throw new InvalidInputException($"{Path}[{i}]", fault);
            _values.Add(coalition, value);
            if (coalition.IsProper(PlayerCount))
                proper.Add(coalition);
        }

        Coalition grand = Coalition.Grand(PlayerCount);
        Require.That(Knows(grand), Path, $"The grand coalition {Names.Describe(grand)} is missing; its value is what is shared.");
        _values.TryAdd(Coalition.Empty, 0);
        _emptyValue = _values[Coalition.Empty];
        Listed = proper;
        double[] all = [.. _values.Values];
        double magnitude = Floats.LargestSize(all) + Math.Abs(_emptyValue);
        Precision = new Precision(magnitude, Floats.Error(1, magnitude), null, DecimalGrid.AllShort(all));
    }

    /// <summary>The proper coalitions whose values are known.</summary>
    internal IReadOnlyList<Coalition> Listed { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Lookup;

    internal override bool KnowsEveryValue => false;

    /// <inheritdoc/>
    /// <exception cref="NotApplicableException">The coalition is not listed.</exception>
    public override double Value(Coalition coalition) => _emptyValue == 0 ? AsListed(coalition) : Exact.Nearest(ExactValue(coalition));

    internal override Fraction ExactValue(Coalition coalition) => Exact.Decimal(AsListed(coalition)) - Exact.Decimal(_emptyValue);

    internal override bool Knows(Coalition coalition) => _values.ContainsKey(coalition);

    /// <summary>The same game as a table, if every coalition is listed; else null.</summary>
    internal TableGame? ToTable()
    {
        if (PlayerCount > TableGame.MostPlayers || _values.Count < 1 << PlayerCount)
            return null;
        double[] byMask = new double[_values.Count];
        foreach ((Coalition coalition, double value) in _values)
            byMask[coalition.Mask] = value;
        return new TableGame(Names, Sense, byMask, subtractEmptyValue: true);
    }

    private string? FindFault(Coalition coalition, double value, bool subtractEmptyValue)
    {
        if (Knows(coalition))
            return $"Found the coalition {Names.Describe(coalition)} twice; list each once.";
        if (coalition.Count == 0 && value != 0 && !subtractEmptyValue)
            return $"Found {value} for the empty coalition; it must be 0. Set subtractEmptyValue to true to take it off every value.";
        return Require.ValueFault(value);
    }

    private double AsListed(Coalition coalition)
    {
        if (_values.TryGetValue(coalition, out double value))
            return value;
        string reason = $"This needs the value of {Names.Describe(coalition)}, which the sampled game does not list.";
        throw new NotApplicableException("valueUnknown", Path, reason);
    }
}
