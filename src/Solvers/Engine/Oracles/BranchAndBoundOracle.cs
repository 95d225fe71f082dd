namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>
/// An exact search of a structured game that needs only its marginals, and goes on where double greedy stops. It always splits the
/// <see cref="CoalitionInterval"/> with the highest bound, so that bound holds for every coalition whenever the search ends.
/// A search that is stopped after its first greedy pass still answers, and says so in <see cref="StoppedBy"/>.
/// Like every oracle for structured games, it counts the empty and the grand coalition in its bound.
/// </summary>
internal sealed class BranchAndBoundOracle(GameModel model) : IOracle
{
    private const int MostFound = 16;

    /// <summary>A greedy pass costs about as much as a split, and finds something new far less often.</summary>
    private const int SplitsPerGreedyPass = 8;

    private const int BytesPerInterval = 64;

    /// <summary>A coalition is a cut only if it passes the threshold by more than the cutting plane puts down to rounding.</summary>
    private const int MarginsOfACut = 4;

    public string Name => "branchAndBound";

    public UpperProof Proof => UpperProof.FromStructure(Name);

    /// <summary>Holds for a search that finished.</summary>
    public Guarantee? Guarantee => new(1);

    /// <summary>The most intervals that one search splits.</summary>
    public long MostSplits { get; set; } = long.MaxValue;

    /// <summary>What ended the last search before it had found the maximum or a wanted cut; null if nothing did.</summary>
    public StopCause? StoppedBy { get; private set; }

    /// <summary>How many intervals the last search split.</summary>
    public long Splits { get; private set; }

    public OracleAnswer Search(Query query, Budget budget)
    {
        StoppedBy = null;
        Splits = 0;
        OracleAnswer greedy = new DoubleGreedyOracle(model).Search(query, budget);
        if (!double.IsFinite(greedy.UpperBound))
            return greedy;

        double factor = query.CostFactor;
        double[] prices = Array.ConvertAll(query.Prices, price => price / factor);
        var tree = new Tree(model, prices, greedy.Found.Select(found => found with { Score = found.Score / factor }));
        double enough = query.StopAtFirstCut ? query.Threshold / factor : double.PositiveInfinity;
        StoppedBy = budget.Attempt(() => tree.Grow(MostSplits, enough, budget));
        Splits = tree.Splits;

        // Along one branch each player is fixed once on the strength of a marginal, and enters the bound once.
        double bound = factor * (tree.Bound + (2 * (prices.Length + 1) * tree.MarginalError));
        bound = Math.Min(greedy.UpperBound, bound + Floats.Error(2, Math.Abs(bound)));
        Scored[] found = [.. tree.Found.Select(entry => entry with { Score = factor * entry.Score })];

        // Structure that was only assumed may have been contradicted by the values just seen.
        return new OracleAnswer(found, model.Structure.Holds == true ? bound : double.PositiveInfinity);
    }

    private sealed class Tree(GameModel model, double[] prices, IEnumerable<Scored> start)
    {
        private readonly PriorityQueue<Membership[], double> _open = new([(new Membership[prices.Length], double.NegativeInfinity)]);
        private readonly long _mostOpen = Budget.WorkingBytes / 2 / (prices.Length + BytesPerInterval);
        private readonly double _size = Floats.SumOfSizes(prices);

        /// <summary>The highest score of any set met, proper or not.</summary>
        private double _best = start.Max(found => found.Score);

        /// <summary>The bound of the interval that is being split, which is in no queue meanwhile.</summary>
        private double _splitting = double.NegativeInfinity;

        /// <summary>The best proper coalitions met, the highest score first.</summary>
        public List<Scored> Found { get; } = [.. start];

        public long Splits { get; private set; }

        /// <summary>No set scores higher, but for the marginals' errors. Intervals within one such of the best are dropped.</summary>
        public double Bound => Math.Max(_best + MarginalError, Math.Max(_splitting, HighestOpen));

        /// <summary>Rounding, and n forgiven violations of (1.2). Both grow as a source shows larger values.</summary>
        public double MarginalError => (2 * model.Game.Precision.RoundingError)
            + Floats.Error(8, _size + model.Game.Precision.Magnitude)
            + (prices.Length * model.Structure.Defect);

        /// <summary>The queue yields the least priority first, so it holds minus each bound.</summary>
        private double HighestOpen => _open.TryPeek(out _, out double priority) ? -priority : double.NegativeInfinity;

        public void Grow(long mostSplits, double enough, Budget budget)
        {
            while (IsPromising(HighestOpen) && Found[0].Score <= enough + (MarginsOfACut * MarginalError))
            {
                if (Splits >= mostSplits || _open.Count >= _mostOpen || model.Structure.Holds != true)
                    throw new SolveStoppedException(StopCause.Method);
                _splitting = HighestOpen;
                Split(new CoalitionInterval(model, prices, _open.Dequeue(), budget), searchesGreedily: Splits % SplitsPerGreedyPass == 0);
                _splitting = double.NegativeInfinity;
                Splits++;
            }
        }

        private bool IsPromising(double bound) => bound > _best + MarginalError;

        private void Split(CoalitionInterval interval, bool searchesGreedily)
        {
            Meet(interval.Least);
            Meet(interval.Greatest);
            if (interval.IsOneSet)
                return;
            (Membership[] Members, double Bound)[] halves = interval.Halves();
            if (searchesGreedily)
                Meet(interval.GreedyPass());
            foreach ((Membership[] members, double bound) in halves.Where(half => IsPromising(half.Bound)))
                _open.Enqueue(members, -Math.Min(bound, _splitting));
        }

        private void Meet(Scored set)
        {
            _best = Math.Max(_best, set.Score);
            bool isWorthKeeping = Found.Count < MostFound || set.Score > Found[^1].Score;
            if (!isWorthKeeping || !set.Coalition.IsProper(prices.Length) || Found.Exists(known => known.Coalition.Equals(set.Coalition)))
                return;
            Found.Insert(Found.Count(known => known.Score >= set.Score), set);
            if (Found.Count > MostFound)
                Found.RemoveAt(MostFound);
        }
    }
}
