using System.Globalization;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Energy.Times;

namespace LeastCore.Api.Games.Energy;

/// <summary>A meter export: a column a member and a row a period, or a row a reading.</summary>
internal sealed class EnergyType : GameType
{
    private static readonly QueryField Batteries =
        new("batteries", "Batteries as owner:capacity:power:efficiency, such as Mill:6.4:5:0.9, separated by commas.", FieldKind.List);

    private static readonly QueryField Players = new("players", "The members to bill, if not all in the file.", FieldKind.List);

    public override string Name => "energy";

    public override string Title => "The electricity bill of homes behind one meter";

    public override string Description => "Meter readings: a column for each member with its use less its generation, "
        + "or a row for each reading with time, member, use and generation. Prices go in columns or in the fields.";

    public override int? Rank => 2;

    public override SampleFile Sample => new("street-shares-solar-power.csv", "sellPrice=0.08");

    public override Sense? Sense => Domain.Games.Sense.Cost;

    public override IEnumerable<QueryField> Fields =>
    [
        .. Prices.Fields,
        Batteries,
        Players,
        .. MeterRoles.Shape.Fields,
        TimeReader.DateOrder,
        Timetable.AllowGaps,
        Readings.Kind,
        MeterUnits.Field,
    ];

    public override Likeness LikenessOf(FileGlance file)
    {
        bool hasPrices = file.HasDefiningTitles(MeterRoles.BuyPrice, MeterRoles.SellPrice) && file.HasTitles(TimeColumns.Time);
        bool hasFlows = file.HasTitles(MeterRoles.Use, MeterRoles.Generation) && file.HasTitles(TimeColumns.Time);
        if (hasPrices || hasFlows || (file.Grid is { } grid && EndsInTimedNumbers(grid)))
            return Likeness.Plain;
        if (file.HasTitles(TimeColumns.Time, MeterRoles.BuyPrice) || file.HasTitles(TimeColumns.Time, MeterRoles.Member, MeterRoles.Use))
            return Likeness.Likely;
        return file.Width > 2 ? Likeness.Possible : Likeness.None;
    }

    public override GameSpec Read(Grid grid, Import import)
    {
        var draft = new SheetDraft(MeterGrid.Prepare(grid, import), MeterRoles.Shape, import);
        RoleMatching.ByQuery(draft, MeterRoles.Shape.Roles);
        Column[] times = TimeColumns.Take(draft);
        Prices.TakeColumns(draft);
        Readings readings = ReadingRows.TakeMembers(draft, times) ? ReadingRows.Read(draft, times) : MemberColumns.Read(draft, times);

        MeterUnits units = MeterUnits.Of(readings, import);
        (double[][] netLoads, int firstPeriod) = readings.NetLoads(units, import);
        MainMeter.RequireNone(readings, netLoads, import);
        (double[] buy, double[] sell) = Prices.Read(readings, firstPeriod, units, import);
        import.Note($"Read {netLoads[0].Length} periods for {netLoads.Length} members: {Import.Listed(readings.Members)}. {units.Note}");
        return new EnergySpec
        {
            Players = readings.Members,
            NetLoads = netLoads,
            BuyPrice = buy,
            SellPrice = sell,
            Batteries = BatteriesOf(import),
        };
    }

    /// <summary>Whether a row near the end holds a date with a time of day, and then numbers alone.</summary>
    private static bool EndsInTimedNumbers(Grid grid) => Enumerable.Range(0, grid.RowCount).TakeLast(2).Any(row =>
        grid.Width(row) > 2
        && !grid.IsNumber(row, 0)
        && Stamp.Parse(grid[row, 0].ToString()) is { HasDate: true, TimeOfDay: > 0 }
        && grid.FilledColumns(row).Skip(1).All(column => grid.IsNumber(row, column)));

    private static Dictionary<string, BatterySpec>? BatteriesOf(Import import)
    {
        if (import.Query.List(Batteries.Name) is not { } entries)
            return null;
        Dictionary<string, BatterySpec> batteries = [];
        foreach (string entry in entries)
        {
            string[] parts = entry.Split(':', StringSplitOptions.TrimEntries);
            if (parts.Length < 4 || parts[^3..].Select(NumberOf).ToArray() is not [{ } capacity, { } power, { } efficiency])
                throw new InvalidInputException(Batteries.Name, $"Found {Require.Quote(entry)}; expected owner:capacity:power:efficiency.");
            string owner = string.Join(':', parts[..^3]);
            bool isFirst = batteries.TryAdd(owner, new BatterySpec { Capacity = capacity, Power = power, Efficiency = efficiency });
            Require.That(isFirst, Batteries.Name, $"Found two batteries for {Require.Quote(owner)}; a member has at most one.");
        }

        return batteries;

        static double? NumberOf(string text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;
    }
}
