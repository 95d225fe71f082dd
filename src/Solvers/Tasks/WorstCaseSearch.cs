using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Tasks;

/// <summary>One search for a <see cref="WorstCase"/>. Each step only improves what is known, so it can be stopped anywhere.</summary>
internal sealed class WorstCaseSearch(Rules rules, GameModel model, ExactVector x, Budget budget)
{
    private const int MostCandidatesJudged = 8;
    private const int MostApproximateRounds = 8;

    /// <summary>The coalitions of all but one player take time quadratic in the players.</summary>
    private const int MostPlayersWithComplements = 2000;

    private readonly Game _game = rules.Game;
    private readonly double[] _shares = x.ToDoubles();
    private WorstCase? _worst;

    /// <summary>A bound with which the caller is content, so that no search follows the one that reaches it.</summary>
    public Fraction? Enough { get; init; }

    private bool IsStructured => model.Structure.Holds == true;

    private WorstCase Worst => _worst!;

    public WorstCase Run(Func<Budget, IOracle?> chooseOracle)
    {
        StopCause? stop = budget.Attempt(() => Search(chooseOracle));
        if (_worst is null || (IsStructured && !IsWithinPromise() && !(Worst.Upper <= Enough)))
            ConsiderSingletons();
        return Worst with { StoppedBy = stop };
    }

    private bool IsWithinPromise() =>
        Worst.IsExact || (Worst.Promise is { } promise && Worst.Upper <= Exact.Binary(promise.Ratio * (1 + 1e-9)) * Worst.Level);

    private void Search(Func<Budget, IOracle?> chooseOracle)
    {
        // One pass over a table that is at hand is the least that can be done.
        Budget firstPass = model.HasTableAtHand ? budget.Untimed : budget;
        if (chooseOracle(firstPass) is not { } oracle)
            return;

        // An integer program may use up the time and have nothing to show.
        if (oracle is IntegerProgramOracle && IsStructured)
            Ask(new DoubleGreedyOracle(model), 0, budget);
        Ask(oracle, 0, firstPass);
        if (Worst.Upper <= Enough)
            return;
        if (oracle is IExactOracle)
            RaiseExactly(oracle, Worst.Upper - Worst.Level > Worst.Level.Abs() / 1_000_000_000);
        else if (rules.Penalty != Penalty.Uniform)
            RaiseApproximately(oracle);
        _worst = Worst with { Promise = oracle.Guarantee };
    }

    /// <summary>One search in floating point, for the coalitions that need a penalty above z.</summary>
    private void Ask(IOracle oracle, double z, Budget time)
    {
        Separator separator = SeparatorOf(oracle, time);
        OracleAnswer answer = separator.Search(_shares, rules.Penalty == Penalty.Uniform ? double.MaxValue : z);
        Consider(answer.Found.Take(MostCandidatesJudged).Select(found => found.Coalition));
        _worst = Worst with { Search = oracle.Name, Estimate = answer.Estimate };
        double bound = separator.UpperBound(answer, _shares, z, madeEfficient: false);
        if (double.IsFinite(bound))
            OfferUpper(Exact.Binary(bound), oracle.Proof);
    }

    /// <summary>Dinkelbach's iteration: ask for a coalition above the level, and raise the level to it.</summary>
    private void RaiseApproximately(IOracle oracle)
    {
        for (int round = 0; round < MostApproximateRounds; round++)
        {
            Fraction level = Worst.Level;
            Ask(oracle, Exact.Nearest(level), budget);
            if (Worst.Level == level)
                return;
        }
    }

    /// <summary>The same in exact arithmetic. Long decimals in a large game make that slow, so there it needs a gap to close.</summary>
    private void RaiseExactly(IOracle oracle, bool hasGap)
    {
        if (!(hasGap || _game.Precision.HasShortInputs || _game.PlayerCount <= 16))
            return;

        // An oracle for structured games counts the empty and the grand coalition too, so it is never asked below their level.
        Fraction? floor = null;
        if (oracle is IntegerOracle && IsStructured)
            floor = Exact.Max(Fraction.Zero, WorstCase.LevelOf(rules, x, Coalition.Grand(_game.PlayerCount)));

        Separator separator = SeparatorOf(oracle, budget);
        while (true)
        {
            Fraction level = Exact.Max(Worst.Level, floor ?? Worst.Level);
            bool turnsCostsRound = rules.Penalty == Penalty.Proportional && (1 + (_game.Sign * level)).IsNegative;
            if (turnsCostsRound && oracle is IntegerOracle)
            {
                if (model.CanTabulate)
                    RaiseExactly(new TableOracle(model.Table(budget)), hasGap: true);
                return;
            }

            IReadOnlyList<Row> cuts = separator.ExactCuts(PointAt(level));
            if (cuts.Count == 0)
            {
                OfferUpper(level + separator.ErrorMargin(level), oracle.Proof);
                if (Worst.Level < level && level.IsPositive)
                    ConsiderComplements();
                return;
            }

            Consider(cuts.Select(row => row.Members));
        }
    }

    /// <summary>The shares are given, so no restriction on them is separated.</summary>
    private Separator SeparatorOf(IOracle oracle, Budget time) => new(rules with { Allocations = Allocations.Free }, model, oracle, time);

    /// <summary>The shares, then the level.</summary>
    private ExactVector PointAt(Fraction level) => new(
        [.. x.Numerators.Select(share => share * level.Denominator), level.Numerator * x.Denominator],
        x.Denominator * level.Denominator);

    /// <summary>
    /// In a structured game a coalition's dissatisfaction is at most the sum of its members' own.
    /// So if no player is dissatisfied alone, the worst coalition is a single player.
    /// </summary>
    private void ConsiderSingletons()
    {
        Coalition[] known = [.. model.Singletons.Where(_game.Knows)];
        Consider(known.Length > 0 ? known : model.SeedCoalitions);
        if (!IsStructured)
            return;

        Fraction[] excesses = [.. known.Select(one => x.Sum(one) - _game.ExactCost(one))];
        int n = _game.PlayerCount;
        Fraction doubt = n * Exact.Binary((2 * _game.Precision.Uncertainty) + (n * model.Structure.Defect));
        Fraction highest = excesses.Max();
        Fraction total = highest.IsPositive ? excesses.Where(excess => excess.IsPositive).Sum() : highest;
        Fraction bound = rules.Penalty switch
        {
            Penalty.PerCapita => highest + doubt,
            Penalty.Proportional => WorstCase.PenaltyForRise(rules, model, Exact.Max(Fraction.Zero, total + doubt), budget),
            _ => total + doubt,
        };
        OfferUpper(bound, UpperProof.Singletons);
    }

    /// <summary>Likewise, if none is more dissatisfied than the grand coalition, the worst proper one lacks a single player.</summary>
    private void ConsiderComplements()
    {
        int n = _game.PlayerCount;
        if (rules.Penalty != Penalty.Uniform || n > MostPlayersWithComplements || _game.Precision.Uncertainty > 0)
            return;
        Consider(budget.Checking(model.Singletons).Select(one => one.Complement(n)));
        OfferUpper(Worst.Level + Exact.Binary((double)n * n * model.Structure.Defect), Worst.Proof!);
    }

    private void Consider(IEnumerable<Coalition> coalitions)
    {
        WorstCase found = WorstCase.Among(rules, x, coalitions);
        if (_worst is null)
            _worst = found;
        else if (found.Level > Worst.Level)
            _worst = Worst with { Coalition = found.Coalition, Level = found.Level };
    }

    private void OfferUpper(Fraction upper, UpperProof proof)
    {
        if (Worst.Upper is null || upper < Worst.Upper)
            _worst = Worst with { Upper = Exact.Max(upper, Worst.Level), Proof = proof };
    }
}
