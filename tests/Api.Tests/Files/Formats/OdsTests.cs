using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Tests.Files.Formats;

public sealed class OdsTests
{
    [Theory]
    [InlineData("""o:value-type="percentage" o:value="0.25"><t:p>25 %</t:p>""", "0.25", "Number")]
    [InlineData("""o:value-type="currency" o:value="1234.5"><t:p>1.235 €</t:p>""", "1234.5", "Number")]
    [InlineData("""o:value-type="date" o:date-value="2026-01-05"><t:p>5 Jan</t:p>""", "2026-01-05T00:00:00", "Date")]
    [InlineData("""o:value-type="time" o:time-value="PT27H30M00S">""", "27:30:00", "Time")]
    [InlineData("""><o:annotation><t:p>Ask</t:p></o:annotation><t:p>New<t:s/><t:span>York</t:span></t:p>""", "New York", "Text")]
    [InlineData("""formula="of:=1/0" o:value-type="string" c:value-type="error"><t:p>#DIV/0!</t:p>""", "#DIV/0!", "Error")]
    [InlineData("""formula="of:=A1" o:value-type="float" o:value="0"><t:p>Err:522</t:p>""", "#Err:522", "Error")]
    [InlineData("""formula="of:=1+1" o:value-type="float">""", "#formula without a saved result", "Error")]
    public void A_cell_gives_its_value_and_not_what_it_shows(string cell, string text, string kind)
    {
        Grid grid = Grids.Read(Samples.Ods($"<table-row><table-cell {cell}</table-cell></table-row>"));

        Assert.Equal(text, grid.Cells());
        Assert.Equal(kind, grid.KindOf(0, 0).ToString());
    }

    [Fact]
    public void Repeats_are_written_out_and_empty_ones_cost_nothing()
    {
        Grid grid = Grids.Read(Samples.Ods("""
            <table-header-rows><table-row>
              <table-cell number-columns-spanned="2"><t:p>Sites</t:p></table-cell><covered-table-cell/>
              <table-cell><t:p>Cost</t:p></table-cell>
            </table-row></table-header-rows>
            <table-row number-rows-repeated="3"><table-cell number-columns-repeated="16384"/></table-row>
            <table-row number-rows-repeated="2">
              <table-cell/><table-cell number-columns-repeated="2" o:value-type="float" o:value="7"/>
            </table-row>
            <table-row number-rows-repeated="1048570"><table-cell number-columns-repeated="16384"/></table-row>
            """));

        Assert.Equal("Sites||Cost; |7|7; |7|7", grid.Cells());
        Assert.Equal(2, grid.SpanOf(0, 0));
        Assert.Equal(6, grid.NumberOf(2));
    }

    [Theory]
    [InlineData(2_000_000_000, 1)]
    [InlineData(1, 2_000_000_000)]
    [InlineData(1_000_000, 16_384)]
    public void A_filled_cell_cannot_be_repeated_without_bound(int rows, int columns)
    {
        byte[] file = Samples.Ods($"""
            <table-row number-rows-repeated="{rows}"><table-cell number-columns-repeated="{columns}"><t:p>1</t:p></table-cell></table-row>
            """);

        Grids.AreRefused(() => Grids.Read(file), "file", "repeated or merged cells");
    }
}
