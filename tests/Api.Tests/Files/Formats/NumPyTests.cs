using System.Text.Json.Nodes;

namespace LeastCore.Api.Tests.Files.Formats;

public sealed class NumPyTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task An_archive_of_shapiq_is_a_table()
    {
        Reply reply = await service.CreateClient().Import(Uploads.Costs, Samples.Zip(Samples.NpzParts(0, 1, 2, 2.5)));

        Assert.Equal([0, 1, 2, 2.5], reply.ByMask());
    }

    [Fact]
    public void An_archive_whose_arrays_disagree_is_refused() =>
        Grids.AreRefused(() => Grids.Read(Samples.Zip(Samples.NpzParts(0, 1, 2))), "file", "3 values for 4 coalitions");

    [Fact]
    public void A_matrix_may_be_stored_column_by_column()
    {
        byte[] byRow = Uploads.Npy("|u1", "(2, 3)", [1, 2, 3, 4, 5, 6]);
        byte[] byColumn = [.. byRow];
        "True "u8.CopyTo(byColumn.AsSpan(byColumn.AsSpan().IndexOf("False"u8)));

        Assert.Equal("1|2|3; 4|5|6", Grids.Read(Samples.Zip(("arr_0.npy", byRow))).Cells());
        Assert.Equal("1|3|5; 2|4|6", Grids.Read(Samples.Zip(("arr_0.npy", byColumn))).Cells());
    }

    /// <summary>An additive cost meets every inequality of supermodularity with equality, so any rounding breaks some.</summary>
    [Theory]
    [InlineData(1, 0, true)]
    [InlineData(1e7, 0, true)]
    [InlineData(1, 1e-4, false)]
    [InlineData(1e7, 1e-4, false)]
    public async Task Rounding_to_float32_does_not_fail_the_structure_check(double unit, double dent, bool holds)
    {
        float[] costs = [.. Enumerable.Range(0, 64).Select(mask => (float)(unit * ((mask * Math.PI / 7) - (mask == 63 ? dent : 0))))];
        byte[] file = Uploads.Npy("<f4", "(64,)", costs.SelectMany(BitConverter.GetBytes));

        JsonNode answer = (await service.CreateClient().Post($"/v1/least-core/file?{Uploads.Costs}&order=binary", file)).Ok();

        Assert.Equal(holds, (bool)answer["structure"]!["holds"]!);
    }
}
