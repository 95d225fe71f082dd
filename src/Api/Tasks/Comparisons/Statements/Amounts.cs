using System.Globalization;
using LeastCore.Solvers.Tasks;

namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>
/// A statement's amounts, as whole numbers of its last digit so that what is printed adds up. That digit is a cent,
/// unless another unit was asked for or the amounts are too small for cents, as voting power is.
/// </summary>
internal sealed class Amounts
{
    private const int Cents = 2;
    private const int DigitsOfSmallAmounts = 4;

    private readonly CompareResponse _answer;
    private readonly int _decimals;
    private readonly BigInteger _perWhole;
    private readonly Fraction _unit;

    public Amounts(CompareResponse answer)
    {
        _answer = answer;
        _decimals = answer.RoundTo is { } asked ? Math.Max(0, -Exact.Split(asked).Exponent) : UsualDecimals(answer);
        _perWhole = Exact.PowerOfTen(_decimals);
        _unit = answer.RoundTo is { } unit ? Exact.Decimal(unit) : new Fraction(BigInteger.One, _perWhole);
    }

    /// <summary>What the shares are whole multiples of.</summary>
    public string Unit => WithCurrency(Exact.Floor(_unit * _perWhole));

    public BigInteger Count(double amount) => Fraction.RoundToBigInteger(Exact.Decimal(amount) * _perWhole, MidpointRounding.AwayFromZero);

    /// <summary>A result's shares, which add up to the total rounded.</summary>
    public BigInteger[] SharesOf(SharingBody result)
    {
        if (result.Rounded is { } rounded)
            return [.. rounded.Allocation.Select(Count)];
        BigInteger[] units = Rounding.WholeUnits(ExactVector.OfDecimals([.. result.Allocation!]), Exact.Decimal(_answer.Total), _unit);
        BigInteger perUnit = Exact.Floor(_unit * _perWhole);
        return Array.ConvertAll(units, count => count * perUnit);
    }

    /// <summary>As in 1,234,567.89.</summary>
    public string Format(BigInteger count)
    {
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(BigInteger.Abs(count), _perWhole);
        string sign = count.Sign < 0 ? "-" : "";
        string decimals = _decimals == 0 ? "" : $".{rest.ToString(CultureInfo.InvariantCulture).PadLeft(_decimals, '0')}";
        return $"{sign}{whole.ToString("N0", CultureInfo.InvariantCulture)}{decimals}";
    }

    /// <summary>A lone currency sign comes first, as in $5.00. Any other unit follows, after a space that does not break.</summary>
    public string WithCurrency(BigInteger count) => _answer.Currency switch
    {
        null => Format(count),
        [char symbol] when char.GetUnicodeCategory(symbol) == UnicodeCategory.CurrencySymbol =>
            $"{(count.Sign < 0 ? "-" : "")}{symbol}{Format(BigInteger.Abs(count))}",
        string unit => $"{Format(count)}\u00a0{unit}",
    };

    /// <summary>An amount for a sentence. One that is not 0 is never shown as 0.</summary>
    public string InWords(double amount) =>
        amount > 0 && Count(amount).IsZero ? $"less than {WithCurrency(1)}" : WithCurrency(Count(amount));

    /// <summary>A proven upper bound on a penalty, rounded up so that it still holds.</summary>
    public string AtMost(double penalty) => Bound(penalty, direction: 1);

    /// <summary>A proven lower bound on a penalty, rounded down.</summary>
    public string AtLeast(double penalty) => Bound(penalty, direction: -1);

    /// <summary>A penalty to the nearest digit.</summary>
    public string About(double penalty) => _answer.Penalty switch
    {
        Penalty.Proportional => string.Create(CultureInfo.InvariantCulture, $"{100 * penalty:G4}% of its own value"),
        Penalty.PerCapita => $"{InWords(penalty)} a member",
        _ => InWords(penalty),
    };

    private static int UsualDecimals(CompareResponse answer)
    {
        double largest = Math.Max(Math.Abs(answer.Total), answer.Recommended.Allocation!.Max(Math.Abs));
        bool isSmall = answer.Currency is null && largest is > 0 and <= 1;
        return isSmall ? DigitsOfSmallAmounts - (int)Math.Ceiling(Math.Log10(largest)) : Cents;
    }

    private string Bound(double penalty, int direction)
    {
        const int hundredthsOfAPercent = 10_000;
        BigInteger steps = _answer.Penalty == Penalty.Proportional ? hundredthsOfAPercent : _perWhole;
        BigInteger count = -direction * Exact.Floor(-direction * Exact.Decimal(penalty) * steps);
        return _answer.Penalty switch
        {
            Penalty.Proportional => string.Create(CultureInfo.InvariantCulture, $"{(double)count / 100:0.##}% of its own value"),
            Penalty.PerCapita => $"{WithCurrency(count)} a member",
            _ => WithCurrency(count),
        };
    }
}
