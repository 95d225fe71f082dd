using System.Runtime.InteropServices;
using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.LinearPrograms;
using LeastCore.Solvers.Mixtures;

namespace LeastCore.Solvers.Games.Facilities;

/// <summary>
/// A customer's best profit is a sum of steps: the fall from its j-th best profit to the next is earned by any coalition with one of its
/// j best players. So the game is a weighted coverage, which is submodular, and its Shapley value, table and integer program all follow
/// from the steps.
/// </summary>
internal sealed class FacilityModel(FacilityGame game) : RelaxedModel(game, game.ByPlayer)
{
    /// <summary>Past this size `auto` has too little work allowed for a linear program and a proof.</summary>
    private const int MostProvenPlayers = 150;

    /// <summary>Past so many profits the integer program outgrows memory.</summary>
    private const int MostProgramProfits = 200_000;

    private readonly SparseRows _ranking = game.ByCustomer;
    private List<Coalition>? _promising;

    public override double[] SingletonCosts =>
        field ??= [.. Enumerable.Range(0, PlayerCount).Select(player => -Floats.Sum(game.ByPlayer.ValuesOf(player)))];

    public override bool IsMonotoneByConstruction => true;

    public override double BestCover => 1.0 / Math.Max(2, Prices.Depth);

    private ThresholdPrices Prices => field ??= new ThresholdPrices(game);

    public override double Ceiling(double cover) => Prices.Ceiling(cover);

    public override IMarginals Marginals(bool grand) => new FacilityMarginals(game, grand);

    public override bool OwnMethodsMeet(Allocations restriction) => restriction == Allocations.NonNegative;

    public override IOracle? ExactOracle(Budget budget)
    {
        if (CanTabulate)
            return base.ExactOracle(budget);
        if (FacilityOracle.Fits(game))
            return new FacilityOracle(game);
        return _ranking.Values.Length + PlayerCount <= MostProgramProfits ? new IntegerProgramOracle(game, AddProfit) : null;
    }

    public override IOracle? OracleOutside(CoalitionSpan span, Rules rules, Budget budget) =>
        base.OracleOutside(span, rules, budget) ?? (FacilityOracle.Fits(game) ? new FacilityOracle(game, span) : null);

    /// <summary>The coalitions of the mixtures that bound the plain least core from below.</summary>
    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget)
    {
        if (_promising is null && !CanTabulate)
        {
            var plain = new Run(this, new SolveOptions(), budget);
            OfferQuickBounds(plain);
            _promising = MixtureSearch.Tighten(plain, this, keep: true);
        }

        return _promising ?? [];
    }

    public override void SolveAuto(Run run)
    {
        // The relaxation's method meets those coalitions itself.
        _promising ??= [];
        base.SolveAuto(run);
        int mostPlayers = run.Options.UseAllTime ? CuttingPlaneMethod.MostPlayers : MostProvenPlayers;
        if (!run.IsOptimal && !CanTabulate && PlayerCount <= mostPlayers && FacilityOracle.Fits(game))
            ProofSchedule.Tighten(run, this, game);
    }

    /// <summary>Each step is shared equally by the players that earn it.</summary>
    public override double[] ShapleyByFormula(Budget budget) => ShareSteps((step, earners) => step / earners);

    /// <summary>A player adds a step to the coalitions that hold none of its other earners.</summary>
    public override double[] BanzhafByFormula(Budget budget) => ShareSteps((step, earners) => Math.ScaleB(step, 1 - earners));

    protected override void OfferRelaxation(Run run) => run.OfferUpper(Candidate.Of(Prices.Allocate(), Prices.Upper, RelaxationProof));

    /// <summary>A coalition misses the steps whose players all lie outside it. A zeta transform sums those for all at once.</summary>
    protected override double[] Tabulate(Budget budget)
    {
        Dictionary<int, CompensatedSum> steps = [];
        for (int customer = 0; customer < _ranking.RowCount; customer++)
        {
            for (int entry = _ranking.Start(customer), earners = 0; entry < _ranking.End(customer); entry++)
            {
                earners |= 1 << _ranking.Columns[entry];
                CollectionsMarshal.GetValueRefOrAddDefault(steps, earners, out _).Add(Step(customer, entry));
            }
        }

        double[] values = new double[1 << PlayerCount];
        foreach ((int earners, CompensatedSum step) in steps)
            values[(values.Length - 1) ^ earners] = step.Value;
        for (int bit = 1; bit < values.Length; bit <<= 1)
        {
            budget.Check();
            for (int mask = bit; mask < values.Length; mask = (mask + 1) | bit)
                values[mask ^ bit] += values[mask];
        }

        double all = values[0];
        for (int mask = 0; mask < values.Length; mask++)
            values[mask] = all - values[mask];
        budget.CountEvaluations(values.Length);
        return values;
    }

    /// <summary>In cost form, given what one of so many earners gets of a step.</summary>
    private double[] ShareSteps(Func<double, int, double> part)
    {
        var shares = new CompensatedSum[PlayerCount];
        for (int customer = 0; customer < _ranking.RowCount; customer++)
        {
            var share = default(CompensatedSum);
            for (int entry = _ranking.End(customer) - 1, start = _ranking.Start(customer); entry >= start; entry--)
            {
                share.Add(part(Step(customer, entry), entry - start + 1));
                shares[_ranking.Columns[entry]].Add(-share.Value);
            }
        }

        return Array.ConvertAll(shares, share => share.Value);
    }

    private double Step(int customer, int entry) =>
        _ranking.Values[entry] - (entry + 1 < _ranking.End(customer) ? _ranking.Values[entry + 1] : 0);

    /// <summary>A step is earned only if the step above it is, or one of the players between the two is chosen.</summary>
    private void AddProfit(IntegerProgram program, double factor)
    {
        for (int customer = 0; customer < _ranking.RowCount; customer++)
        {
            List<(int, long)> reasons = [];
            for (int entry = _ranking.Start(customer); entry < _ranking.End(customer); entry++)
            {
                reasons.Add((_ranking.Columns[entry], 1));
                if (Step(customer, entry) == 0)
                    continue;
                int earned = program.AddChoice(factor * Step(customer, entry));
                program.AddRow(0, [.. reasons, (earned, -1)]);
                reasons = [(earned, 1)];
            }
        }
    }
}
