namespace LeastCore.Domain.Programs.Files;

/// <summary>Reads the CPLEX LP format: an objective, then rows, bounds and lists of whole variables in any order, then End.</summary>
internal sealed class LpReader
{
    private readonly ModelDraft _draft = new();
    private readonly HashSet<int> _binaries = [];
    private readonly LpTokens _tokens;
    private readonly LpSections _sections;
    private readonly LpExpressions _expressions;

    private LpReader(string text)
    {
        _tokens = new LpTokens(text);
        _sections = new LpSections(_tokens, _draft);
        _expressions = new LpExpressions(_tokens, _sections, _draft);
    }

    public static ModelFile Read(string text) => new LpReader(text).Read();

    private static string Mirrored(string relation) => relation switch { "<" => ">", ">" => "<", _ => relation };

    private ModelFile Read()
    {
        Sense sense = ReadObjective();
        LpSection section;
        do
        {
            // Without End, a file that was cut short would pass for a model with fewer rows or bounds.
            section = _sections.Take("a sign, a heading such as Subject To or Bounds, or the closing End");
            ReadSection(section, _tokens.LastLine);
        }
        while (section != LpSection.End);
        _tokens.Take(LpKind.End, "nothing, since End came before it");

        foreach (int variable in _binaries)
        {
            ModelVariable declared = _draft.Model.Variables[variable];
            _draft.Model.SetBounds(variable, Math.Max(0, declared.Lower), Math.Min(1, declared.Upper));
        }

        _draft.Constant += _tokens.CommentedConstant;
        return _draft.Finish(ModelFormat.Lp, sense);
    }

    private Sense ReadObjective()
    {
        const string expected = "Minimize or Maximize, which starts a CPLEX LP file, or NAME or ROWS, which starts an MPS file";
        LpToken first = _tokens.Peek();
        Sense sense = _sections.Take(expected) switch
        {
            LpSection.Minimise => Sense.Cost,
            LpSection.Maximise => Sense.Profit,
            LpSection.Extension => throw ModelText.Unsupported(first.Line, "more than one objective"),
            _ => throw first.InPlaceOf(expected),
        };
        _expressions.SkipLabel();
        LpSum objective = _expressions.ReadSum();
        objective.Terms.ForEach(_draft.AddCost);
        _draft.Constant = objective.Constant ?? 0;
        return sense;
    }

    private void ReadSection(LpSection section, int line)
    {
        if (section is LpSection.Minimise or LpSection.Maximise)
            throw ModelText.Unsupported(line, "a second objective");

        // HiGHS and Pyomo write the headings of unsupported parts with nothing under them.
        while (section != LpSection.End && !_sections.AtEnd)
        {
            switch (section)
            {
                case LpSection.Rows:
                    ReadRow();
                    break;
                case LpSection.Bounds:
                    ReadBound();
                    break;
                case LpSection.Generals or LpSection.Binaries:
                    ReadWholeVariable(isBinary: section == LpSection.Binaries);
                    break;
                case LpSection.SemiContinuous:
                    throw ModelText.Unsupported(line, "a section of semi-continuous variables");
                case LpSection.SpecialOrderedSets:
                    throw ModelText.Unsupported(line, "a section of special ordered sets (SOS)");
                default:
                    throw ModelText.Unsupported(line, "a section of lazy, general or piecewise constraints, or of user cuts");
            }
        }
    }

    private void ReadRow()
    {
        int line = _tokens.Peek().Line;
        _expressions.SkipLabel();
        Interval range = ReadLeadingLimit();
        LpSum sum = _expressions.ReadSum();
        range = ReadTrailingLimit(range, "a sign, or <=, >= or = and the right-hand side");
        double constant = sum.Constant ?? 0;
        double lower = range.Lower ?? double.NegativeInfinity;
        double upper = range.Upper ?? double.PositiveInfinity;
        _draft.AddRow(lower - constant, upper - constant, sum.Terms, line);

        // The rest of x >= 2 + y would otherwise start the next row.
        if (_tokens.Peek().Line == _tokens.LastLine && !_expressions.AtLabel && !_sections.AtEnd)
            throw _tokens.Peek().InPlaceOf("the end of the row, whose right-hand side is one number");
    }

    private void ReadBound()
    {
        int line = _tokens.Peek().Line;
        Interval range = ReadLeadingLimit();
        int variable = _expressions.ReadVariable();
        if (range == default && _tokens.Peek().IsWord("free"))
        {
            _tokens.Take();
            range = new Interval(double.NegativeInfinity, double.PositiveInfinity);
        }

        range = ReadTrailingLimit(range, "<=, >=, = or free");
        if (range.Lower is { } lower)
            _draft.SetLower(variable, lower, line);
        if (range.Upper is { } upper)
            _draft.SetUpper(variable, upper, line);
    }

    private void ReadWholeVariable(bool isBinary)
    {
        // Any word may be listed, so a misspelt heading would pass for a variable, and put those under it in the wrong list.
        LpToken name = _tokens.Peek();
        bool standsAlone = name.IsFlushLeft && _tokens.Peek(1) is { IsFlushLeft: false } next && next.Line > name.Line;
        if (standsAlone && !_draft.Has(name.Text))
            throw name.InPlaceOf("a known heading, or a variable of the model");
        int variable = _expressions.ReadVariable();
        _draft.Model.SetWhole(variable, true);
        if (isBinary)
            _binaries.Add(variable);
    }

    private Interval ReadLeadingLimit()
    {
        if (!_expressions.AtLeadingLimit)
            return default;
        double limit = _expressions.ReadLimit();
        return Interval.Of(Mirrored(_tokens.Take().Text), limit);
    }

    /// <summary>Adds the limit after a sum or a variable, which may be missing if one came before it.</summary>
    private Interval ReadTrailingLimit(Interval leading, string expected)
    {
        if (leading != default && _tokens.Peek().Kind != LpKind.Relation)
            return leading;
        LpToken relation = _tokens.Take(LpKind.Relation, expected);
        Interval trailing = Interval.Of(relation.Text, _expressions.ReadLimit());
        if ((leading.Lower is not null && trailing.Lower is not null) || (leading.Upper is not null && trailing.Upper is not null))
            throw ModelText.Fault(relation.Line, "The two relations of a range must point the same way, as in 2 <= x <= 5.");
        return new Interval(leading.Lower ?? trailing.Lower, leading.Upper ?? trailing.Upper);
    }

    /// <summary>The limits that were written; null for one that was not.</summary>
    private readonly record struct Interval(double? Lower, double? Upper)
    {
        public static Interval Of(string relation, double limit) => new(relation == "<" ? null : limit, relation == ">" ? null : limit);
    }
}
