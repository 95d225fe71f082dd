using LeastCore.Domain.Games.Energy;
using LeastCore.Domain.Programs;
using LeastCore.Solvers.Engine.Programs;
using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Games.Energy.Batteries;

/// <summary>The least bill as a linear program in what is bought and sold, and what each bank takes, gives and holds.</summary>
internal sealed class DispatchProgram
{
    /// <summary>Periods times kinds of battery. A larger program outgrows the memory of a solve.</summary>
    public const int MostSize = 100_000;

    private const string Path = "game.batteries";

    private readonly LinearModel _model = new();
    private readonly Community _community;
    private readonly Flows[][] _flows;

    /// <summary>The amount of energy that stands for 1, since the solvers' tolerances are absolute.</summary>
    private readonly double _unit;

    private DispatchProgram(Community community, Bank[] banks)
    {
        if ((long)community.PeriodCount * banks.Length > MostSize)
        {
            throw new NotApplicableException(
                "beyondReach",
                Path,
                $"{community.PeriodCount} periods with {banks.Length} kinds of battery make too large a program; their product may be "
                + $"{MostSize}. Bill a month at a time, or give the batteries one efficiency and one ratio of capacity to power.");
        }

        _community = community;
        _unit = Math.ScaleB(1, Math.ILogB(banks.Min(bank => Math.Min(bank.Total.Power, bank.Total.Capacity))));
        _flows = Array.ConvertAll(banks, bank => AddStore(bank.Total));
    }

    /// <exception cref="OperationCanceledException">The token fired first.</exception>
    public static Dispatch Solve(Community community, double[] loads, Bank[] banks, CancellationToken token)
    {
        var program = new DispatchProgram(community, banks);
        int[] balances = [.. loads.Select((load, period) => program.AddBalance(period, load / program._unit, []))];
        token.ThrowIfCancellationRequested();
        if (Glop.Minimise(program._model, token) is not { } solution)
        {
            token.ThrowIfCancellationRequested();
            const string Message = "The solver found no schedule for the batteries. Their sizes, the loads or the prices span too many "
                + "powers of ten; check their units.";
            throw new NotApplicableException("illConditioned", Path, Message);
        }

        double[] duals = Array.ConvertAll(solution.Duals, dual => dual / program._unit);
        double[] prices = [.. balances.Select((row, period) => Math.Clamp(duals[row], community.Sell[period], community.Buy[period]))];
        double[][] stored = Array.ConvertAll(program._flows, bank => Array.ConvertAll(bank, flows => duals[flows.Row]));
        return new Dispatch(program._model.Objective(solution.Values), prices, stored);
    }

    /// <summary>Every coalition's program at once: a member's switch brings its loads and its battery.</summary>
    public static SwitchedModel Switched(Community community, Bank[] banks)
    {
        var program = new DispatchProgram(community, banks);
        LinearModel model = program._model;
        int[] switches = [.. Enumerable.Range(0, community.MemberCount).Select(_ => model.AddBinary())];
        for (int period = 0; period < community.PeriodCount; period++)
            program.AddBalance(period, 0, switches.Select((variable, member) => Less(variable, community.LoadsOf(member)[period])));
        foreach ((Bank bank, Flows[] periods) in banks.Zip(program._flows))
        {
            Term[] power = Array.ConvertAll(bank.Parts, part => Less(switches[part.Owner], part.Battery.Power));
            Term[] capacity = Array.ConvertAll(bank.Parts, part => Less(switches[part.Owner], part.Battery.Capacity));
            foreach (Flows flows in periods)
            {
                model.AddAtMost(0, [new Term(flows.Taken, 1), .. power]);
                model.AddAtMost(0, [new Term(flows.Given, 1), .. power]);
                model.AddAtMost(0, [new Term(flows.Held, 1), .. capacity]);
            }
        }

        return new SwitchedModel(model, switches);

        Term Less(int variable, double energy) => new(variable, -energy / program._unit);
    }

    private Flows[] AddStore(Battery battery)
    {
        var flows = new Flows[_community.PeriodCount];
        for (int period = 0; period < flows.Length; period++)
        {
            int taken = _model.AddVariable(0, battery.Power / _unit);
            int given = _model.AddVariable(0, battery.Power / _unit);
            int held = _model.AddVariable(0, period == flows.Length - 1 ? 0 : battery.Capacity / _unit);
            Term[] before = period == 0 ? [] : [new Term(flows[period - 1].Held, 1)];
            int row = _model.AddRow(new ModelRow(0, 0, [.. before, new(taken, battery.Efficiency), new(given, -1), new(held, -1)]));
            flows[period] = new Flows(taken, given, held, row);
        }

        return flows;
    }

    /// <summary>Adds the row bought − sold + given − taken + others = load.</summary>
    private int AddBalance(int period, double load, IEnumerable<Term> others)
    {
        int bought = _model.AddVariable(0, double.PositiveInfinity, _community.Buy[period] * _unit);
        int sold = _model.AddVariable(0, double.PositiveInfinity, -_community.Sell[period] * _unit);
        IEnumerable<Term> stores = _flows.SelectMany(bank => new Term[] { new(bank[period].Given, 1), new(bank[period].Taken, -1) });
        Term[] terms = [new(bought, 1), new(sold, -1), .. stores, .. others.Where(term => term.Coefficient != 0)];
        return _model.AddRow(new ModelRow(load, load, terms));
    }

    /// <summary>A bank's variables in one period, and the row that ties them to the period before.</summary>
    private readonly record struct Flows(int Taken, int Given, int Held, int Row);
}
