using LeastCore.Domain.Branching;
using LeastCore.Domain.Networks.Cuts;

namespace LeastCore.Domain.Networks;

/// <summary>The integer program of a tree, a tour or a fleet of tours over the stops that it chooses to serve.</summary>
internal sealed class NetworkProgram : IBranchingProblem
{
    /// <summary>Past this size the dense basis and the links, which grow as its square, outgrow time and memory.</summary>
    public const int MostStops = 300;

    /// <summary>Costs count this many units to a step, so that rounding the multipliers loses next to nothing.</summary>
    public const int UnitsPerStep = 1 << 12;

    private const double Whole = 1e-6;

    /// <summary>Until there is a record, deciding on a stop is taken to gain so many times as much as deciding on a link.</summary>
    private const double StopPrior = 2;

    private readonly Network _network;
    private readonly bool _isHomogeneous;

    /// <summary>The variables of the rows of which at least one must not add up to 0.</summary>
    private readonly int[] _normals;

    private NetworkProgram(Network network, Interval served, IReadOnlyList<int[]> normals, bool isHomogeneous)
    {
        _network = network;
        _isHomogeneous = isHomogeneous;
        Columns = new NetworkColumns(network);
        _normals = [.. Enumerable.Range(Columns.Count, normals.Count)];
        List<Constraint> rows = [.. normals.Select(SumOverStops), .. DegreeRows()];
        if (!served.IsFixed)
            rows.Add(SumOverStops([.. Enumerable.Repeat(1, network.StopCount)]) with { Range = new(1, network.StopCount - 1) });
        Relaxation = new Relaxation([.. Enumerable.Repeat(served, network.StopCount), .. Columns.Links.Select(RangeOf)], rows);
    }

    public NetworkColumns Columns { get; }

    public Relaxation Relaxation { get; }

    public PseudoCosts PseudoCosts { get; } = new();

    /// <summary>Serves every stop.</summary>
    public static NetworkProgram ForAll(Network network) => new(network, new(1, 1), [], isHomogeneous: false);

    /// <summary>Serves a proper coalition. If normals are given, its members' entries must not add up to 0 in all of them.</summary>
    public static NetworkProgram ForSome(Network network, IReadOnlyList<int[]> normals) =>
        new(network, new(0, 1), normals, isHomogeneous: false);

    /// <summary>A relaxation for every stop whose binding rows have no constant term, so that its duals share out all its cost.</summary>
    public static NetworkProgram ForPrices(Network network) => new(network, new(1, 1), [], isHomogeneous: true);

    public Int128[] LengthCosts() =>
        [.. Enumerable.Range(0, Columns.Count).Select(column => (Int128)Columns.Length(column) * UnitsPerStep)];

    public Coalition ServedIn(double[] solution) =>
        Coalition.Of(Enumerable.Range(0, _network.StopCount).Where(stop => solution[stop] > 0.5));

    public long LengthOf(double[] solution) => LengthOf(solution, Relaxation.Program.LiveColumns);

    public long LengthOf(double[] solution, IEnumerable<int> links) =>
        links.Sum(column => (long)Math.Round(solution[column]) * Columns.Length(column));

    public IReadOnlyList<Constraint> Separate(double[] point)
    {
        var support = new Support(Columns, point);
        List<Constraint> cuts = new ConnectivityCuts(Columns, support).Find();
        if (_network.Shape == NetworkShape.Fleet)
            cuts.AddRange(new CapacityCuts(Columns, support, roundsUp: !_isHomogeneous).Find());
        if (cuts.Count == 0 && _network.Shape != NetworkShape.Tree && !_isHomogeneous)
            cuts.AddRange(BlossomCuts.Find(Columns, support));
        return cuts;
    }

    public IReadOnlyList<Branch>? Split(double[] point)
    {
        if (_normals.Length > 0 && Array.TrueForAll(_normals, normal => Math.Abs(point[normal]) < 1 - Whole))
            return SplitOnNormal(point);
        int[] fractional = Array.FindAll(Relaxation.Program.LiveColumns, column => Fractionality(point[column]) > Whole);
        if (fractional.Length == 0)
            return null;

        int chosen = fractional.MaxBy(column => PseudoCosts.Score(column, point[column], column < _network.StopCount ? StopPrior : 1));
        Interval range = Relaxation.Program.Ranges[chosen];
        int below = (int)Math.Floor(point[chosen]);
        var up = new Branch(chosen, range with { Least = below + 1 }, below + 1 - point[chosen]);
        return [up, new Branch(chosen, range with { Most = below }, below - point[chosen])];
    }

    private static double Fractionality(double value) => Math.Abs(value - Math.Round(value));

    private static Constraint SumOverStops(int[] weights) => new(
        SparseRow.Of(weights.Select((weight, stop) => (stop, weight))),
        new(weights.Where(weight => weight < 0).Sum(), weights.Where(weight => weight > 0).Sum()));

    /// <summary>One normal's sum is above 0, below 0, or 0. Once all are 0, nothing is left.</summary>
    private Branch[] SplitOnNormal(double[] point)
    {
        List<Interval> ranges = Relaxation.Program.Ranges;
        int[] open = Array.FindAll(_normals, normal => !ranges[normal].IsFixed);
        if (open.Length == 0)
            return [];
        int chosen = open.MaxBy(normal => Math.Abs(point[normal]));
        Interval above = ranges[chosen] with { Least = 1 };
        Interval below = ranges[chosen] with { Most = -1 };
        Interval[] parts = point[chosen] >= 0 ? [above, below, new(0, 0)] : [below, above, new(0, 0)];
        return [.. parts.Where(part => part.Least <= part.Most).Select(part => new Branch(chosen, part))];
    }

    /// <summary>A trip to one stop alone uses its link twice. For prices the range is too wide to bind.</summary>
    private Interval RangeOf((int From, int To) link) => new(0, _isHomogeneous ? 3 : link.From == 0 && !Columns.IsDirected ? 2 : 1);

    private IEnumerable<Constraint> DegreeRows()
    {
        int ways = Columns.IsDirected ? 1 : 2;
        foreach (int place in Columns.Places)
        {
            IEnumerable<int> arriving = ways == 1 ? Columns.From(Columns.Places, [place]) : Columns.Between(Columns.Places, [place]);
            if (place > 0)
                yield return DegreeRow(place, arriving, ways);
            if (place > 0 && Columns.IsDirected && _network.Shape != NetworkShape.Tree)
                yield return DegreeRow(place, Columns.From([place], Columns.Places), ways);
        }

        int mostTrips = _network.Shape == NetworkShape.Tour && !_isHomogeneous ? 1 : _network.PlaceCount;
        yield return new(SparseRow.Of(Columns.From([0], Columns.Places).Select(link => (link, 1))), new(ways, ways * mostTrips));
    }

    private static Constraint DegreeRow(int place, IEnumerable<int> links, int degree) =>
        new(SparseRow.Of(links.Select(link => (link, 1)).Prepend((NetworkColumns.Served(place), -degree))), new(0, 0));
}
