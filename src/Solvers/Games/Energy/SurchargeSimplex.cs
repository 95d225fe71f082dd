using System.Runtime.CompilerServices;
using LeastCore.Domain.Games.Energy;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>
/// Minimises costs · s + Σ max(slopes · s, 0) with each open member's part s from 0 to 1, as Barrodale and Roberts (1973) fit least
/// absolute deviations. A vertex lies on one plane for each open member: a part at 0 or 1, or a period whose slopes add up to 0.
/// One step may cross many periods' planes, and the basis has the size of the members however many the periods are.
/// </summary>
internal sealed class SurchargeSimplex(PooledBills bills)
{
    private const double Tolerance = 1e-10;
    private const int MostPivotsPerMember = 12;

    /// <summary>What a scalar pass over the periods costs beside a vector pass.</summary>
    private const int ScalarCost = 16;

    /// <summary>For each period, 1 if it is surcharged, and 0 if it is not or its plane is in the basis.</summary>
    private readonly double[] _weights = new double[bills.PeriodCount];
    private readonly bool[] _isBasic = new bool[bills.PeriodCount];
    private readonly double[] _rates = new double[bills.PeriodCount];
    private readonly Crossing[] _crossings = new Crossing[bills.PeriodCount];

    /// <summary>The open members' slopes.</summary>
    private double[][] _slopes = [];

    /// <summary>The basis: a period, or the bitwise complement of an open member's place.</summary>
    private int[] _planes = [];

    /// <summary>For each plane of the basis, the direction that raises it by 1 and stays on the others.</summary>
    private double[][] _edges = [];
    private double[] _costs = [];
    private double[] _sums = [];
    private double[] _gradient = [];

    /// <summary>The open members' parts.</summary>
    public double[] Point { get; private set; } = [];

    public long Work { get; private set; }

    /// <summary>Starts at the node's guesses. Returns the duals, from 0 to 1 for each period, which the next call overwrites.</summary>
    public double[] Minimise(double[] costs, Membership[] node, int[] open)
    {
        Start(costs, node, open);
        double flat = Tolerance * Floats.LargestSize(_gradient);
        for (int pivots = 0; pivots < MostPivotsPerMember * open.Length; pivots++)
        {
            if (SteepestEdge(flat) is not { } descent || !TryFollow(descent))
                break;
        }

        foreach ((int place, int period) in _planes.Index().Where(plane => plane.Item >= 0))
        {
            double dual = -PeriodSums.Dot(_gradient, _edges[place]);
            _weights[period] = dual > 0 ? Math.Min(dual, 1) : 0;
        }

        return _weights;
    }

    private void Start(double[] costs, Membership[] node, int[] open)
    {
        _sums = bills.SlopesOf(node.ToCoalition());
        Array.Clear(_isBasic);
        for (int period = 0; period < _sums.Length; period++)
            _weights[period] = _sums[period] > 0 ? 1 : 0;
        _slopes = Array.ConvertAll(open, member => bills.Slopes[member]);
        _costs = Array.ConvertAll(open, member => costs[member]);
        _gradient = new double[open.Length];
        FindGradient();
        Point = Array.ConvertAll(open, member => node[member].IsIn() ? 1.0 : 0.0);
        _planes = [.. Enumerable.Range(0, open.Length).Select(place => ~place)];
        _edges = Array.ConvertAll(_planes, _ => new double[open.Length]);
        for (int place = 0; place < open.Length; place++)
            _edges[place][place] = 1;
        Work += 2L * node.Length * (_sums.Length + open.Length + (8 * ScalarCost));
    }

    private Descent? SteepestEdge(double flat)
    {
        Descent? best = null;
        double steepest = -flat;
        for (int place = 0; place < _planes.Length; place++)
        {
            int plane = _planes[place];
            double rate = PeriodSums.Dot(_gradient, _edges[place]);
            bool goesUp = plane >= 0 ? rate < 0 : Point[~plane] < 0.5;
            double slope = goesUp ? rate + (plane >= 0 ? 1 : 0) : -rate;
            double steepness = slope < 0 ? slope / Math.Sqrt(PeriodSums.Dot(_edges[place], _edges[place])) : 0;
            if (steepness >= steepest)
                continue;
            steepest = steepness;
            best = new Descent(place, goesUp ? 1 : -1, slope);
        }

        return best;
    }

    /// <summary>Goes along the edge while the objective falls. False if rounding has left it without an end.</summary>
    private bool TryFollow(Descent descent)
    {
        double[] direction = Array.ConvertAll(_edges[descent.Place], entry => descent.Sign * entry);
        double negligible = Tolerance * Floats.LargestSize(direction);
        (int entering, double step) = NearestBound(direction, negligible);
        if (!double.IsFinite(step))
            return false;
        Span<Crossing> ahead = FindCrossings(direction, step, negligible);
        if (_planes[descent.Place] is >= 0 and int leaving)
        {
            _isBasic[leaving] = false;
            SetWeight(leaving, descent.Sign > 0 ? 1 : 0);
        }

        int passed = Crossings.Pass(ahead, descent.Slope);
        Flip(ahead[..passed]);
        if (passed < ahead.Length)
        {
            entering = ahead[passed].Period;
            step = ahead[passed].Distance;
            _isBasic[entering] = true;
            SetWeight(entering, 0);
        }

        PeriodSums.Add(Point, direction, step);
        PeriodSums.Add(_sums, _rates, step);
        Exchange(descent.Place, entering);
        return true;
    }

    private (int Plane, double Step) NearestBound(double[] direction, double negligible)
    {
        (int Plane, double Step) nearest = (0, double.PositiveInfinity);
        for (int place = 0; place < direction.Length; place++)
        {
            double room = Math.Max(0, direction[place] > 0 ? 1 - Point[place] : Point[place]);
            double speed = Math.Abs(direction[place]);
            if (speed > negligible && room / speed < nearest.Step)
                nearest = (~place, room / speed);
        }

        return nearest;
    }

    /// <summary>The periods whose planes lie ahead within the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Crossing> FindCrossings(double[] direction, double step, double negligible)
    {
        Array.Clear(_rates);
        int moving = 0;
        for (int place = 0; place < direction.Length; place++)
        {
            if (direction[place] == 0)
                continue;
            PeriodSums.Add(_rates, _slopes[place], direction[place]);
            moving++;
        }

        int count = 0;
        double[] sizes = bills.SlopeSizes;
        for (int period = 0; period < _rates.Length; period++)
        {
            double side = 1 - (2 * _weights[period]);
            double speed = side * _rates[period];
            double distance = double.MaxNative(0, -side * _sums[period]);
            if (distance >= step * speed || speed <= negligible * sizes[period] || _isBasic[period])
                continue;
            _crossings[count] = new Crossing(period, distance / speed, speed);
            count++;
        }

        Work += ((long)(moving + ScalarCost) * _rates.Length) + (4L * direction.Length * (direction.Length + (4 * ScalarCost)));
        return _crossings.AsSpan(0, count);
    }

    /// <summary>After many crossings, a new gradient costs less than its updates.</summary>
    private void Flip(ReadOnlySpan<Crossing> passed)
    {
        bool areMany = ScalarCost * passed.Length > _weights.Length;
        foreach (Crossing crossing in passed)
        {
            double flipped = 1 - _weights[crossing.Period];
            if (areMany)
                _weights[crossing.Period] = flipped;
            else
                SetWeight(crossing.Period, flipped);
        }

        if (areMany)
            FindGradient();
    }

    private void SetWeight(int period, double weight)
    {
        double change = weight - _weights[period];
        _weights[period] = weight;
        for (int place = 0; place < _gradient.Length; place++)
            _gradient[place] += change * _slopes[place][period];
        Work += ScalarCost * _gradient.Length;
    }

    private void FindGradient()
    {
        for (int place = 0; place < _gradient.Length; place++)
            _gradient[place] = _costs[place] + PeriodSums.Dot(_slopes[place], _weights);
        Work += (long)_gradient.Length * _weights.Length;
    }

    /// <summary>Puts a plane in the basis, and keeps every other edge on it.</summary>
    private void Exchange(int place, int plane)
    {
        double[]? normal = plane >= 0 ? Array.ConvertAll(_slopes, slopes => slopes[plane]) : null;
        double pivot = RateAlong(_edges[place]);
        double[] entering = Array.ConvertAll(_edges[place], entry => entry / pivot);
        foreach (double[] edge in _edges)
        {
            double rate = RateAlong(edge);
            if (rate != 0)
                PeriodSums.Add(edge, entering, -rate);
        }

        _edges[place] = entering;
        _planes[place] = plane;

        double RateAlong(double[] edge) => normal is null ? edge[~plane] : PeriodSums.Dot(normal, edge);
    }

    /// <summary>An edge by its place in the basis, the way along it, and the objective's slope that way.</summary>
    private readonly record struct Descent(int Place, int Sign, double Slope);
}
