using ClosedXML.Excel;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Tests.Files.Formats;

public sealed class XlsxTests
{
    private const string Pending = """<calcPr fullCalcOnLoad="1"/>""";
    private const string Uncalculated = "#formula without a saved result";

    [Theory]
    [InlineData("""<c><v>1.5E-2</v></c>""", "0.015", "Number")]
    [InlineData("""<c s="1"><v>0.25</v></c>""", "0.25", "Number")]
    [InlineData("""<c s="6"><v>2.5</v></c>""", "2.5", "Number")]
    [InlineData("""<c s="2"><v>46027</v></c>""", "2026-01-05T00:00:00", "Date")]
    [InlineData("""<c s="5"><v>46027.58333333</v></c>""", "2026-01-05T14:00:00", "Date")]
    [InlineData("""<c t="d"><v>2026-01-05T14:00:00Z</v></c>""", "2026-01-05T14:00:00", "Date")]
    [InlineData("""<c s="3"><v>0.75</v></c>""", "18:00:00", "Time")]
    [InlineData("""<c s="4"><v>1.125</v></c>""", "27:00:00", "Time")]
    [InlineData("""<c t="b"><v>1</v></c>""", "True", "Text")]
    [InlineData("""<c t="inlineStr"><is><r><t>An</t></r><r><t>n</t></r><rPh><t>an</t></rPh></is></c>""", "Ann", "Text")]
    [InlineData("""<c t="e"><f>1/0</f><v>#DIV/0!</v></c>""", "#DIV/0!", "Error")]
    [InlineData("""<c><f>1-1</f><v>0</v></c>""", "0", "Number")]
    [InlineData("""<c><f>1+1</f><v/></c>""", Uncalculated, "Error")]
    [InlineData("""<c t="n" s="1"><f t="shared" si="0"/></c>""", Uncalculated, "Error")]
    public void A_cell_keeps_its_kind(string cell, string text, string kind)
    {
        Grid grid = Grids.Read(Samples.Xlsx(Row(cell)));

        Assert.Equal(text, grid.Cells());
        Assert.Equal(kind, grid.KindOf(0, 0).ToString());
    }

    [Fact]
    public void In_a_workbook_that_awaits_calculation_a_result_of_0_is_a_placeholder()
    {
        Grid grid = Grids.Read(Samples.Xlsx(Row("<c><v>0</v></c><c><f>A1+2</f><v>2</v></c><c><f>A1+3</f><v>0</v></c>"), Pending));

        Assert.Equal($"0|2|{Uncalculated}", grid.Cells());
        Assert.Equal([(0, 2)], grid.Errors);
        Assert.Equal("row 1, column 3", Assert.Throws<InvalidInputException>(() => grid.RequireValue(0, 2)).Path);
    }

    [Fact]
    public void A_formula_whose_result_is_empty_text_is_an_empty_cell() =>
        Assert.Equal("|1", Grids.Read(Samples.Xlsx(Row("""<c t="str"><f>""</f><v></v></c><c><v>1</v></c>"""))).Cells());

    [Fact]
    public void Dates_may_count_from_1904() => Assert.Equal(
        "1904-01-02T00:00:00", Grids.Read(Samples.Xlsx(Row("""<c s="2"><v>1</v></c>"""), """<workbookPr date1904="1"/>""")).Cells());

    [Theory]
    [InlineData(Samples.Transitional)]
    [InlineData(Samples.Strict)]
    public void Cells_stand_where_they_say_or_after_the_one_before(string space)
    {
        const string Sheet = """
            <cols><col min="1" max="2"/></cols>
            <sheetData><row r="3"><c r="B3" t="s"><v>1</v></c><c><v>7</v></c></row><row><c t="s"><v>0</v></c></row></sheetData>
            """;
        Grid grid = Grids.Read(Samples.Xlsx(Sheet, strings: "<si><t>Ann</t></si><si><t>Ben</t></si>", space: space));

        Assert.Equal("|Ben|7; Ann", grid.Cells());
        Assert.Equal("row 4, column 1", grid.Place(1, 0));
    }

    [Fact]
    public void A_merged_title_spans_its_columns_a_label_its_rows_and_a_number_neither()
    {
        Grid grid = Grids.Read(Uploads.Workbook(book =>
        {
            IXLWorksheet sheet = book.AddWorksheet();
            sheet.Cell("A1").InsertData(new object?[][] { ["Members", null, "Cost"], ["Ann", "Ben"], [5, null, 9] });
            sheet.Range("A1:B1").Merge();
            sheet.Range("C1:C2").Merge();
            sheet.Range("A3:B3").Merge();
        }));

        Assert.Equal("Members||Cost; Ann|Ben|Cost; 5|#merged with another number|9", grid.Cells());
        Assert.Equal(2, grid.SpanOf(0, 0));
    }

    [Fact]
    public void Hidden_rows_columns_and_sheets_are_noted()
    {
        Import import = Grids.ImportWith();
        byte[] file = Uploads.Workbook(book =>
        {
            IXLWorksheet sheet = book.AddWorksheet();
            sheet.Cell("A1").InsertData(new object[][] { ["Ann", 1], ["Ben", 2], ["Cy", 3] });
            sheet.Rows(2, 5).Hide();
            sheet.Column(2).Hide();
            book.AddWorksheet("Old").Hide().Range("A1:B2").Value = 9;
        });

        Assert.Equal("Ann|1; Ben|2; Cy|3", Grids.Read(file, import).Cells());
        string notes = string.Join('\n', import.Notes);
        string[] expected = ["2 rows, from 2 to 3", "column 2 is hidden", "'Old'"];
        Assert.All(expected, words => Assert.Contains(words, notes, StringComparison.Ordinal));
    }

    [Fact]
    public void A_sheet_of_uncalculated_formulas_does_not_lose_to_a_sheet_of_inputs()
    {
        byte[] file = Uploads.Workbook(book =>
        {
            book.AddWorksheet("Inputs").Range("A1:A2").Value = 1;
            book.AddWorksheet("Costs").Range("A1:A2").FormulaA1 = "Inputs!A1*2";
        });

        Grids.AreRefused(() => Grids.Read(file), "sheet", "'Inputs', 'Costs'");
    }

    [Fact]
    public void A_changed_digit_fails_the_checksum()
    {
        byte[] file = Samples.Xlsx(Row("<c><v>12345</v></c>"));
        file[file.AsSpan().IndexOf("12345"u8)] = (byte)'9';

        Grids.AreRefused(() => Grids.Read(file), "file", "damaged");
    }

    [Fact]
    public void An_entity_is_never_expanded()
    {
        (string Name, byte[] Content)[] parts = Samples.XlsxParts(Row("<c><v>&one;</v></c>"));
        parts[2].Content = [.. """<!DOCTYPE worksheet [<!ENTITY one "1">]>"""u8, .. parts[2].Content];

        Grids.AreRefused(() => Grids.Read(Samples.Zip(parts)), "file", "damaged");
    }

    private static string Row(string cells) => $"<sheetData><row>{cells}</row></sheetData>";
}
