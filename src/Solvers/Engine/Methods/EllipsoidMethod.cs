using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Engine.Methods;

/// <summary>
/// Theorem 2.5 in floating point: bisects on γ, and decides Q_γ by central cuts. The appendix's precision cannot be run, so a verdict of
/// "empty" only steers the search. The lower bound comes from a linear program over the cuts met, which rounding cannot make false.
/// </summary>
internal sealed class EllipsoidMethod
{
    /// <summary>A decision takes about 50 n² oracle calls and as many updates of n² each.</summary>
    public const int MostPlayers = 200;

    /// <summary>The bisection ends at this relative width.</summary>
    private const double Precision = 1e-11;

    /// <summary>Q_γ counts as empty once its ellipsoid has the volume of a ball this much smaller in radius than the first.</summary>
    private const double SmallestRadius = 1e-13;

    private const int MostPlayersSolvedExactly = 64;
    private const int MostCutsPerRound = 100;

    private readonly Run _run;
    private readonly IOracle _oracle;
    private readonly Separator _separator;
    private readonly double[] _start;
    private readonly Dictionary<Coalition, long> _lastMet = [];
    private long _calls;

    private EllipsoidMethod(Run run, IOracle oracle)
    {
        _run = run;
        _oracle = oracle;
        _separator = new Separator(run.Rules, run.Model, oracle, run.Budget);
        _start = FeasiblePoints.Polish(run.Rules, run.Model, run.Model.SingletonCosts, out _);
    }

    public static void Solve(Run run)
    {
        CuttingPlaneMethod.RequireReach(run.Model, "options.method", run.Method, MostPlayers);
        IOracle oracle = OracleChoice.For(run);
        run.Promise = oracle.Guarantee;
        new EllipsoidMethod(run, oracle).Bisect();
    }

    private void Bisect()
    {
        Scored first = Search(_start, offerUpTo: double.PositiveInfinity);
        _run.OfferLower(Certificate.Split(_run.Rules, first.Coalition));
        using FloatMaster master = CuttingPlaneMethod.Master(_run.Rules, _run.Model, _run.Budget);
        double low = Math.Max(0, Exact.Nearest(_run.Lower!.Value));
        double high = first.Score;
        double noise = Floats.Error(16, Floats.SumOfSizes(_start)) + _run.Game.Precision.RoundingError;
        while (high - low > (Precision * high) + noise)
        {
            double gamma = (low + high) / 2;
            if (FindPoint(gamma) is { } level)
                high = level;
            else
                low = Math.Max(gamma, ProveLower(master, exactly: false));
        }

        ProveLower(master, exactly: _run.PlayerCount <= MostPlayersSolvedExactly);
    }

    /// <summary>
    /// The dissatisfaction found at a point where it is at most γ, which puts the point in Q_ργ; null if Q_γ seems empty.
    /// </summary>
    private double? FindPoint(double gamma)
    {
        // Every point of Q_γ has x_i ≤ c(i) + γ, so it lies in a simplex around the start, and so in this ball.
        int n = _run.PlayerCount;
        double radius = n * (gamma + Math.Abs(_start[0] - _run.Model.SingletonCosts[0]));
        var ellipsoid = new Ellipsoid(_start, radius);
        while (ellipsoid.LogVolume > (n - 1) * Math.Log(SmallestRadius))
        {
            Scored worst = Search(ellipsoid.Centre, offerUpTo: gamma);
            if (worst.Score <= gamma)
                return worst.Score;
            if (!(worst.Score - gamma < ellipsoid.Width(worst.Coalition)))
                break;
            ellipsoid.Cut(worst.Coalition);
        }

        return null;
    }

    private Scored Search(double[] centre, double offerUpTo)
    {
        _run.Budget.Check();
        _run.Budget.CountIteration();
        double[] x = FeasiblePoints.Polish(_run.Rules, _run.Model, centre, out bool isFeasible);
        OracleAnswer answer = _separator.Search(x, double.MaxValue);
        Scored worst = answer.Found[0];
        _lastMet[worst.Coalition] = _calls;
        _calls++;
        if (worst.Score <= offerUpTo && isFeasible)
            _run.OfferUpper(QuickBounds.CandidateOf(x, _separator.UpperBound(answer, x, 0), _oracle, answer));
        return worst;
    }

    private static Row[] MostBroken(Row[] rows, FloatSolution point) =>
    [
        .. rows.Select(row => (Row: row, Violation: row.Violation(point.X, point.Z)))
            .Where(cut => cut.Violation > 0)
            .OrderByDescending(cut => cut.Violation)
            .Take(MostCutsPerRound)
            .Select(cut => cut.Row),
    ];

    /// <summary>Solves the program over the cuts met, which are too many to add at once, and returns its value.</summary>
    private double ProveLower(FloatMaster master, bool exactly)
    {
        Row[] met = [.. _lastMet.OrderByDescending(entry => entry.Value).Select(entry => Row.Stability(_run.Rules, entry.Key))];
        _lastMet.Clear();
        FloatSolution? solution = CuttingPlaneLoop.Run(master, point => MostBroken(met, point), _run.Budget);
        if (exactly || solution is null)
            _run.OfferLower(master.ToExact(solution).Solve().ToCertificate());
        else
            CuttingPlaneMethod.OfferRepairedDuals(_run, solution);
        return Exact.Nearest(_run.Lower!.Value);
    }
}
