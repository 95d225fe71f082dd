using LeastCore.Api.Games.Energy;
using static LeastCore.Api.Tests.Files.Readings.Importing;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Currencies and units that a file states.</summary>
public sealed class CurrencyAndUnitTests
{
    private const string Energy = "type=energy&buyPrice=0.3&sellPrice=0.1";

    [Theory]
    [InlineData("CHF 1'200.50", "CHF -3", "CHF -")]
    [InlineData("1.200,50 EUR", "-3 EUR", "0 EUR")]
    [InlineData("kr. 1.200,50", "(kr. 3)", "kr. 0,-")]
    [InlineData("1 200,50 zł", "−3,- zł", "- zł")]
    [InlineData("R$1.200,50", "-R$ 3", "R$ 0")]
    [InlineData("1200.5円", "-3円", "0円")]
    public Task An_amount_may_name_its_currency(string first, string second, string third) =>
        Gives("A:1200.5 B:-3 A+B:0", Uploads.Costs, $"Group;Cost / A;{first} / B;{second} / A+B;{third}");

    [Theory]
    [InlineData("EUR 7 / USD 6 / JPY 4", "EUR:7 USD:6 JPY:4")]
    [InlineData("CAD1,7 / CAD2,6", "CAD1:7 CAD2:6")]
    [InlineData("Party,Seats / CAD 1,7 / CAD 2,6", "CAD 1:7 CAD 2:6")]
    public Task A_currency_may_be_a_name(string file, string game) => Gives(game, "type=voting&quota=11", file);

    [Theory]
    [InlineData(Uploads.Costs, "Group;Cost / A;4 EUR / B;5 USD / A+B;7 EUR")]
    [InlineData("type=facility", "Shop,Ash,Elm / x,€4,$2 / y,€1,$6")]
    [InlineData("type=facility", "Shop,Ash (EUR),Elm (USD) / x,4,2 / y,1,6")]
    public async Task Two_currencies_are_refused(string query, string file) =>
        Assert.Contains("currenc", (await Refusal(query, file)).Detail, StringComparison.Ordinal);

    [Theory]
    [InlineData("h", "min")]
    [InlineData("EUR", "USD")]
    public Task A_column_with_two_units_is_asked(string one, string other) =>
        AsksThenGives("A:2,1 B:45,3", "type=scheduling", $"Job,Time,Unit,Weight / A,2,{one},1 / B,45,{other},3", "ignoreColumns=Unit");

    [Theory]
    [InlineData("h", "H")]
    [InlineData("Sales", "Stores")]
    public Task Any_other_column_titled_unit_is_left_out(string one, string other) =>
        Gives("A:2,1 B:45,3", "type=scheduling", $"Job,Time,Unit,Weight / A,2,{one},1 / B,45,{other},3");

    [Theory]
    [InlineData("Time,A (kWh),B (Wh) / 08:00,1.2,-500 / 09:00,0.3,2000")]
    [InlineData("Time,A [kW],B [k W] / 08:00,4.8,-2 / 08:15,1.2,8")]
    [InlineData("Time,A KW,B（kW） / 08:00,4.8,-2 / 08:15,1.2,8")]
    [InlineData("Time,a_w,b_w / 08:00,2400,-1000 / 08:30,600,4000")]
    [InlineData("Time,A,B / ,kW,kW / 08:00,4.8,-2 / 08:15,1.2,8")]
    [InlineData("Time,Home,Net,Unit / 08:00,A,4.8,kW / 08:00,B,-2,kW / 08:15,A,1.2,kW / 08:15,B,8,kW")]
    public async Task Readings_in_other_units_are_asked_and_converted(string file)
    {
        Assert.Equal(["convert", "asGiven"], (await Refusal(Energy, file)).Choices()["units"]);
        var game = (EnergySpec)(await Read($"{Energy}&units=convert", file)).Game;
        Assert.Equal([[1.2, 0.3], [-0.5, 2]], game.NetLoads);
    }

    [Theory]
    [InlineData("Time,A,B,Buy price (ct/kWh),Sell price (EUR/kWh) / 08:00,1,2,30,0.08 / 09:00,3,-4,41,0.07")]
    [InlineData("Time,A (kWh),B (kWh),Buy price (€/MWh),Sell price (€/MWh) / 08:00,1,2,300,80 / 09:00,3,-4,410,70")]
    public async Task Prices_in_other_units_are_asked_and_converted(string file)
    {
        Assert.Contains("units", (await Refusal("type=energy", file)).Choices().Keys);
        var game = (EnergySpec)(await Read("type=energy&units=convert", file)).Game;
        Assert.Equal([0.3, 0.41], game.BuyPrice);
        Assert.Equal([0.08, 0.07], game.SellPrice);
    }

    [Theory]
    [InlineData("", "Time,A (kW),B (kWh) / 08:00,4.8,-2 / 09:00,1.2,8")]
    [InlineData("", "Time,A (MWh),B (MWh) / 08:00,4.8,-2 / 08:15,1.2,8")]
    [InlineData("", "Time,Ann W,Roof 5 kW / 08:00,4.8,-2 / 08:15,1.2,8")]
    [InlineData("&units=asGiven", "Time,A (kW),B (kW) / 08:00,4.8,-2 / 08:15,1.2,8")]
    public async Task Readings_whose_units_agree_are_taken_as_they_are(string query, string file) =>
        Assert.Equal([[4.8, 1.2], [-2, 8]], ((EnergySpec)(await Read(Energy + query, file)).Game).NetLoads);

    [Theory]
    [InlineData("Period,A (kW),B (kW) / 1,4.8,-2 / 2,1.2,8", "how long a period is")]
    [InlineData("Time,A,B / 08:00,4.8,-2 / 08:15,1.2,8", "no unit")]
    public async Task What_cannot_be_converted_is_refused(string file, string cause) =>
        Assert.Contains(cause, (await Refusal($"{Energy}&units=convert", file)).Detail, StringComparison.Ordinal);
}
