using System.Text.RegularExpressions;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Energy.Times;

namespace LeastCore.Api.Games.Energy;

/// <summary>
/// The units that a meter export states. Numbers are taken as they are unless the query says to convert them, and units that disagree
/// get a question.
/// </summary>
internal sealed partial class MeterUnits
{
    private const string Convert = "convert";
    private const double Cent = 0.01;

    private readonly Readings _readings;
    private readonly bool _converts;
    private readonly Lazy<double?> _periodHours;
    private readonly Column? _columnOfUnits;

    private MeterUnits(Readings readings, bool converts)
    {
        _readings = readings;
        _converts = converts;
        _periodHours = new(() => Timetable.PeriodHours(readings.Times.Read()));
        _columnOfUnits = readings.Sheet.LeftOut.FirstOrDefault(MixedUnits.IsColumnOfUnits);
    }

    public static QueryField Field { get; } = QueryField.OneOf(
        "units",
        "convert turns the units that the file states, such as Wh, kW or ct/kWh, into kWh and whole currency; asGiven changes no number.",
        Convert,
        "asGiven");

    public string Note => _converts
        ? "Converted the units that the file states: each reading is the kWh of one period, and each price is for a kWh."
        : "No unit was converted: each reading is the energy of one period, and each price is for one unit of it.";

    private IEnumerable<Column> PriceColumns =>
        new[] { MeterRoles.BuyPrice, MeterRoles.SellPrice }.Where(_readings.Sheet.Has).Select(role => _readings.Sheet[role]);

    public static MeterUnits Of(Readings readings, Import import)
    {
        string? choice = import.Query.OneOf(Field.Name, [.. Field.Choices]);
        var units = new MeterUnits(readings, converts: choice == Convert);
        if (choice == Convert && !units.StatesAny())
            throw new InvalidInputException(Field.Name, "Found no unit to convert; put one such as (kW) or (ct/kWh) in the titles.");
        if (choice is not null || units.FindConflict() is not { } conflict)
            return units;
        string question = $"{conflict} Set units=convert to bill in kWh, or units=asGiven to take the numbers as they are.";
        throw Import.Unsettled(Field.Name, question, Field.Choices);
    }

    public double[] Amounts(Column column, double[] amounts)
    {
        if (!_converts || UnitOfAmounts(column) is not { } unit)
            return amounts;
        string lacksHours = $"The column {column.Description} is in {unit.Name}, but the times do not say how long a period is.";
        return Scaled(amounts, KilowattHours(unit) ?? throw new InvalidInputException(Field.Name, lacksHours));
    }

    public double[] Prices(Column column, double[] prices) =>
        _converts ? Scaled(prices, (MoneyOf(column) ?? 1) / (UnitOfPrices(column)?.Size ?? 1)) : prices;

    private static double[] Scaled(double[] numbers, double factor) =>
        factor == 1 ? numbers : Array.ConvertAll(numbers, number => NumberText.Tidy(number * factor));

    private static string[] TwoThatDiffer(IEnumerable<(Column Column, double? Size)> sizes) =>
        [.. sizes.Where(of => of.Size is not null).DistinctBy(of => of.Size).Take(2).Select(of => of.Column.Description)];

    private static Unit? UnitIn(string text)
    {
        if (EnergyUnit().Match(text) is not { Success: true } match)
            return null;
        double size = match.Groups["prefix"].Value switch
        {
            "" => 0.001,
            "k" or "K" => 1,
            _ => 1000,
        };
        return new Unit(match.Value, size, IsPower: !match.Groups["hours"].Success);
    }

    private bool StatesAny() => _readings.Columns.Any(column => UnitOfAmounts(column) is not null)
        || PriceColumns.Any(column => UnitOfPrices(column) is not null || MoneyOf(column) is not null);

    private string? FindConflict()
    {
        Column[] amounts = [.. _readings.Columns];
        Column[] prices = [.. PriceColumns];
        foreach (Column column in amounts)
        {
            if (UnitOfAmounts(column) is { IsPower: true } power && _periodHours.Value is { } hours and not 1)
                return $"The column {column.Description} is in {power.Name}, and a period lasts {hours * 60:G4} minutes.";
        }

        IEnumerable<(Column, double?)> energies = amounts.Select(column => (column, UnitOfAmounts(column)?.Size))
            .Concat(prices.Select(column => (column, UnitOfPrices(column)?.Size)));
        if (TwoThatDiffer(energies) is [var one, var other])
            return $"The columns {one} and {other} measure energy in different units.";
        return TwoThatDiffer(prices.Select(column => (column, MoneyOf(column)))) is [var buy, var sell]
            ? $"Of the columns {buy} and {sell}, only one is in cents."
            : null;
    }

    private double? KilowattHours(Unit unit) => unit.IsPower ? unit.Size * _periodHours.Value : unit.Size;

    private Unit? UnitOfAmounts(Column column) =>
        UnitIn(Heading(column)) ?? (_columnOfUnits is null ? null : UnitIn(_columnOfUnits.SampleTexts.First(text => text.Length > 0)));

    private Unit? UnitOfPrices(Column column) => UnitIn(Heading(column));

    private double? MoneyOf(Column column)
    {
        string[] words = Heading(column).Split([' ', '_', '/', '(', ')', '[', ']']);
        if (words.Any(Cents().IsMatch))
            return Cent;
        return words.Any(word => Currency.Is(word.ToUpperInvariant())) ? 1 : null;
    }

    /// <summary>The title, and the cell above the first number, where a row of units has its own.</summary>
    private string Heading(Column column)
    {
        Sheet sheet = _readings.Sheet;
        if (!sheet.HasHeader)
            return "";
        string heading = $"{column.Title.Text} {sheet.Grid[sheet.RowAt(0) - 1, column.Index]}";
        return string.Concat(heading.Select(NumberText.Narrow));
    }

    /// <summary>W and MW may be initials, so they need brackets or an underscore. A kW after a number is a plant's size.</summary>
    [GeneratedRegex(
        @"(?<![\p{L}0-9])(?:(?<prefix>[km]) ?)?(?:w(?<hours>h)(?!\p{L})|(?<=[(\[_](?:[km] ?)?|(?<![0-9] ?)k)w(?=[)\]]|$))",
        RegexOptions.IgnoreCase)]
    private static partial Regex EnergyUnit();

    [GeneratedRegex("^(?:ct|c|p|cents?|pence|rp|öre|øre|¢)$", RegexOptions.IgnoreCase)]
    private static partial Regex Cents();

    /// <param name="Name">As the file spells it.</param>
    /// <param name="Size">In kWh, or in kW.</param>
    /// <param name="IsPower">Whether it must be multiplied by the hours of a period.</param>
    private sealed record Unit(string Name, double Size, bool IsPower);
}
