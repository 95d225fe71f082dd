using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Tests.Files.Formats;

public sealed class PastedTextTests
{
    [Theory]
    [InlineData("v = [1 2 ... % more\n 3];", "matlab", "1|2|3")]
    [InlineData("A = [1, 2; 3, 4]", "matlab", "1|2; 3|4")]
    [InlineData("A = [\n1 2\n3 4\n]';", "matlab", "1|3; 2|4")]
    [InlineData(">> v\n\nv =\n\n   1   2   3\n", "matlab", "1|2|3")]
    [InlineData("v =\n\n  1.0e-03 *\n\n  0.1500\n  0\n", "matlab", "0.1500e-03; 0e-03")]
    [InlineData("A =\n 1.0e+02 *\n Columns 1 through 2\n 1 2\n 4 5\n Column 3\n 3\n 6\n", "matlab", "1e02|2e02|3e02; 4e02|5e02|6e02")]
    [InlineData("[ 0.  1.  2.\n  4.]", "numpy", "0.|1.|2.|4.")]
    [InlineData("[[1 2\n  3]\n [4 5\n  6]]", "numpy", "1|2|3; 4|5|6")]
    [InlineData("v <- c(1L, 2.5,\n  -3) # costs", "r", "1|2.5|-3")]
    [InlineData("c(Ann = 4, `Ben Li` = 3)", "r", "Ann|Ben Li; 4|3")]
    [InlineData("m <- matrix(c(1, 2, 3, 4, 5, 6), nrow = 2)", "r", "1|3|5; 2|4|6")]
    [InlineData("matrix(c(1, 2, 3, 4, 5, 6), ncol = 3, byrow = TRUE)", "r", "1|2|3; 4|5|6")]
    [InlineData("> v\n[1] 5 6 7\n[4] 8\n", "r", "5|6|7|8")]
    [InlineData("     [,1] [,2]\n[1,] 1 2\n[2,] 4 5\n     [,3]\n[1,] 3\n[2,] 6\n", "r", "1|2|3; 4|5|6")]
    [InlineData("     Ann Ben\n[1,] 1 2\n[2,] 4 5\n", "r", "Ann|Ben; 1|2; 4|5")]
    [InlineData("     [,1] [,2]\nOld mill 1 2\nInn 4 5\n", "r", "Old mill|1|2; Inn|4|5")]
    [InlineData("Ann Ben\n  4   3\nCy\n 2\n", "r", "Ann|Ben|Cy; 4|3|2")]
    [InlineData("Costs:\n\n| Set | **Cost** |\n|:-|-:|\n| A\\|B | `3` |\n| - | - |\n\nSee above.", "markdown", "Set|Cost; A|B|3; -|-")]
    [InlineData(" name | votes\n------+------\n Ann  |     4\n(1 row)", "markdown", "name|votes; Ann|4")]
    public void Reads_what_programs_print(string text, string format, string cells)
    {
        Grid grid = Grids.Read(text);

        Assert.Equal(cells, grid.Cells());
        Assert.Equal(format, grid.Format);
    }

    [Fact]
    public void Lines_of_equal_length_are_one_list_if_the_query_gives_an_order() =>
        Assert.Equal("0|1|2|4", Grids.Read("[0 1\n 2 4]", "order=binary").Cells());

    [Theory]
    [InlineData("[0. 1. ... 6. 7.]", "row 1", "leaves numbers out")]
    [InlineData("[1 2;\n 3]", "row 2", "Found 1 numbers")]
    [InlineData("[1] 5 6 7\n[7] 8\n", "row 2", "[4] is due")]
    [InlineData("Columns 1 through 2\n1 2\nColumns 5 through 6\n5 6", "row 3", "column 3 is due")]
    [InlineData("v =\n 1 2\nw =\n 1.0e+03 *\n 3 4", "row 3", "one MATLAB array")]
    [InlineData("matrix(c(1, 2, 3), nrow = 2)", "file", "3 numbers")]
    public void A_paste_with_a_part_missing_is_refused(string text, string path, string words) =>
        Grids.AreRefused(() => Grids.Read(text), path, words);
}
