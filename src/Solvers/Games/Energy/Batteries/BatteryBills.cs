using LeastCore.Domain.Games.Energy;
using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Energy.Batteries;

/// <summary>
/// The least bills of a community with batteries, in floating point. Batteries of one kind, with the same efficiency and the same periods
/// to fill, act as one large one. A coalition with one kind takes a single pass; one with more takes a linear program. Thread-safe.
/// </summary>
internal sealed class BatteryBills
{
    /// <summary>The tolerance of a bill, as a part of the turnover.</summary>
    private const double RelativeTolerance = 5e-9;

    /// <summary>The digits below these are rounding noise. Without them, bills lie on a grid, and tables are judged in integers.</summary>
    private const int KeptDigits = 13;

    private const int MostDecimals = 15;

    private readonly Community _community;
    private readonly Battery?[] _owned;
    private readonly int[] _kindOf;
    private readonly bool _hasNegativePrice;
    private Dispatch? _ofEveryone;

    /// <summary>Takes each member's battery, or null.</summary>
    public BatteryBills(Community community, Battery?[] owned)
    {
        _community = community;
        _hasNegativePrice = community.Sell.Any(price => price < 0);
        _owned = Array.ConvertAll(owned, battery => battery is null ? null : WithoutIdleRoom(battery));
        Dictionary<(double, Fraction), int> kinds = [];
        _kindOf = Array.ConvertAll(owned, battery => battery is null ? -1 : KindOf(battery));
        IsOnePass = kinds.Count == 1 && !_hasNegativePrice;
        ProgramSize = (long)community.PeriodCount * kinds.Count;

        double throughput = _owned.Sum(battery => battery?.Power ?? 0);
        double magnitude = community.Turnover + (throughput * (Floats.SumOfSizes(community.Buy) + Floats.SumOfSizes(community.Sell)));
        double decimals = KeptDigits - Math.Ceiling(Math.Log10(magnitude));
        int? grid = decimals is >= 0 and <= MostDecimals ? (int)decimals : null;
        Precision = new Precision(magnitude, Floats.Error(1, magnitude), grid, HasShortInputs: false)
        {
            SolverTolerance = RelativeTolerance * magnitude,
        };

        int KindOf(Battery battery)
        {
            (double, Fraction) key = (battery.Efficiency, (Exact.Decimal(battery.Capacity) / Exact.Decimal(battery.Power)).Reduce());
            kinds.TryAdd(key, kinds.Count);
            return kinds[key];
        }
    }

    public Precision Precision { get; }

    /// <summary>Whether no bill takes a linear program.</summary>
    public bool IsOnePass { get; }

    /// <summary>The periods times the kinds of battery.</summary>
    public long ProgramSize { get; }

    private Coalition Everyone => Coalition.Grand(_community.MemberCount);

    /// <exception cref="OperationCanceledException">The token fired first.</exception>
    public double Bill(Coalition coalition, CancellationToken token)
    {
        if (coalition.Count < _community.MemberCount)
            return OnGrid(Solve(coalition, wantsPrices: false, token).Bill);

        // Where pooling saves nothing, rounding must not make it seem to cost more, for then no bill would be individually rational.
        double[] alone = [.. Enumerable.Range(0, coalition.Count).Select(member => Bill(Coalition.Single(member), token))];
        return Math.Min(OnGrid(OfEveryone(token).Bill), OnGrid(Floats.Sum(alone)));
    }

    /// <summary>Each member's loads at the community's marginal prices, less what its battery earns at them.</summary>
    public double[] OwnPriceShares(CancellationToken token)
    {
        Dispatch dispatch = OfEveryone(token);
        double[] shares = new double[_community.MemberCount];
        for (int member = 0; member < shares.Length; member++)
        {
            double earnings = _owned[member] is { } battery ? dispatch.MostEarnings(battery, _kindOf[member]) : 0;
            shares[member] = PeriodSums.Dot(_community.LoadsOf(member), dispatch.Prices) - earnings;
        }

        return shares;
    }

    public SwitchedModel Switched() => DispatchProgram.Switched(_community, BanksOf(Everyone));

    private double OnGrid(double bill) => (Precision.Decimals is { } decimals ? Math.Round(bill, decimals) : bill) + 0.0;

    private Dispatch OfEveryone(CancellationToken token) => _ofEveryone ??= Solve(Everyone, wantsPrices: true, token);

    private Dispatch Solve(Coalition coalition, bool wantsPrices, CancellationToken token)
    {
        double[] loads = _community.LoadsOf(coalition);
        Bank[] banks = BanksOf(coalition);
        if (banks.Length == 0)
            return new Dispatch(loads.Select(_community.Bill).Sum(), [], []);
        if (banks.Length > 1 || _hasNegativePrice)
            return DispatchProgram.Solve(_community, loads, banks, token);
        return new OneBatteryDispatch(_community, loads, banks[0].Total, wantsPrices).Solve();
    }

    /// <summary>The coalition's batteries by kind. Those of the whole community are in the order of the kinds' numbers.</summary>
    private Bank[] BanksOf(Coalition coalition) =>
    [
        .. coalition.Members.ToArray()
            .Where(member => _owned[member] is not null)
            .GroupBy(member => _kindOf[member], member => (member, _owned[member]!))
            .Select(owners => new Bank([.. owners])),
    ];

    /// <summary>Cuts a capacity or a power that can never be used, such as 1e9 for no limit, which would swamp the tolerance.</summary>
    private Battery WithoutIdleRoom(Battery battery) => battery with
    {
        Capacity = Math.Min(battery.Capacity, battery.Power * _community.PeriodCount),

        // At a negative price it pays to take in and give out at once, to lose energy.
        Power = _hasNegativePrice ? battery.Power : Math.Min(battery.Power, battery.Capacity / battery.Efficiency),
    };
}
