namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>Stands for rows too many to list, and finds some that a point breaks.</summary>
internal interface ISeparator
{
    IReadOnlyList<Row> Cuts(double[] x, double z);

    /// <summary>No cuts prove that the point, shares then z, keeps every row.</summary>
    IReadOnlyList<Row> ExactCuts(ExactVector point);
}

/// <summary>Puts the rows of some <see cref="Rules"/> to an oracle, and turns its bounds into bounds on z.</summary>
internal sealed class Separator(Rules rules, GameModel model, IOracle oracle, Budget budget) : ISeparator
{
    private readonly Game _game = rules.Game;
    private readonly double _leastShare = rules.Penalty == Penalty.Proportional ? model.LeastValue(budget).Least : 1;
    private readonly TableOracle? _baseOracle = rules.Allocations == Allocations.BasePolytope
        ? new TableOracle(Preconditions.RequireTable(model, budget, "options.allocations", "basePolytope"))
        : null;

    /// <summary>What irrational values add to a penalty that is exact for the game's exact values.</summary>
    public Fraction ErrorMargin(Fraction z) => _game.Precision.Uncertainty == 0
        ? Fraction.Zero
        : Exact.Binary((_game.PlayerCount + 2) * _game.Precision.Uncertainty / _leastShare) * (1 + (rules.Penalty == Penalty.Proportional ? z.Abs() : 0));

    public IReadOnlyList<Row> Cuts(double[] x, double z) => [.. Broken(Search(x, z), x, z), .. RestrictionCuts(x)];

    /// <summary>Asks for the coalitions whose dissatisfaction under x is above their penalty at z.</summary>
    public OracleAnswer Search(double[] x, double z, bool stopAtFirstCut = false)
    {
        Query query = rules.Penalty switch
        {
            Penalty.PerCapita => new Query(Array.ConvertAll(x, share => share - z), 1, 0),
            Penalty.Proportional => new Query(x, 1 + (_game.Sign * z), 0),
            _ => new Query(x, 1, z),
        };
        return oracle.Search(query with { StopAtFirstCut = stopAtFirstCut }, budget);
    }

    /// <summary>The rows of the coalitions found that the point breaks by more than rounding. The point need not be the one searched at.</summary>
    public List<Row> Broken(OracleAnswer answer, double[] x, double z)
    {
        double noise = Noise(x);
        return [.. answer.Found.Select(found => Row.Stability(rules, found.Coalition)).Where(row => row.Violation(x, z) > noise)];
    }

    public IEnumerable<Row> RestrictionCuts(double[] x) => _baseOracle is null
        ? []
        : _baseOracle.Search(new Query(Floats.Times(-1, x), -1, 0), budget).Found
            .Where(found => found.Score > Noise(x)).Select(found => Row.Restriction(rules, found.Coalition));

    /// <summary>
    /// The penalty that the answer to <see cref="Search"/> at (x, z) proves enough for x, made exactly efficient unless told not to; infinite if it proves none.
    /// Moving x by δ in all changes no dissatisfaction by more than δ.
    /// </summary>
    public double UpperBound(OracleAnswer answer, double[] x, double z, bool madeEfficient = true)
    {
        double grand = Exact.Nearest(_game.GrandCost), size = Floats.SumOfSizes(x);
        double moved = (madeEfficient ? Math.Abs(Floats.Sum(x) - grand) : 0) + Floats.Error(4, size + Math.Abs(grand)) + _game.Precision.Uncertainty;
        if (rules.Allocations == Allocations.IndividuallyRational)
            moved += 2 * x.Length * _game.Precision.RoundingError;
        if (rules.Penalty == Penalty.Uniform)
            return answer.UpperBound + moved + Floats.Error(1, Math.Abs(answer.UpperBound));
        double queryRounding = Floats.Error(2, rules.Penalty == Penalty.PerCapita ? size + (x.Length * Math.Abs(z)) : (1 + Math.Abs(z)) * _game.Precision.Magnitude);
        double above = Math.Max(0, answer.UpperBound + moved + queryRounding) / _leastShare;
        return z + above + Floats.Error(4, Math.Abs(z) + above);
    }

    public IReadOnlyList<Row> ExactCuts(ExactVector point)
    {
        (BigInteger[] x, BigInteger z, BigInteger unit) = (point.Numerators[..^1], point.Numerators[^1], point.Denominator);
        ExactQuery query = rules.Penalty switch
        {
            Penalty.PerCapita => new ExactQuery(Array.ConvertAll(x, share => share - z), unit, 0),
            Penalty.Proportional => new ExactQuery(x, unit + (_game.Sign * z), 0),
            _ => new ExactQuery(x, unit, z),
        };
        return [.. ((IExactOracle)oracle).Exceeding(query, budget).Select(coalition => Row.Stability(rules, coalition)), .. ExactRestrictionCuts(point)];
    }

    public IEnumerable<Row> ExactRestrictionCuts(ExactVector point) => _baseOracle is null
        ? []
        : _baseOracle.Exceeding(new ExactQuery(Array.ConvertAll(point.Numerators[..^1], BigInteger.Negate), -point.Denominator, 0), budget)
            .Select(coalition => Row.Restriction(rules, coalition));

    private double Noise(double[] x) => Floats.Error(16, Floats.SumOfSizes(x)) + (2 * _game.Precision.RoundingError);
}
