namespace LeastCore.Domain.Programs.Files;

/// <summary>The rows of an MPS file, which gives their kinds, coefficients, right-hand sides and ranges in four sections.</summary>
internal sealed class MpsRows
{
    private readonly OrderedDictionary<string, Row> _rows = new(StringComparer.Ordinal);
    private readonly HashSet<(Row Row, int Variable)> _entries = [];

    /// <summary>The objective's name. Unless the file gives it, it is the first free row; other free rows bind nothing.</summary>
    public string? Objective { get; set; }

    public bool Has(string name) => _rows.ContainsKey(name);

    public void Declare(MpsLine line)
    {
        string kind = line.Fields[0].ToUpperInvariant();
        if (kind is not ("N" or "L" or "G" or "E") || line.Fields is not [_, string name])
            throw line.InPlaceOf("a row's kind (N, L, G or E) and its name");
        if (!_rows.TryAdd(name, new Row(kind[0], line.Number)))
            throw line.Fault($"Found the row {Require.Quote(name)} twice.");
        ModelDraft.RequireRows(_rows.Count - 1);
        if (kind == "N")
            Objective ??= name;
    }

    public void SetCoefficient(MpsLine line, string name, int variable, string number)
    {
        Row row = Find(line, name);
        if (!_entries.Add((row, variable)))
            throw line.Fault($"Found a second coefficient of this variable in the row {Require.Quote(name)}.");
        row.Terms.Add(new Term(variable, line.Finite(number)));
    }

    public void SetRightHandSide(MpsLine line, string name, string number)
    {
        Row row = Find(line, name);
        if (row.RightHandSide is not null)
            throw line.Fault($"Found a second right-hand side of the row {Require.Quote(name)}.");
        row.RightHandSide = name == Objective ? line.Finite(number) : line.Limit(number);
    }

    public void SetRange(MpsLine line, string name, string number)
    {
        Row row = Find(line, name);
        if (row.Range is not null || row.Kind == 'N')
            throw line.Fault($"The row {Require.Quote(name)} cannot take this range: it is free, or has one already.");
        row.Range = line.Limit(number);
    }

    /// <param name="draft">Takes the rows and the objective.</param>
    /// <param name="constantSign">The objective's constant is this times its right-hand side.</param>
    /// <param name="lastLine">Where a missing objective is reported.</param>
    public void AddTo(ModelDraft draft, int constantSign, MpsLine lastLine)
    {
        if (Objective is null || _rows.GetValueOrDefault(Objective) is not { Kind: 'N' } objective)
            throw lastLine.Fault("The model has no objective: ROWS needs a row of kind N, and OBJNAME, if given, must name one.");
        objective.Terms.ForEach(draft.AddCost);
        draft.Constant = constantSign * (objective.RightHandSide ?? 0);
        foreach (Row row in _rows.Values.Where(row => row.Kind != 'N'))
        {
            (double lower, double upper) = row.Limits();
            draft.AddRow(lower, upper, row.Terms, row.Line);
        }
    }

    private Row Find(MpsLine line, string name) =>
        _rows.GetValueOrDefault(name) ?? throw line.Fault($"Found the row {Require.Quote(name)}, which ROWS does not list.");

    private sealed class Row(char kind, int line)
    {
        public char Kind => kind;

        public int Line => line;

        public List<Term> Terms { get; } = [];

        public double? RightHandSide { get; set; }

        public double? Range { get; set; }

        /// <summary>A range opens an inequality to its free side, and an equation to the side of the range's sign.</summary>
        public (double Lower, double Upper) Limits()
        {
            double side = RightHandSide ?? 0;
            double width = Math.Abs(Range ?? (kind == 'E' ? 0 : double.PositiveInfinity));
            bool opensDownwards = kind == 'L' || (kind == 'E' && Range < 0);
            if (opensDownwards)
                return (double.IsInfinity(width) ? double.NegativeInfinity : side - width, side);
            return (side, double.IsInfinity(width) ? double.PositiveInfinity : side + width);
        }
    }
}
