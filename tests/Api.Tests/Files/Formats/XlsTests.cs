namespace LeastCore.Api.Tests.Files.Formats;

public sealed class XlsTests
{
    private static readonly byte[] EmptyResult = [3, 0, 0, 0, 0, 0, 0xFF, 0xFF];

    [Fact]
    public void An_error_is_no_empty_cell()
    {
        byte[] file = Samples.Xls(
            Samples.XlsNumber(0, 0, 1.5),
            Samples.XlsCell(0x0205, 0, 1, [0x2A, 1]),
            Samples.XlsFormula(1, 0, [2, 0, 0x07, 0, 0, 0, 0xFF, 0xFF]),
            Samples.XlsFormula(1, 1, BitConverter.GetBytes(4.0)));

        Assert.Equal("1.5|#N/A; #DIV/0!|4", Grids.Read(file).Cells());
    }

    [Fact]
    public void Empty_results_are_placeholders_unless_another_formula_has_a_value()
    {
        byte[] empty = Samples.XlsFormula(0, 0, EmptyResult);

        Assert.Equal("#formula without a saved result|2", Grids.Read(Samples.Xls(empty, Samples.XlsNumber(0, 1, 2))).Cells());
        Assert.Equal("|2", Grids.Read(Samples.Xls(empty, Samples.XlsFormula(0, 1, BitConverter.GetBytes(2.0)))).Cells());
    }
}
