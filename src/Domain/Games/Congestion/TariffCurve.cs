namespace LeastCore.Domain.Games;

/// <summary>A convex piecewise linear cost. Tier k has the slope of that index, and starts at breakpoint k − 1, or at 0.</summary>
internal sealed class TariffCurve : CostCurve
{
    private readonly double[] _starts;
    private readonly double[] _slopes;
    private readonly double[] _costAtStart;
    private readonly Lazy<(Fraction Slope, Fraction Intercept)[]> _exactLines;

    public TariffCurve(double[] breakpoints, double[] slopes)
    {
        _starts = [0, .. breakpoints];
        _slopes = slopes;
        _costAtStart = new double[_starts.Length];
        var cost = default(CompensatedSum);
        for (int tier = 1; tier < Math.Min(_starts.Length, slopes.Length); tier++)
        {
            cost.Add(slopes[tier - 1] * (_starts[tier] - _starts[tier - 1]));
            _costAtStart[tier] = cost.Value;
        }

        _exactLines = new(ExactLines);
    }

    internal override double[] Inputs => [.. _starts, .. _slopes];

    internal override void Validate(double totalLoad, string path)
    {
        Require.That(
            _slopes.Length == _starts.Length,
            $"{path}.slopes",
            $"Found {_slopes.Length} slopes for {_starts.Length - 1} breakpoints; give one slope more than breakpoints.");
        Require.Factors(_starts.AsSpan(1), $"{path}.breakpoints", allowZero: true);
        for (int tier = 0; tier < _slopes.Length; tier++)
        {
            RequireNo(NamedAmounts.AnySign(_slopes[tier]), $"{path}.slopes[{tier}]");
            if (tier > 1 && _starts[tier] <= _starts[tier - 1])
                throw OutOfOrder($"{path}.breakpoints[{tier - 1}]", _starts, tier, "breakpoints must rise");
            if (tier > 0 && _slopes[tier] < _slopes[tier - 1])
                throw OutOfOrder($"{path}.slopes[{tier}]", _slopes, tier, "slopes must not fall, or the tariff is not convex");
        }

        static InvalidInputException OutOfOrder(string at, double[] numbers, int tier, string rule) =>
            new(at, $"Found {numbers[tier]} after {numbers[tier - 1]}; {rule}.");
    }

    internal override double At(double load)
    {
        int tier = TierOf(load);
        return _costAtStart[tier] + (_slopes[tier] * (load - _starts[tier]));
    }

    internal override double Slope(double load) => _slopes[TierOf(load)];

    /// <summary>A rounded load can reach a tier that starts just past the total.</summary>
    internal override double Sensitivity(double totalLoad) =>
        totalLoad * (Math.Abs(_slopes[0]) + Math.Abs(Slope(totalLoad + Floats.Error(32, totalLoad))));

    /// <summary>A convex function is the highest of its lines, and rounding the load can miss its tier by one at most.</summary>
    internal override Fraction ExactAt(Fraction load)
    {
        int tier = TierOf(Exact.Nearest(load));
        return _exactLines.Value[Math.Max(0, tier - 1)..(tier + 1)].Max(line => line.Intercept + (line.Slope * load));
    }

    internal override int? Decimals(int loadDecimals) => DecimalsOf(_slopes) + Math.Max(loadDecimals, DecimalsOf(_starts));

    private int TierOf(double load)
    {
        int low = 0;
        int high = _starts.Length;
        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            if (_starts[middle] <= load)
                low = middle;
            else
                high = middle;
        }

        return low;
    }

    private (Fraction Slope, Fraction Intercept)[] ExactLines()
    {
        (Fraction Slope, Fraction Intercept)[] lines = [.. _slopes.Select(slope => (Exact.Decimal(slope), Fraction.Zero))];
        for (int tier = 1; tier < lines.Length; tier++)
        {
            Fraction steepening = lines[tier].Slope - lines[tier - 1].Slope;
            lines[tier].Intercept = lines[tier - 1].Intercept - (steepening * Exact.Decimal(_starts[tier]));
        }

        return lines;
    }
}
