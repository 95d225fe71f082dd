namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// The least imbalance by a dynamic program over the difference D, in a window. Cell i of a row stands for D = parity + 2 · (i − half).
/// One more state, <em>escaped</em>, stands for every D outside. It pays δ · (2 · half + 1)² a group, and may be entered or left from any
/// cell within the group's load of the edge. That makes the program a relaxation, which is exact when its best path never escapes.
/// </summary>
internal sealed class WindowedProgram
{
    private const long KeepAllRowsBytes = 64 << 20;
    private const long MostCells = Budget.WorkingBytes / sizeof(double);
    private readonly RatioGroups _groups;
    private readonly GroupMoves[] _moves;
    private readonly Budget _budget;

    /// <summary>The parity of the total load before each group, and after the last.</summary>
    private readonly int[] _parity;
    private readonly List<Row> _checkpoints = [];
    private double[] _wide = [];
    private Row? _last;
    private int _half;
    private int _stride;

    private WindowedProgram(RatioGroups groups, GroupMoves[] moves, Budget budget)
    {
        _groups = groups;
        _moves = moves;
        _budget = budget;
        _parity = new int[moves.Length + 1];
        for (int g = 0; g < moves.Length; g++)
            _parity[g + 1] = (int)((_parity[g] + moves[g].Load) & 1);
        LongestTime = moves.Max(group => group.LongestTime);
    }

    public long LongestTime { get; }

    private int Width => (2 * _half) + 1;

    /// <summary>Null if the times are too long for rows of cells.</summary>
    public static WindowedProgram? Prepare(RatioGroups groups, Budget budget)
    {
        double longest = Enumerable.Range(0, groups.Starts[^1]).Max(groups.Load);
        if (!RowsFit(groups.Count, longest / 2))
            return null;
        var moves = new GroupMoves[groups.Count];
        for (int g = 0; g < moves.Length; g++)
        {
            budget.Check(g);
            moves[g] = new GroupMoves(groups, g);
        }

        return Array.TrueForAll(moves, group => group.Fits) ? new WindowedProgram(groups, moves, budget) : null;
    }

    public bool Fits(long half) => RowsFit(_moves.Length, half);

    /// <summary>The relaxation's optimum, to within one rounding a group.</summary>
    public double Relax(int half)
    {
        _half = half;
        _stride = (long)Width * _moves.Length * sizeof(double) <= KeepAllRowsBytes ? 1 : (int)Math.Ceiling(Math.Sqrt(_moves.Length));
        _checkpoints.Clear();
        Row row = NewRow(), spare = NewRow();
        row.Cells.AsSpan().Fill(double.PositiveInfinity);
        row.Cells[half] = 0;
        row.Escaped = double.PositiveInfinity;
        for (int g = 0; g < _moves.Length; g++)
        {
            Advance(g, row, spare);
            if (g % _stride == 0)
            {
                _checkpoints.Add(row);
                row = NewRow();
            }

            (row, spare) = (spare, row);
        }

        _last = row;
        return Math.Min(row.Escaped, RowKernels.Least(row.Cells));
    }

    /// <summary>The best path of the last <see cref="Relax"/>, rebuilt between its checkpoints; null if it escapes.</summary>
    public bool[]? RecoverSplit(int jobCount)
    {
        double least = RowKernels.Least(_last!.Cells);
        if (_last.Escaped < least)
            return null;
        int cell = Array.IndexOf(_last.Cells, least);
        bool[] onFirstMachine = new bool[jobCount];
        var before = new Row[_stride];
        for (int segment = _checkpoints.Count - 1; segment >= 0; segment--)
        {
            int first = segment * _stride, count = Math.Min(_stride, _moves.Length - first);
            before[0] = _checkpoints[segment];
            for (int k = 1; k < count; k++)
            {
                before[k] ??= NewRow();
                Advance(first + k - 1, before[k - 1], before[k]);
            }

            for (int k = count - 1; k >= 0; k--)
            {
                int g = first + k;
                Row row = before[k];
                long source = cell + Centre(g);
                List<long> sums = _moves[g].SumsBetween(source - Width + 1, source, _budget);
                long load = sums.Count == 0 ? -1 : sums.MinBy(sum => row.Cells[source - sum]);
                if (load < 0 || (IsNearEdge(g, cell) && row.Escaped < row.Cells[source - load]))
                    return null;
                _moves[g].Assign(load, onFirstMachine, _budget);
                cell = (int)(source - load);
            }
        }

        return onFirstMachine;
    }

    private static bool RowsFit(int groupCount, double half) => ((2 * Math.Sqrt(groupCount)) + 6) * ((2 * half) + 1) <= MostCells;

    private Row NewRow() => new(GC.AllocateUninitializedArray<double>(Width));

    /// <summary>Putting a load s on the first machine moves a cell by s less this.</summary>
    private long Centre(int g) => (_moves[g].Load + _parity[g + 1] - _parity[g]) / 2;

    /// <summary>The number of cells at each end from which the group's load can reach past the edge, or more.</summary>
    private int EdgeCells(int g) => (int)Math.Min(_half + 1, (_moves[g].Load / 2) + 1);

    private bool IsNearEdge(int g, int cell) => cell < EdgeCells(g) || cell >= Width - EdgeCells(g);

    private void Advance(int g, Row from, Row to)
    {
        _budget.Check();
        GroupMoves moves = _moves[g];
        long wideLength = Width + moves.Load;
        if (wideLength <= 2L * Width + (1 << 20) && moves.BundleCount * wideLength < moves.MostSumsWithin(2L * Width) * Width)
            MoveByBundles(g, from.Cells, to.Cells);
        else
            MoveBySums(g, from.Cells, to.Cells);

        int edge = EdgeCells(g);
        RowKernels.Cap(to.Cells.AsSpan(..edge), from.Escaped);
        RowKernels.Cap(to.Cells.AsSpan(^edge..), from.Escaped);
        RowKernels.AddSquares(to.Cells, _groups.Deltas[g], _parity[g + 1] - (2.0 * _half));
        double leaving = Math.Min(RowKernels.Least(from.Cells.AsSpan(..edge)), RowKernels.Least(from.Cells.AsSpan(^edge..)));
        to.Escaped = Math.Min(from.Escaped, leaving) + ((double)Width * Width * _groups.Deltas[g]);
    }

    /// <summary>One pass for each subset sum that stays in the window: best for groups with few sums.</summary>
    private void MoveBySums(int g, double[] from, double[] to)
    {
        to.AsSpan().Fill(double.PositiveInfinity);
        long centre = Centre(g), passes = 0;
        foreach (long sum in _moves[g].SumsBetween(centre - Width + 1, centre + Width - 1, _budget))
        {
            passes++;
            _budget.Check(passes << 6);
            int shift = (int)(sum - centre);
            RowKernels.KeepLeast(to.AsSpan(Math.Max(0, shift), Width - Math.Abs(shift)), from.AsSpan(Math.Max(0, -shift)));
        }
    }

    /// <summary>One pass for each bundle, over a row widened by the group's load: best for groups with many sums.</summary>
    private void MoveByBundles(int g, double[] from, double[] to)
    {
        int length = Width + (int)_moves[g].Load;
        if (_wide.Length < length)
            _wide = new double[length];
        from.CopyTo(_wide, 0);
        _wide.AsSpan(Width..length).Fill(double.PositiveInfinity);
        int filled = Width;
        foreach (long load in _moves[g].BundleLoads)
        {
            _budget.Check();
            RowKernels.KeepLeast(_wide.AsSpan((int)load, filled), _wide);
            filled += (int)load;
        }

        _wide.AsSpan((int)Centre(g), Width).CopyTo(to);
    }

    private sealed class Row(double[] cells)
    {
        public double[] Cells => cells;

        public double Escaped { get; set; }
    }
}
