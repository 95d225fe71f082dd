namespace LeastCore.Domain.Games.Energy;

/// <summary>The members' net loads and the grid's prices, period by period. Valid once built.</summary>
internal sealed class Community
{
    private const string LoadsPath = "game.netLoads";
    private const string BuyPath = "game.buyPrice";
    private const string SellPath = "game.sellPrice";

    private readonly double[] _loads;

    /// <summary>Copies the numbers. A single price holds for every period.</summary>
    public Community(
        PlayerList members, IReadOnlyList<IReadOnlyList<double>> netLoads, IReadOnlyList<double> buyPrice, IReadOnlyList<double> sellPrice)
    {
        MemberCount = members.Count;
        PeriodCount = CountPeriods(members, netLoads);
        _loads = [.. netLoads.SelectMany(loads => loads)];
        int faulty = Array.FindIndex(_loads, load => AmountFault(load) is not null);
        if (faulty >= 0)
            throw new InvalidInputException($"{LoadsPath}[{faulty / PeriodCount}][{faulty % PeriodCount}]", AmountFault(_loads[faulty])!);

        Buy = PricesByPeriod(buyPrice, BuyPath);
        Sell = PricesByPeriod(sellPrice, SellPath);
        for (int period = 0; period < PeriodCount; period++)
        {
            if (PriceFault(Buy[period], Sell[period]) is { } fault)
                throw new InvalidInputException(PathOfPrices(buyPrice, sellPrice, period), fault);
        }

        for (int member = 0; member < MemberCount; member++)
        {
            foreach ((int period, double price) in Buy.Index())
                Turnover += (Math.Abs(price) + Math.Abs(Sell[period])) * Math.Abs(_loads[(member * PeriodCount) + period]);
        }
    }

    public int MemberCount { get; }

    public int PeriodCount { get; }

    public double[] Buy { get; }

    public double[] Sell { get; }

    /// <summary>Every load, member after member.</summary>
    public ReadOnlySpan<double> Loads => _loads;

    /// <summary>Every load at both prices, without signs. No bill is larger, and nor is any sum on the way to one.</summary>
    public double Turnover { get; }

    /// <summary>What is wrong with a number as a load or a price, or null.</summary>
    public static string? AmountFault(double number) => Math.Abs(number) is 0 or (>= Require.SmallestFactor and <= Require.LargestFactor)
        ? null
        : $"Found {number}; give 0, or a number whose size is from {Require.SmallestFactor} to {Require.LargestFactor}.";

    /// <summary>What is wrong with one period's prices, or null.</summary>
    public static string? PriceFault(double buy, double sell) => sell <= buy
        ? null
        : $"Found a selling price of {sell} above the buying price of {buy}. Buying never costs less than selling earns; "
            + "check that sellPrice and buyPrice have the same unit.";

    /// <summary>What one reading of the meter costs.</summary>
    public double Bill(double load, int period) => load * (load > 0 ? Buy[period] : Sell[period]);

    public ReadOnlySpan<double> LoadsOf(int member) => _loads.AsSpan(member * PeriodCount, PeriodCount);

    /// <summary>What a coalition's one meter would read in each period.</summary>
    public double[] LoadsOf(Coalition coalition)
    {
        double[] total = new double[PeriodCount];
        foreach (int member in coalition.Members)
            PeriodSums.Add(total, LoadsOf(member));
        return total;
    }

    private static int CountPeriods(PlayerList members, IReadOnlyList<IReadOnlyList<double>> netLoads)
    {
        int usual = netLoads.CountBy(loads => loads.Count).MaxBy(length => length.Value).Key;
        foreach ((int member, IReadOnlyList<double> loads) in netLoads.Index())
        {
            if (loads.Count == usual)
                continue;
            string found = $"Found {loads.Count} readings for {Require.Quote(members[member])}, but {usual} for others";
            throw new InvalidInputException($"{LoadsPath}[{member}]", $"{found}; give every member one reading a period.");
        }

        Require.That(usual > 0, $"{LoadsPath}[0]", "Found no readings; give every member one reading a period.");
        return usual;
    }

    private static string PathOfPrices(IReadOnlyList<double> buyPrice, IReadOnlyList<double> sellPrice, int period)
    {
        if (sellPrice.Count > 1)
            return $"{SellPath}[{period}]";
        return buyPrice.Count > 1 ? $"{BuyPath}[{period}]" : SellPath;
    }

    private double[] PricesByPeriod(IReadOnlyList<double> prices, string path)
    {
        string wrongCount = $"Found {prices.Count} prices for {PeriodCount} periods; give one number, or one a period.";
        Require.That(prices.Count == 1 || prices.Count == PeriodCount, path, wrongCount);
        foreach ((int period, double price) in prices.Index())
        {
            if (AmountFault(price) is { } fault)
                throw new InvalidInputException(prices.Count == 1 ? path : $"{path}[{period}]", fault);
        }

        return prices.Count == 1 ? [.. Enumerable.Repeat(prices[0], PeriodCount)] : [.. prices];
    }
}
