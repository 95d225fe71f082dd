namespace LeastCore.Domain.Games;

/// <summary>Something that players share, and that costs more a unit the more it is used.</summary>
/// <param name="Loads">The load of each player that uses it, by name; 0 or more.</param>
/// <param name="Cost">Its cost at each total load.</param>
public sealed record Resource(IReadOnlyDictionary<string, double> Loads, CostCurve Cost);

/// <summary>A coalition pays, on each resource, the cost of its members' total load.</summary>
public sealed class CongestionGame : Game
{
    /// <summary>Queues and high powers make long fractions, so their exact values are kept only up to these sizes.</summary>
    private const int MostLongCurves = 32;

    private const int MostPlayersWithLongCurves = 24;

    /// <summary>Up to so many loads, costs that are not kept exactly can get more bits than a double has.</summary>
    private const int MostLoadsWithExtraBits = 20_000;

    /// <summary>A double's error in a cost this many times another would show in the other's ninth digit.</summary>
    private const double WidestRangeForDoubles = 1e5;

    private const int SpareBits = 96;

    private readonly bool[] _isExact;

    /// <summary>The significant bits of a cost that is not kept exactly; null where a double will do, or must.</summary>
    private readonly int? _bits;

    /// <summary>Near a queue's capacity, rounding a load changes the cost by far more than it changes the load.</summary>
    private readonly bool _isIllConditioned;

    /// <summary>Builds the game from a copy of the loads.</summary>
    /// <param name="players">Unique names.</param>
    /// <param name="resources">What they share.</param>
    public CongestionGame(IReadOnlyList<string> players, IReadOnlyList<Resource> resources)
        : base(new PlayerList(players), Sense.Cost)
    {
        List<(int Player, int Resource, double Load)> entries = [];
        Curves = [.. resources.Select(resource => resource.Cost)];
        TotalLoads = new double[resources.Count];
        for (int r = 0; r < resources.Count; r++)
        {
            var total = default(CompensatedSum);
            string path = $"game.resources[{r}]";
            foreach ((int player, double load) in NamedAmounts.Read(Names, resources[r].Loads, $"{path}.loads", NamedAmounts.NotNegative))
            {
                entries.Add((player, r, load));
                total.Add(load);
            }

            TotalLoads[r] = total.Value;
            Curves[r].Validate(total.Value, $"{path}.cost");
        }

        Loads = new SparseRows(PlayerCount, resources.Count, entries);
        bool keepsLongCurves = PlayerCount <= MostPlayersWithLongCurves && Curves.Count(curve => curve.HasLongValues) <= MostLongCurves;
        _isExact = Array.ConvertAll(Curves, curve => curve.IsRational && (keepsLongCurves || !curve.HasLongValues));
        double[] sizes = [.. Curves.Zip(TotalLoads, (curve, load) => curve.Sensitivity(load))];
        double inexactSize = Floats.Sum([.. sizes.Where((_, r) => !_isExact[r])]);
        _bits = BitsNeeded(inexactSize);
        _isIllConditioned = Curves.Index().Any(curve => _isExact[curve.Index] && curve.Item.IsIllConditioned(TotalLoads[curve.Index]));
        Precision = FindPrecision(Floats.Sum(sizes), inexactSize);
    }

    /// <summary>A row a player, and a column a resource.</summary>
    internal SparseRows Loads { get; }

    internal CostCurve[] Curves { get; }

    internal double[] TotalLoads { get; }

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <inheritdoc/>
    public override double Value(Coalition coalition) => _isIllConditioned ? Exact.Nearest(ExactValue(coalition)) : InDoubles(coalition);

    /// <summary>Rounded costs too are added exactly, or players who share nothing would seem to cost more, or less, together.</summary>
    internal override Fraction ExactValue(Coalition coalition)
    {
        ScaledIntegers scaled = Loads.Scaled;
        Fraction total = Fraction.Zero;
        foreach ((int resource, ScaledSum sum) in Loads.Fold<ScaledSum>(coalition, (sum, entry) => sum.Plus(scaled, entry)))
        {
            if (sum != default)
                total += CostAt(resource, new Fraction(sum.Value, scaled.Unit));
        }

        return total;
    }

    private Fraction CostAt(int resource, Fraction load)
    {
        CostCurve curve = Curves[resource];
        if (_isExact[resource])
            return curve.ExactAt(load);
        return _bits is { } bits ? curve.PreciselyAt(load, bits) : Exact.Binary(curve.At(Exact.Nearest(load)));
    }

    private double InDoubles(Coalition coalition)
    {
        var cost = default(CompensatedSum);
        foreach ((int resource, CompensatedSum load) in Loads.Fold<CompensatedSum>(coalition, AddLoad))
            cost.Add(Curves[resource].At(load.Value));
        return cost.Value;
    }

    private CompensatedSum AddLoad(CompensatedSum load, int entry)
    {
        load.Add(Loads.Values[entry]);
        return load;
    }

    /// <summary>Enough for the error of the largest cost to vanish beside the least that a player pays alone.</summary>
    private int? BitsNeeded(double inexactSize)
    {
        if (inexactSize == 0 || Loads.Values.Length > MostLoadsWithExtraBits)
            return null;
        IEnumerable<double> alone = Enumerable.Range(0, PlayerCount).Select(player => Math.Abs(InDoubles(Coalition.Single(player))));
        double least = alone.Where(cost => cost > 0).DefaultIfEmpty(inexactSize).Min();
        return inexactSize > WidestRangeForDoubles * least ? SpareBits + Math.ILogB(inexactSize) - Math.ILogB(least) : null;
    }

    private Precision FindPrecision(double magnitude, double inexactSize)
    {
        int loadDecimals = Loads.Scaled.Decimals;
        int?[] decimals = [.. Curves.Select((curve, r) => _isExact[r] ? curve.Decimals(loadDecimals) : null)];
        return new Precision(
            magnitude,
            Floats.Error(24, magnitude),
            decimals.Contains(null) ? null : decimals.Max() ?? 0,
            loadDecimals <= DecimalGrid.MostDecimals && Array.TrueForAll(Curves, curve => DecimalGrid.AllShort(curve.Inputs)),
            _bits is { } bits ? Math.BitIncrement(Math.ScaleB(inexactSize, 1 - bits)) : Floats.Error(8, inexactSize));
    }
}
