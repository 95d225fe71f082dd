using System.IO.Compression;
using ClosedXML.Excel;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Files;
using LeastCore.Api.Games.Tables;

namespace LeastCore.Api.Tests.Files;

public sealed class BinaryFileTests(TestService service) : IClassFixture<TestService>
{
    private const string Plan = """{"type":"scheduling","players":["A","B"],"processingTimes":[1.234,5],"weights":[4,1]}""";
    private const string Binary = $"{Uploads.Costs}&order=binary";
    private static readonly object?[][] Jobs = [["job", "time", "weight"], ["A", 1.234, 4], ["B", 5, 1]];
    private readonly HttpClient _client = service.CreateClient();

    [Theory]
    [InlineData("binary", new double[] { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 })]
    [InlineData("lexicographic", new double[] { 0, 1, 2, 4, 8, 3, 5, 9, 6, 10, 12, 7, 11, 13, 14, 15 })]
    [InlineData("sizeThenBinary", new double[] { 1, 2, 4, 8, 3, 5, 6, 9, 10, 12, 7, 11, 13, 14, 15 })]
    public async Task An_array_lands_at_its_bit_masks(string order, double[] masks)
    {
        Reply imported = await _client.Import($"{Uploads.Costs}&order={order}", Uploads.Npy(masks));
        Assert.Equal(Enumerable.Range(0, 16).Select(mask => (double)mask), imported.ByMask());
    }

    [Fact]
    public async Task An_array_may_have_any_type_of_number_and_either_byte_order()
    {
        byte[][] files =
        [
            Uploads.Npy("<f4", "(3, 1)", new float[] { 1, -2, 100 }.SelectMany(BitConverter.GetBytes)),
            Uploads.Npy(">f8", "(1, 3)", new double[] { 1, -2, 100 }.SelectMany(value => Enumerable.Reverse(BitConverter.GetBytes(value)))),
            Uploads.Npy("<i8", "(3,)", new long[] { 1, -2, 100 }.SelectMany(BitConverter.GetBytes)),
            Uploads.Npy("|i1", "(3,)", [1, 254, 100]),
        ];
        foreach (byte[] file in files)
            Assert.Equal([0, 1, -2, 100], (await _client.Import(Binary, file)).ByMask());
    }

    [Fact]
    public async Task A_wrong_array_is_refused()
    {
        (await _client.Import(Binary, Uploads.Npy(0, 1, 2, 4)[..^1])).IsProblem(400, "file", "cut short");
        (await _client.Import(Binary, [.. Uploads.Npy(0, 1, 2, 4), 0])).IsProblem(400, "file", "goes on");
        (await _client.Import(Binary, Uploads.Npy(0, 1, double.NaN, 4))).IsProblem(400, "file[2]", "NaN");
        (await _client.Import(Binary, Uploads.Npy(3, 1, 2, 4))).IsProblem(400, "file[0]", "subtractEmptyValue");
        (await _client.Import(Binary, Uploads.Npy("<f8", "(4, 2)", new byte[64]))).IsProblem(400, "file", "(4, 2)");
        (await _client.Import(Binary, Uploads.Npy("|O", "(4,)", []))).IsProblem(400, "file", "objects");
        (await _client.Import(Binary, Uploads.Npy("<f8", $"({1L << 40},)", []))).IsProblem(413, "file", "40 players");
        (await _client.Import(Uploads.Costs, Uploads.Npy(0, 1, 2, 4))).IsProblem(400, "order", "lexicographic");
    }

    [Theory]
    [InlineData("binary")]
    [InlineData("lexicographic")]
    public async Task An_array_is_in_memory_once(string order)
    {
        const int TableBytes = 8 << 20;
        using var file = new MemoryStream(Uploads.Npy("<f8", $"({TableBytes / 8},)", new byte[TableBytes]));
        long before = GC.GetAllocatedBytesForCurrentThread();

        // A stream in memory never makes the import wait, so all of it runs on this thread.
        KeyValuePair<string, string>[] fields = [new("type", "table"), new("sense", "cost"), new("order", order)];
        ImportedFile imported = await new FileImporter(new Limits()).ImportAsync(file, fields);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, TableBytes, 1.5 * TableBytes);
        Assert.Equal(TableBytes / 8, ((TableSpec)imported.Game).Values!.Length);
    }

    [Fact]
    public async Task A_form_carries_one_file_and_may_carry_its_fields()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("binary"), "order" },
            { new ByteArrayContent(Uploads.Npy(0, 1, 2, 4)), "file", "table.npy" },
        };
        Assert.Equal([0, 1, 2, 4], (await SendAsync(form)).ByMask());

        using var two = new MultipartFormDataContent
        {
            { new StringContent("1,2,3"), "file", "one.csv" },
            { new StringContent("1,2,4"), "file", "two.csv" },
        };
        (await SendAsync(two)).IsProblem(400, "file", "second file");

        using var cut = new StringContent("--x\r\nContent-Disposition: form-data; name=file\r\n\r\n1,2,3");
        cut.Headers.ContentType = new("multipart/form-data") { Parameters = { new("boundary", "x") } };
        (await SendAsync(cut)).IsProblem(400, "file", "cut short");

        async Task<Reply> SendAsync(HttpContent body) => await Reply.Of(await _client.PostAsync($"/v1/games/import?{Uploads.Costs}", body));
    }

    [Fact]
    public async Task Of_two_sheets_with_numbers_the_query_picks_one()
    {
        byte[] book = Uploads.Workbook(("2025", [["job", "time", "weight"], ["A", 9, 9], ["B", 9, 9]]), ("Plan", Jobs));

        (await _client.Import("type=scheduling", book)).IsProblem(400, "sheet", "'2025', 'Plan'");
        (await _client.Import("type=scheduling&sheet=Costs", book)).IsProblem(400, "sheet", "'Plan'");
        foreach (string sheet in new[] { "plan", "2&decimal=comma" })
            (await _client.Import($"type=scheduling&sheet={sheet}", book)).Holds(Plan);
    }

    [Fact]
    public async Task A_date_or_an_error_in_a_workbook_is_no_number()
    {
        byte[] withDate = Uploads.Workbook(("Plan", [.. Jobs, ["C", new DateTime(2026, 1, 5), 1]]));
        (await _client.Import("type=scheduling", withDate)).IsProblem(400, "row 4, column 2", "2026-01-05");
        byte[] withError = Uploads.Workbook(("Sites", [["customer", "A", "B"], ["x", XLError.DivisionByZero, 1], ["y", 2, 3]]));
        (await _client.Import("type=facility", withError)).IsProblem(400, "row 2, column 2", "#DIV/0!");
        byte[] neverCalculated = Uploads.Workbook(book =>
        {
            IXLWorksheet sheet = book.AddWorksheet();
            sheet.Cell("A1").InsertData(new object[][] { ["customer", "A", "B"], ["x", 1, 1], ["y", 2, 3] });
            sheet.Cell("B2").FormulaA1 = "C2*2";
        });
        (await _client.Import("type=facility", neverCalculated)).IsProblem(400, "row 2, column 2", "formula");
    }

    [Fact]
    public async Task A_workbook_that_expands_past_the_limit_is_refused()
    {
        await using var small = TestService.With(("Limits:JsonBytes", "100000"));
        HttpClient client = small.CreateClient();
        using var padded = new MemoryStream();
        padded.Write(Uploads.Workbook(("Plan", Jobs)));
        using (var archive = new ZipArchive(padded, ZipArchiveMode.Update, leaveOpen: true))
        {
            using Stream padding = archive.CreateEntry("xl/worksheets/sheet2.xml").Open();
            padding.Write(new byte[1 << 20]);
        }

        (await client.Import("type=scheduling", padded.ToArray())).IsProblem(413, "file", "unpacked");
        byte[] sparse = Uploads.Workbook(book => book.AddWorksheet().Range(1, 9000, 20, 9000).Value = 1);
        (await client.Import("type=scheduling", sparse)).IsProblem(413, "file", "cells");
        byte[] longTexts = Uploads.Workbook(("Plan", Enumerable.Repeat<object?[]>([new string('x', 9000)], 20)));
        (await client.Import("type=scheduling", longTexts)).IsProblem(413, "file", "characters");
        (await client.Import("type=scheduling", Uploads.Workbook(("Plan", Jobs))[..900])).IsProblem(400, "file", "damaged");
    }
}
