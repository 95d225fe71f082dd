namespace LeastCore.Domain.Games;

/// <summary>Something that players share, and that costs more a unit the more it is used.</summary>
/// <param name="Loads">The load of each player that uses it, by name; 0 or more.</param>
/// <param name="Cost">Its cost at each total load.</param>
public sealed record Resource(IReadOnlyDictionary<string, double> Loads, CostCurve Cost);

/// <summary>A coalition pays, on each resource, the cost of its members' total load.</summary>
public sealed class CongestionGame : Game
{
    /// <summary>Each queue brings a denominator of its own to each value, so exact values are kept only up to these sizes.</summary>
    private const int MostExactQueues = 32;

    private const int MostPlayersWithExactQueues = 24;

    private readonly bool[] _isExact;

    /// <summary>Builds the game from a copy of the loads.</summary>
    /// <param name="players">Unique names.</param>
    /// <param name="resources">What they share.</param>
    public CongestionGame(IReadOnlyList<string> players, IReadOnlyList<Resource> resources)
        : base(new PlayerList(players), Sense.Cost)
    {
        List<(int Player, int Resource, double Load)> entries = [];
        (Curves, TotalLoads) = ([.. resources.Select(resource => resource.Cost)], new double[resources.Count]);
        for (int r = 0; r < resources.Count; r++)
        {
            var total = default(CompensatedSum);
            foreach ((int player, double load) in NamedAmounts.Read(Names, resources[r].Loads, $"game.resources[{r}].loads", NamedAmounts.NotNegative))
            {
                entries.Add((player, r, load));
                total.Add(load);
            }

            Curves[r].Validate(TotalLoads[r] = total.Value, $"game.resources[{r}].cost");
        }

        Loads = new SparseRows(PlayerCount, resources.Count, entries);
        bool keepsQueues = PlayerCount <= MostPlayersWithExactQueues && Curves.Count(curve => curve is QueueCurve) <= MostExactQueues;
        _isExact = Array.ConvertAll(Curves, curve => curve.IsRational && (keepsQueues || curve is not QueueCurve));
        Precision = FindPrecision();
    }

    /// <summary>A row a player, and a column a resource.</summary>
    internal SparseRows Loads { get; }

    internal CostCurve[] Curves { get; }

    internal double[] TotalLoads { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition)
    {
        var cost = default(CompensatedSum);
        foreach ((int resource, CompensatedSum load) in Loads.Fold<CompensatedSum>(coalition, AddLoad))
            cost.Add(Curves[resource].At(load.Value));
        return cost.Value;
    }

    internal override Fraction ExactValue(Coalition coalition)
    {
        (ScaledIntegers scaled, Fraction exact, Fraction rounded) = (Loads.Scaled, Fraction.Zero, Fraction.Zero);
        foreach ((int resource, ScaledSum sum) in Loads.Fold<ScaledSum>(coalition, (sum, entry) => sum.Plus(scaled, entry)))
        {
            if (sum == default)
                continue;
            if (_isExact[resource])
                exact += Curves[resource].ExactAt(new Fraction(sum.Value, scaled.Unit));
            else
                rounded += Exact.Binary(Curves[resource].At(Exact.Nearest(sum.Value, scaled.Unit)));
        }

        // Rounded terms too are added exactly, or players who share nothing would seem to cost more, or less, together.
        return exact + rounded;
    }

    private CompensatedSum AddLoad(CompensatedSum load, int entry)
    {
        load.Add(Loads.Values[entry]);
        return load;
    }

    private Precision FindPrecision()
    {
        double[] sizes = [.. Curves.Select((curve, r) => curve.Sensitivity(TotalLoads[r]))];
        double magnitude = Floats.Sum(sizes), inexact = Floats.Sum([.. sizes.Where((_, r) => !_isExact[r])]);
        int loadDecimals = Loads.Scaled.Decimals;
        int?[] decimals = Array.ConvertAll(Curves, curve => curve.Decimals(loadDecimals));
        return new Precision(
            magnitude,
            Floats.Error(24, magnitude),
            decimals.Contains(null) ? null : decimals.Max() ?? 0,
            loadDecimals <= DecimalGrid.MostDecimals && Array.TrueForAll(Curves, curve => DecimalGrid.AllShort(curve.Inputs)),
            Floats.Error(8, inexact));
    }
}
