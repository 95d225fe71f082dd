namespace LeastCore.Domain.Programs.Files;

/// <summary>The BOUNDS section of an MPS file, with the two defaults that the format's first readers set and the others kept.</summary>
internal sealed class MpsBounds(ModelDraft draft)
{
    private readonly HashSet<int> _bounded = [];
    private readonly HashSet<int> _boundedBelow = [];

    /// <summary>Applies a line, and returns the name of its set of bounds, which may be blank.</summary>
    public string Read(MpsLine line)
    {
        string kind = line.Fields[0].ToUpperInvariant();
        if (kind is "SC" or "SI")
            throw ModelText.Unsupported(line.Number, "a semi-continuous variable");
        bool takesNumber = kind is "UP" or "LO" or "FX" or "UI" or "LI";
        bool isKnown = takesNumber || kind is "FR" or "MI" or "PL" or "BV";
        (string set, string name, string? number) = line.Fields[1..] switch
        {
            [string only] when isKnown && !takesNumber => ("", only, null),
            [string first, string second] when isKnown && !takesNumber && (draft.Has(second) || !draft.Has(first)) => (first, second, null),
            [string first, string second] when isKnown => ("", first, second),
            [string first, string second, string third] when isKnown => (first, second, (string?)third),
            _ => throw line.InPlaceOf("a bound's kind (UP, LO, FX, FR, MI, PL, BV, UI or LI), its set, its variable and its value"),
        };
        if (!draft.Has(name))
            throw line.Fault($"Found a bound on {Require.Quote(name)}, which COLUMNS does not list.");
        Apply(kind, draft.Variable(name), number is null ? 0 : line.Limit(number), line.Number);
        return set;
    }

    /// <summary>A variable that markers make whole, and that has no bound at all, is 0 or 1.</summary>
    public void Finish()
    {
        for (int variable = 0; variable < draft.Model.Variables.Count; variable++)
        {
            if (draft.Model.Variables[variable].IsWhole && !_bounded.Contains(variable))
                draft.Model.SetBounds(variable, 0, 1);
        }
    }

    private void Apply(string kind, int variable, double value, int line)
    {
        // A negative upper bound alone also lifts the lower bound of 0.
        bool liftsLower = value < 0 && !_boundedBelow.Contains(variable);
        (double? lower, double? upper) = kind switch
        {
            "UP" or "UI" => (liftsLower ? double.NegativeInfinity : null, value),
            "LO" or "LI" => (value, null),
            "FX" => (value, value),
            "MI" => (double.NegativeInfinity, null),
            "PL" => (null, double.PositiveInfinity),
            "FR" => (double.NegativeInfinity, double.PositiveInfinity),
            _ => ((double?)0, (double?)1),
        };
        _bounded.Add(variable);
        if (lower is not null)
        {
            _boundedBelow.Add(variable);
            draft.SetLower(variable, lower.Value, line);
        }

        if (upper is not null)
            draft.SetUpper(variable, upper.Value, line);
        if (kind is "BV" or "UI" or "LI")
            draft.Model.SetWhole(variable, true);
    }
}
