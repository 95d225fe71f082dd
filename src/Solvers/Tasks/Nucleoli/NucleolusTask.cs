namespace LeastCore.Solvers.Tasks.Nucleoli;

/// <summary>A nucleolus request from start to end: by the type's formula where it has one, else level by level.</summary>
internal sealed class NucleolusTask(GameModel model, SolveOptions options, Budget budget)
{
    /// <summary>Up to here a game with a closed form is solved level by level all the same, so that the levels can be listed.</summary>
    private const int MostPlayersWithLevels = 16;

    /// <summary>The fractions of a game of pairwise terms take an exact evaluation a player.</summary>
    private const int MostPlayersWithFractions = 2000;

    private const string ClosedForm = "closedForm";

    private readonly Game _game = model.Game;
    private readonly Rules _rules = new(model.Game, options.Penalty, options.Allocations);
    private readonly List<string> _notes = [];

    public static NucleolusResult Solve(GameModel model, SolveOptions options, Budget budget)
    {
        SolveOptions rest = options with { Penalty = Penalty.Uniform, Allocations = Allocations.Free, RoundTo = null };
        if (rest.Select == Selection.Nucleolus)
            rest = rest with { Select = Selection.Any };
        Preconditions.RequireOnly(options, "The nucleolus", rest, Method.CuttingPlane);
        return new NucleolusTask(model, options, budget).Solve();
    }

    /// <summary>Whether the nucleolus under the rules is the Shapley value, as the prenucleolus of a game of pairwise terms is.</summary>
    public static bool IsShapleyValue(GameModel model, Rules rules)
    {
        // In these games an individually rational allocation exists only if the Shapley value is one.
        bool meetsRestriction = rules.Allocations is Allocations.Free or Allocations.IndividuallyRational
            || model.OwnMethodsMeet(rules.Allocations);
        return model.ShapleyIsPrenucleolus && rules.Penalty == Penalty.Uniform && meetsRestriction;
    }

    private NucleolusResult Solve()
    {
        Preconditions.RequireSolvable(_rules, model, budget.Untimed);
        bool prefersFormula = options.Method == Method.Auto && (model.PlayerCount > MostPlayersWithLevels || !model.CanTabulate);
        if (prefersFormula && IsShapleyValue(model, _rules))
            return ByPairwiseTerms();
        return (prefersFormula ? ByFormula() : null) ?? ByLevels();
    }

    /// <summary>In a game of pairwise terms, a player's Shapley share is the mean of what it adds first and last.</summary>
    private NucleolusResult ByPairwiseTerms()
    {
        ExactVector? exact = null;
        if (model.PlayerCount <= MostPlayersWithFractions)
            budget.Attempt(() => exact = ExactVector.Of([.. budget.Checking(model.Singletons).Select(MeanOfFirstAndLast)]));
        return exact is null
            ? Write(model.ShapleyByFormula(budget.Unstoppable)!, ClosedForm)
            : Write(exact.ToDoubles(), ClosedForm, exact) with { ExactAllocation = InOwnSense(exact) };

        Fraction MeanOfFirstAndLast(Coalition one) =>
            (_game.ExactCost(one) + _game.GrandCost - _game.ExactCost(one.Complement(model.PlayerCount))) / 2;
    }

    private NucleolusResult? ByFormula()
    {
        ExactVector? exact = null;
        if (budget.Attempt(() => exact = model.NucleolusByFormula(_rules, budget)) is { } stop)
            return FromQuickBounds(stop, ClosedForm);
        return exact is null ? null : Write(exact.ToDoubles(), ClosedForm, exact) with { ExactAllocation = InOwnSense(exact) };
    }

    private NucleolusResult ByLevels()
    {
        string method = Method.CuttingPlane.WireName();
        var sequence = new LevelSequence(model, _rules, budget);
        StopCause? stop = budget.Attempt(() => SampledGames.RefuseIfUnbounded(model, "game.coalitions", SettleAll));
        if (sequence.Shares is not { } exact)
            return FromQuickBounds(stop!.Value, method);

        SampledGames.Note(model, "The nucleolus is", _notes);
        if (stop is not null)
            _notes.Add($"The solve was stopped with {sequence.Levels.Count} of its levels settled. The shares are right for those alone.");
        double[] shares = exact.ToDoubles();
        NucleolusResult result = Write(shares, method, exact, _game.KnowsEveryValue ? sequence.Upper : null);
        return result with
        {
            Status = StatusOf(stop, isFineEnough: sequence.IsExact || NumericalTolerance.AllowsOptimal(_game, shares)),
            StoppedBy = stop ?? StopCause.Proof,
            ExactAllocation = stop is null && sequence.IsExact ? InOwnSense(exact) : null,
            Tolerance = sequence.IsExact ? null : NumericalTolerance.ForPenalty(model, _rules, shares, budget),
            Levels = sequence.Levels,
        };

        void SettleAll() => sequence.SettleAll(() => ReportLeastCore(sequence));
    }

    private Status StatusOf(StopCause? stop, bool isFineEnough)
    {
        if (!_game.KnowsEveryValue)
            return Status.LowerBoundOnly;
        return stop is null && isFineEnough ? Status.Optimal : Status.Bounded;
    }

    private void ReportLeastCore(LevelSequence sequence)
    {
        if (budget.Progress is null)
            return;
        var run = new Run(model, options with { RelativeGap = 0 }, budget);
        run.OfferLower(sequence.Levels[0].Settled);
        run.OfferUpper(Candidate.Of(sequence.Shares!, sequence.Upper, sequence.Proof));
        budget.Progress(run.Bounds!);
    }

    private NucleolusResult FromQuickBounds(StopCause stop, string method)
    {
        var run = new Run(model, options with { RelativeGap = 0 }, budget);
        model.OfferQuickBounds(run);
        _notes.Add("The solve was stopped before the first level was settled, so these shares are not the nucleolus.");
        NucleolusResult result = Write(run.Best!.Shares, method, run.Best.ExactShares);
        return result with { Status = StatusOf(stop, isFineEnough: false), StoppedBy = stop };
    }

    /// <summary>Null where the game's values are irrational or a solver's word, so that no fraction is proven.</summary>
    private Fraction[]? InOwnSense(ExactVector shares) => _game.Precision is { Uncertainty: 0, SolverTolerance: null }
        ? [.. Enumerable.Range(0, shares.Count).Select(player => _game.Sign * shares[player])]
        : null;

    /// <summary>The result of a finished solve without levels, from shares in cost form.</summary>
    private NucleolusResult Write(double[] shares, string method, ExactVector? exact = null, Fraction? upper = null)
    {
        double[] allocation = Floats.Times(_game.Sign, shares);
        if (AnswerChecker.FindInefficiency(_rules, allocation, 0) is { } fault)
            throw new InvalidOperationException($"A nucleolus failed its check and was withheld. {fault}");
        RoundedAllocation? rounded = options.RoundTo is null
            ? null
            : new Rounding(model, options, _notes, budget).Round(exact ?? ExactVector.OfDecimals(shares), upper);
        return new NucleolusResult
        {
            Status = Status.Optimal,
            StoppedBy = StopCause.Proof,
            Allocation = allocation,
            Levels = [],
            Method = method,
            Rounded = rounded,
            Notes = _notes,
            Stats = budget.Stats,
        };
    }
}
