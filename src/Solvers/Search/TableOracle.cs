namespace LeastCore.Solvers.Search;

/// <summary>The exact oracle of a table: it scans every block that could hold a coalition above the threshold.</summary>
internal sealed class TableOracle(Table table, SkippedCoalitions? skipped = null) : IExactOracle
{
    /// <summary>The best coalition of each of this many parts of the table is offered: many unlike cuts a round save rounds.</summary>
    private const int Parts = 64;

    /// <summary>Below this a whole scan costs less than the rounds that guessing adds.</summary>
    private const int FewestPlayersToGuess = 16;

    /// <summary>For each block, a bound on its <see cref="TableScan.InnerMax"/> under the last query.</summary>
    private readonly double[] _ceilings = new double[table.BlockCount];

    /// <summary>For each block, its inner maximum when it was last scanned: a guess, where the ceiling is a bound.</summary>
    private readonly double[] _lastSeen = new double[table.BlockCount];
    private Query? _lastQuery;

    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Enumeration;

    public Guarantee? Guarantee => new(1);

    /// <summary>More than about a basis of cuts slows each linear program by more than it saves in rounds.</summary>
    private int MostCuts => Math.Max(8, table.PlayerCount);

    public OracleAnswer Search(Query query, Budget budget)
    {
        var scan = new TableScan(table, query, skipped);
        double[] scores = ScoreBlocks(query, scan, budget);
        int[] leaders = BestOfEachPart(scores, query.Threshold);
        if (leaders.Length == 0)
            leaders = [.. BestOfEachPart(scores, double.NegativeInfinity).Take(1)];
        Scored[] found = [.. leaders.Take(MostCuts).Select(block => new Scored(BestOf(block, scan), scores[block]))];
        double highest = double.NegativeInfinity;
        for (int block = 0; block < scores.Length; block++)
            highest = Math.Max(highest, _ceilings[block] + scan.Offset(block));
        return new OracleAnswer(found, highest + scan.Error);
    }

    public IReadOnlyList<Coalition> Exceeding(ExactQuery query, Budget budget)
    {
        Query rounded = query.Rounded();
        var scan = new TableScan(table, rounded, skipped);
        double floor = rounded.Threshold - (2 * scan.Error) - Floats.Error(4, Math.Abs(rounded.Threshold));
        double[] scores = ScoreBlocks(rounded with { Threshold = floor }, scan, budget);

        var judge = ExactJudge.For(table, query);
        int[] masks = new int[table.BlockCount];
        table.ForEachBlock(
            block => scores[block] >= floor,
            budget,
            block => masks[block] = judge.WorstExceeding(block, scan, floor - scan.Offset(block)));
        double[] exceedingScores = [.. scores.Select((score, block) => masks[block] == 0 ? double.NegativeInfinity : score)];
        return [.. BestOfEachPart(exceedingScores, double.NegativeInfinity).Select(block => Coalition.FromMask(masks[block]))];
    }

    /// <summary>The best coalition of a block that was just scanned.</summary>
    private Coalition BestOf(int block, TableScan scan) =>
        Coalition.FromMask((block << table.LowBits) + scan.NextReaching(block, 0, _ceilings[block]));

    /// <summary>The best block of each part that has one above the threshold, the highest first.</summary>
    private static int[] BestOfEachPart(double[] scores, double threshold)
    {
        int perPart = Math.Max(1, scores.Length / Parts);
        List<int> leaders = [];
        for (int start = 0; start < scores.Length; start += perPart)
        {
            int best = start;
            for (int block = start + 1; block < start + perPart; block++)
                best = scores[block] > scores[best] ? block : best;
            if (scores[best] > threshold)
                leaders.Add(best);
        }

        return [.. leaders.OrderByDescending(block => scores[block])];
    }

    /// <summary>A score that about an eighth of the blocks are guessed to reach. The odd stride samples all high bits alike.</summary>
    private double LikelyFloor(TableScan scan)
    {
        const int oddStride = 40503;
        double[] sample = new double[Math.Clamp(table.BlockCount / 8, 64, 256)];
        for (int k = 0; k < sample.Length; k++)
        {
            int block = k * oddStride % table.BlockCount;
            sample[k] = _lastSeen[block] + scan.Offset(block);
        }

        Array.Sort(sample);
        return sample[^(sample.Length / 8)];
    }

    /// <summary>
    /// Each block's best score; −∞ for a block that is not scanned, because it cannot reach the threshold or the best score,
    /// or because any cut will do and the likeliest blocks have given one.
    /// </summary>
    private double[] ScoreBlocks(Query query, TableScan scan, Budget budget)
    {
        bool mayGuess = query.StopAtFirstCut && _lastQuery is not null && table.PlayerCount >= FewestPlayersToGuess;
        RaiseCeilings(query, scan);

        // Should the scan be stopped, the ceilings belong to no query.
        _lastQuery = null;
        double[] scores = new double[table.BlockCount];
        Array.Fill(scores, double.NegativeInfinity);
        if (mayGuess)
            ScanReaching(LikelyFloor(scan), _lastSeen);
        if (scores.Max() <= query.Threshold)
            ScanReaching(query.Threshold, _ceilings);
        double best = scores.Max();
        if (best < query.Threshold)
            ScanReaching(best, _ceilings);
        _lastQuery = query with { Prices = [.. query.Prices] };
        return scores;

        void ScanReaching(double floor, double[] innerMaxima)
        {
            int scanned = table.ForEachBlock(
                block => double.IsNegativeInfinity(scores[block]) && innerMaxima[block] + scan.Offset(block) >= floor,
                budget,
                Scan);
            budget.CountEvaluations((long)scanned << table.LowBits);
        }

        void Scan(int block)
        {
            double innerMax = scan.InnerMax(block);
            _ceilings[block] = innerMax;
            _lastSeen[block] = innerMax;
            scores[block] = innerMax + scan.Offset(block);
        }
    }

    /// <summary>A block's inner maximum rises from one query to the next by at most the rises of the low players' prices.</summary>
    private void RaiseCeilings(Query query, TableScan scan)
    {
        if (_lastQuery is not { } last || last.CostFactor != query.CostFactor)
        {
            Array.Fill(_ceilings, double.PositiveInfinity);
            return;
        }

        double rise = (2 * scan.Error) + Floats.Error(2 * table.PlayerCount, Floats.SumOfSizes(last.Prices));
        for (int player = 0; player < table.LowBits; player++)
            rise += Math.Max(0, query.Prices[player] - last.Prices[player]);
        for (int block = 0; block < _ceilings.Length; block++)
            _ceilings[block] += rise;
    }
}
