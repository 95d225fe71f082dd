using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Energy.Times;

namespace LeastCore.Api.Games.Energy;

/// <summary>The columns of a meter export, with the titles that they go by.</summary>
internal static class MeterRoles
{
    private const string Quantities = "cost bill amount grid community battery soc quality status temperature temp irradiance humidity "
        + "windspeed intensity holiday weekend voltage frequency powerfactor kvar kvarh";

    public static Role Member { get; } = Optional(
        "member",
        "members, in a file with a row a reading",
        "member membername mitglied teilnehmer participant player name | home house household haushalt building dwelling flat apartment "
            + "customer consumer prosumer user site account | meter meterid zähler mpan id") with
    {
        HoldsLabels = true,
    };

    public static Role Use { get; } =
        Optional("use", "energy used", "use usage used consumption consumed load demand verbrauch consommation consumo verbruik");

    public static Role Generation { get; } = Optional(
        "generation", "energy generated", "generation generated gen production produced pv solar erzeugung produktion producción opwek");

    public static Role Net { get; } = Optional("net", "use less generation", "net netload netuse netconsumption netdemand netto");

    /// <summary>What a member's own meter took from the grid. Less <see cref="Exported"/>, that is its net load too.</summary>
    public static Role Imported { get; } = Optional("imported", "energy imported", "import imported bezug netzbezug offtake afname");

    public static Role Exported { get; } = Optional("exported", "energy exported", "export exported feedin einspeisung injection");

    /// <summary>Says in each row whether its one amount is use or generation. It is told by its cells, whatever its title.</summary>
    public static Role Flow { get; } = Optional("flow", "kinds of flow", "") with { HoldsLabels = true };

    public static Role BuyPrice { get; } = Optional(
        "buyPrice",
        "buying prices",
        "buyprice buyingprice pricebuy purchaseprice importprice importtariff importrate retailprice bezugspreis strompreis prixachat "
            + "| buy buying | price tariff rate preis prix precio prijs") with
    {
        IsRate = true,
    };

    public static Role SellPrice { get; } = Optional(
        "sellPrice",
        "selling prices",
        "sellprice sellingprice pricesell saleprice exportprice exporttariff exportrate feedinprice feedintariff feedinrate "
            + "einspeisevergütung einspeisetarif prixvente | sell selling vergütung") with
    {
        IsRate = true,
    };

    public static SheetShape Shape { get; } = new(TimeColumns.Time, TimeColumns.Date, Member, Use, Generation, Net, BuyPrice, SellPrice)
    {
        HasPlayerColumns = true,
        TotalsNeedLabel = true,
        DoubtfulPlayers = Quantities.Split(' ').ToHashSet(),
    };

    /// <summary>True for a title of generation or export, false for one of use or import, and else null.</summary>
    public static bool? IsGeneration(Title title)
    {
        if (Generation.IsNamedBy(title) || Exported.IsNamedBy(title))
            return true;
        return Use.IsNamedBy(title) || Imported.IsNamedBy(title) ? false : null;
    }

    private static Role Optional(string name, string meaning, string titles) => new(name, meaning, titles) { Need = Need.IfTitled };
}
