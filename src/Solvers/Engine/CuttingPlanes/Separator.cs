namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>Stands for rows too many to list, and finds some that a point breaks.</summary>
internal interface ISeparator
{
    IReadOnlyList<Row> Cuts(double[] x, double z);

    /// <summary>No cuts prove that the point, shares then z, keeps every row.</summary>
    IReadOnlyList<Row> ExactCuts(ExactVector point);
}

/// <summary>
/// Puts the rows of some <see cref="Rules"/> to an oracle, and turns its bounds into bounds on z. An oracle that is not an
/// <see cref="IExactOracle"/> accepts a point to within a tolerance, which then goes into <see cref="ErrorMargin"/>.
/// </summary>
internal sealed class Separator(Rules rules, GameModel model, IOracle oracle, Budget budget) : ISeparator
{
    /// <summary>Points this close, as a part of Σ|x|, share one search.</summary>
    private const double SamePoint = 1e-11;

    /// <summary>Under a penalty other than the uniform one, the coalition that needs the highest is among about so many best.</summary>
    private const int CoalitionsCompared = 8;

    private readonly Game _game = rules.Game;
    private readonly double _leastFactor = model.LeastPenaltyFactor(rules, budget);
    private readonly BasePolytope? _basePolytope = rules.Allocations == Allocations.BasePolytope ? new(rules, model, budget) : null;
    private (double[] X, double Z, OracleAnswer Answer)? _lastSearch;

    /// <summary>By how much the penalty that was proven for the last accepted point passed its z.</summary>
    private double _acceptedSlack;

    /// <summary>A row that is broken by no more than this may only seem so through rounding.</summary>
    public static double Noise(Game game, double[] x) => Floats.Error(16, Floats.SumOfSizes(x)) + (2 * game.Precision.RoundingError);

    /// <summary>What to add to the z of a point that <see cref="ExactCuts"/> just accepted, for a penalty that surely suffices.</summary>
    public Fraction ErrorMargin(Fraction z)
    {
        Fraction slack = Exact.Binary(_acceptedSlack);
        if (_game.Precision.Uncertainty == 0)
            return slack;
        Fraction irrational = Exact.Binary((_game.PlayerCount + 2) * _game.Precision.Uncertainty / _leastFactor);
        return slack + (rules.Penalty == Penalty.Proportional ? irrational * (1 + z.Abs()) : irrational);
    }

    public IReadOnlyList<Row> Cuts(double[] x, double z)
    {
        // A search that may stop early must not stop at a coalition that is merely tight.
        bool mayStopEarly = oracle is not IExactOracle;
        Query query = QueryAt(x, z);
        if (mayStopEarly)
            query = query with { Threshold = query.Threshold + Noise(_game, x), StopAtFirstCut = true };
        return [.. Broken(Ask(query, x, z), x, z), .. RestrictionCuts(x)];
    }

    /// <summary>Asks for the coalitions whose dissatisfaction under x is above their penalty at z.</summary>
    public OracleAnswer Search(double[] x, double z, bool stopAtFirstCut = false) =>
        Ask(QueryAt(x, z) with { StopAtFirstCut = stopAtFirstCut }, x, z);

    /// <summary>The rows of the coalitions found that a point breaks by more than rounding. It need not be the one searched at.</summary>
    public List<Row> Broken(OracleAnswer answer, double[] x, double z)
    {
        double noise = Noise(_game, x);
        return [.. answer.Found.Select(found => Row.Stability(rules, found.Coalition)).Where(row => row.Violation(x, z) > noise)];
    }

    /// <summary>The penalty that x needs at least, by the coalitions found.</summary>
    public double PenaltyNeeded(OracleAnswer answer, double[] x) => answer.Found.Take(CoalitionsCompared)
        .Select(found => Row.Stability(rules, found.Coalition))
        .Max(row => row.Violation(x, 0) / row.Share);

    public IEnumerable<Row> RestrictionCuts(double[] x) => _basePolytope?.Cuts(x, 0) ?? [];

    /// <summary>
    /// The penalty that the answer to <see cref="Search"/> at (x, z) proves enough for x, made exactly efficient unless told not to;
    /// infinite if it proves none. Moving x by δ in all changes no dissatisfaction by more than δ.
    /// </summary>
    public double UpperBound(OracleAnswer answer, double[] x, double z, bool madeEfficient = true)
    {
        double grand = Exact.Nearest(_game.GrandCost);
        double size = Floats.SumOfSizes(x);
        double moved = Floats.Error(4, size + Math.Abs(grand)) + _game.Precision.Uncertainty;
        if (madeEfficient)
            moved += Math.Abs(Floats.Sum(x) - grand);
        if (rules.Allocations == Allocations.IndividuallyRational)
            moved += 2 * x.Length * _game.Precision.RoundingError;
        if (rules.Penalty == Penalty.Uniform)
            return answer.UpperBound + moved + Floats.Error(1, Math.Abs(answer.UpperBound));

        double querySize = rules.Penalty == Penalty.PerCapita
            ? size + (x.Length * Math.Abs(z))
            : (1 + Math.Abs(z)) * _game.Precision.Magnitude;
        double above = Math.Max(0, answer.UpperBound + moved + Floats.Error(2, querySize)) / _leastFactor;
        return z + above + Floats.Error(4, Math.Abs(z) + above);
    }

    /// <exception cref="SolveStoppedException">The oracle found no cut, and cannot prove that there is none.</exception>
    public IReadOnlyList<Row> ExactCuts(ExactVector point)
    {
        IEnumerable<Row> cuts = oracle is IExactOracle exact
            ? exact.Exceeding(ExactQueryAt(point), budget).Select(coalition => Row.Stability(rules, coalition))
            : CutsBeyondTolerance(point);
        return [.. cuts, .. ExactRestrictionCuts(point)];
    }

    public IEnumerable<Row> ExactRestrictionCuts(ExactVector point) => _basePolytope?.ExactCuts(point) ?? [];

    private OracleAnswer Ask(Query query, double[] x, double z)
    {
        OracleAnswer answer = oracle.Search(query, budget);
        _lastSearch = (x, z, answer);
        return answer;
    }

    private Query QueryAt(double[] x, double z) => rules.Penalty switch
    {
        Penalty.PerCapita => new Query(Array.ConvertAll(x, share => share - z), CostFactor: 1, Threshold: 0),
        Penalty.Proportional => new Query(x, CostFactor: 1 + (_game.Sign * z), Threshold: 0),
        _ => new Query(x, CostFactor: 1, Threshold: z),
    };

    private ExactQuery ExactQueryAt(ExactVector point)
    {
        BigInteger[] x = point.Numerators[..^1];
        BigInteger z = point.Numerators[^1];
        return rules.Penalty switch
        {
            Penalty.PerCapita => new ExactQuery(Array.ConvertAll(x, share => share - z), point.Denominator, Threshold: 0),
            Penalty.Proportional => new ExactQuery(x, point.Denominator + (_game.Sign * z), Threshold: 0),
            _ => new ExactQuery(x, point.Denominator, Threshold: z),
        };
    }

    private List<Row> CutsBeyondTolerance(ExactVector point)
    {
        double[] rounded = point.ToDoubles();
        double[] x = rounded[..^1];
        double z = rounded[^1];
        double tolerance = (NumericalTolerance.For(_game, x) + (1e-12 * _game.Precision.Magnitude)) / _leastFactor;
        double sufficient = PenaltyFromLastSearch(x, z);
        if (sufficient - z > tolerance)
        {
            OracleAnswer answer = Search(x, z);
            List<Row> cuts = [.. Broken(answer, x, z).Where(row => row.IsBrokenBy(point))];
            if (cuts.Count > 0)
                return cuts;
            sufficient = UpperBound(answer, x, z, madeEfficient: false);
        }

        if (sufficient - z > tolerance)
        {
            budget.Check();
            throw new SolveStoppedException(StopCause.Method);
        }

        _acceptedSlack = Math.Max(0, sufficient - z) + Floats.Error(2, Math.Abs(z));
        return [];
    }

    /// <summary>The exact master mostly confirms the point that was just searched, and a second search would cost as much.</summary>
    private double PenaltyFromLastSearch(double[] x, double z)
    {
        if (_lastSearch is not { } last)
            return double.PositiveInfinity;
        double distance = x.Select((share, player) => Math.Abs(share - last.X[player])).Sum();
        double near = SamePoint * Floats.SumOfSizes(x);
        if (distance > near || Math.Abs(z - last.Z) * _leastFactor > near || Broken(last.Answer, last.X, last.Z).Count > 0)
            return double.PositiveInfinity;
        return UpperBound(last.Answer, last.X, last.Z, madeEfficient: false) + (2 * distance / _leastFactor);
    }
}
