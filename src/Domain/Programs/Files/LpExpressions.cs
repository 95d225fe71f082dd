namespace LeastCore.Domain.Programs.Files;

/// <param name="Terms">The terms with a variable.</param>
/// <param name="Constant">The sum of the others, or null if there are none.</param>
internal sealed record LpSum(List<Term> Terms, double? Constant);

/// <summary>Reads the labels, sums and numbers of an LP file.</summary>
internal sealed class LpExpressions(LpTokens tokens, LpSections sections, ModelDraft draft)
{
    public bool AtLabel => tokens.Peek().Kind is LpKind.Name or LpKind.Number && tokens.Peek(1).Kind == LpKind.Colon;

    /// <summary>Whether a number comes next and a relation after it, as at the start of 2 ≤ x.</summary>
    public bool AtLeadingLimit
    {
        get
        {
            int signs = tokens.Peek().Kind == LpKind.Sign ? 1 : 0;
            return IsNumber(tokens.Peek(signs)) && tokens.Peek(signs + 1).Kind == LpKind.Relation;
        }
    }

    public void SkipLabel()
    {
        if (!AtLabel)
            return;
        tokens.Take();
        tokens.Take();
    }

    /// <summary>A bound or a right-hand side, which may be infinite.</summary>
    public double ReadLimit()
    {
        int sign = ReadSigns();
        LpToken token = IsNumber(tokens.Peek()) ? tokens.Take() : throw tokens.Peek().InPlaceOf("a number");
        return ModelText.Limit(sign * ModelText.Number(token.Text, token.Line), token.Line);
    }

    /// <summary>Reads terms for as long as a sign joins them. There may be none.</summary>
    public LpSum ReadSum()
    {
        List<Term> terms = [];
        double? constant = null;
        bool hasTerm = tokens.Peek().Kind is LpKind.Sign or LpKind.Number or LpKind.Name && !AtLabel && !sections.AtEnd;
        while (hasTerm)
        {
            draft.CountCoefficient();
            double coefficient = ReadSigns();
            bool hasNumber = IsNumber(tokens.Peek());
            if (hasNumber)
                coefficient *= ReadFinite();
            if (hasNumber && !AtVariable())
                constant = (constant ?? 0) + coefficient;
            else
                terms.Add(new Term(ReadVariable(), coefficient));
            hasTerm = tokens.Peek().Kind == LpKind.Sign;
        }

        return new LpSum(terms, constant);
    }

    public int ReadVariable()
    {
        LpToken name = tokens.Peek();
        if (name.Kind != LpKind.Name || IsNumber(name) || name.IsWord("nan"))
            throw name.InPlaceOf("a variable");
        tokens.Take();

        if (name.Text.EndsWith(';'))
            throw ModelText.Fault(name.Line, "Found a semicolon after a name, as lp_solve writes it. Give CPLEX LP or MPS.");
        return draft.Variable(name.Text);
    }

    private static bool IsNumber(LpToken token) =>
        token.Kind == LpKind.Number || (token.Kind == LpKind.Name && ModelText.MeansInfinity(token.Text));

    /// <summary>After a number, a name on the same line is its variable; on the next line it may also start something new.</summary>
    private bool AtVariable() =>
        tokens.Peek().Kind == LpKind.Name && !AtLabel && (tokens.Peek().Line == tokens.LastLine || !sections.AtEnd);

    private double ReadFinite()
    {
        LpToken token = tokens.Take();
        return ModelText.Finite(ModelText.Number(token.Text, token.Line), token.Line);
    }

    private int ReadSigns()
    {
        int sign = 1;
        while (tokens.Peek().Kind == LpKind.Sign)
            sign *= tokens.Take().Text == "-" ? -1 : 1;
        return sign;
    }
}
