using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Domain.Games.Energy;
using static LeastCore.Api.Games.Energy.MeterRoles;

namespace LeastCore.Api.Games.Energy;

/// <summary>The buying and the selling price of a meter export: each from the query, or else from a column.</summary>
internal static class Prices
{
    private static readonly Role[] Both = [BuyPrice, SellPrice];

    public static IEnumerable<QueryField> Fields =>
    [
        new(BuyPrice.Name, "What a unit from the grid costs, unless a column gives it.", FieldKind.Number) { IsUsual = true },
        new(SellPrice.Name, "What a unit to the grid earns, unless a column gives it.", FieldKind.Number) { IsUsual = true },
    ];

    /// <summary>A column that is titled as a price is never a member, whether or not it is used.</summary>
    public static void TakeColumns(SheetDraft draft)
    {
        Column[] priced = [.. draft.Open.Except(draft.Listed("keepColumns") ?? []).Where(IsTitledAsPrice)];
        foreach (Role role in Both)
        {
            bool isInQuery = draft.Import.Query.Peek(role.Name) is not null;
            Require.That(!isInQuery || !draft.Has(role), role.Name, $"Found both {role.Name} and {role.Field}; give one of them.");
            Column[] own = [.. priced.Where(column => RoleOf(column) == role)];
            if (!isInQuery)
                RoleMatching.ByTitle(draft, [role], own.Contains);
            foreach (Column column in own)
                draft.LeaveOut(column, isInQuery ? $"as the field {role.Name} gives the price" : "as it holds prices that are not used");
        }
    }

    /// <summary>A price a period from the first one on, or a single one from the query.</summary>
    public static (double[] Buy, double[] Sell) Read(Readings readings, int firstPeriod, MeterUnits units, Import import)
    {
        double[] buy = Read(BuyPrice, readings, firstPeriod, units, import);
        double[] sell = Read(SellPrice, readings, firstPeriod, units, import);
        foreach ((int period, int row) in readings.Rows.Skip(firstPeriod).Index())
        {
            if (Community.PriceFault(buy[Math.Min(period, buy.Length - 1)], sell[Math.Min(period, sell.Length - 1)]) is not { } fault)
                continue;
            if (Both.LastOrDefault(readings.Sheet.Has) is not { } inColumn)
                throw new InvalidInputException(SellPrice.Name, fault);
            string place = readings.Sheet.Place(row, readings.Sheet[inColumn]);
            throw new InvalidInputException(place, $"{fault} These are the prices at {readings.Times.TextOf(row)}.");
        }

        return (buy, sell);
    }

    /// <summary>A member may be called "Ann Price", so a loose word must be the whole title, or stand beside a word of the trade.</summary>
    private static bool IsTitledAsPrice(Column column)
    {
        string[] trade = ["spot", "grid", "energy", "electricity", "unit", "market", "tou", "eur", "usd", "gbp", "kwh", "mwh"];
        bool isOfTrade = column.Title.Words.Any(word => trade.Contains(word) || Imported.HasWord(word) || Exported.HasWord(word));
        bool isPlain = BuyPrice.IsNamedBy(column.Title) || SellPrice.IsMentionedIn(column.Title) || BuyPrice.Fit(column.Title) > 2;
        return isPlain || (isOfTrade && BuyPrice.IsMentionedIn(column.Title));
    }

    private static Role RoleOf(Column column) => SellPrice.IsMentionedIn(column.Title) ? SellPrice : BuyPrice;

    private static double[] Read(Role role, Readings readings, int firstPeriod, MeterUnits units, Import import)
    {
        if (readings.Sheet.Has(role))
        {
            IEnumerable<int> periods = Enumerable.Range(0, readings.Rows.Length).Skip(firstPeriod);
            return units.Prices(readings.Sheet[role], [.. periods.Select(period => At(period, role, readings))]);
        }

        string question = $"Found no {role.Meaning}. Set {role.Name} to a number, or {role.Field} to their column.";
        return [import.Query.Number(role.Name) ?? throw Import.Unsettled(role.Name, question)];
    }

    /// <summary>All rows of one period must agree, but only one need give the price.</summary>
    private static double At(int period, Role role, Readings readings)
    {
        Sheet sheet = readings.Sheet;
        Column column = sheet[role];
        int[] rows = [.. readings.Meters.Select(meter => meter.First.Rows[period]).Distinct()];
        int first = rows.FirstOrDefault(row => !sheet.Text(row, column).IsEmpty, rows[0]);
        double price = sheet.Number(first, column, Community.AmountFault);
        foreach (int row in rows.Where(row => !sheet.Text(row, column).SequenceEqual(sheet.Text(first, column))))
        {
            double other = sheet.Number(row, column, Community.AmountFault, blank: price);
            if (other == price)
                continue;
            int firstNumber = sheet.Grid.NumberOf(sheet.RowAt(first));
            string found = $"Found the price {other} at {readings.Times.TextOf(row)}, but {price} in row {firstNumber}";
            throw new InvalidInputException(sheet.Place(row, column), $"{found}. Behind one meter, all members have the same prices.");
        }

        return price;
    }
}
