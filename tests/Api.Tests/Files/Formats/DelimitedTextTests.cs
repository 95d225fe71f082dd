using System.Text;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Tests.Files.Formats;

public sealed class DelimitedTextTests
{
    [Theory]
    [InlineData("% share,time,job\n4,3,A\n1,5,B", "% share|time|job; 4|3|A; 1|5|B")]
    [InlineData("#\tname\tvotes\n1\tAnn\t4\n2\tBen\t3", "#|name|votes; 1|Ann|4; 2|Ben|3")]
    [InlineData("# p1 p2 value\n1 0 5\n0 1 6", "p1|p2|value; 1|0|5; 0|1|6")]
    [InlineData("# Year, 2026\nname,votes\nAnn,4\nBen,3", "name|votes; Ann|4; Ben|3")]
    [InlineData("Plan,,\n% share,time,job\n4,3,A\n1,5,B", "Plan; % share|time|job; 4|3|A; 1|5|B")]
    [InlineData("Ann,4\n# small ones,\nBen,3", "Ann|4; Ben|3")]
    [InlineData("% 3 2\n1 2 5\n2 3 4", "1|2|5; 2|3|4")]
    [InlineData("Ann,4\n\"# 1 plant\",3", "Ann|4; # 1 plant|3")]
    [InlineData("Ann    4\nBen    3\nName: votes, dtype: int64", "Ann|4; Ben|3")]
    public void A_comment_is_skipped_only_if_it_is_neither_header_nor_data(string text, string cells) =>
        Assert.Equal(cells, Grids.Read(text).Cells());

    [Theory]
    [InlineData("# 1 plant,2")]
    [InlineData("% rest,2")]
    [InlineData("# 1 plant,n/a")]
    public void A_comment_as_wide_as_the_data_is_asked_about(string line)
    {
        string text = $"name,votes\nAnn,4\n{line}\nBen,3";

        Grids.AreRefused(() => Grids.Read(text), "comments", "row 3");
        Assert.Equal(4, Grids.Read(text, "comments=read").RowCount);
        Assert.Equal(4, Grids.Read(text, "keepRows=3").RowCount);
        Grid skipped = Grids.Read(text, "comments=skip");
        Assert.Equal("name|votes; Ann|4; Ben|3", skipped.Cells());
        Assert.Equal(3, Assert.Single(skipped.SetAside).Number);
    }

    [Theory]
    [InlineData("\"set\" \"cost\"\n\"1\" \"\" 0\n\"2\" \"A B\" 5", "|set|cost; 1||0; 2|A B|5")]
    [InlineData("\"votes\"\n\"Ann\",4\n\"Ben\",3", "|votes; Ann|4; Ben|3")]
    [InlineData("\"a\",\"b\"\n\"1\",5,3\n\"2\",2,4", "|a|b; 1|5|3; 2|2|4")]
    [InlineData("set cost\n1 A 4\n2 B 5", "|set|cost; 1|A|4; 2|B|5")]
    [InlineData("North\tSouth\nInn\t1\t2\nMill\t3\t4", "|North|South; Inn|1|2; Mill|3|4")]
    [InlineData("   0  1\n0  5  3\n1  2  4", "|0|1; 0|5|3; 1|2|4")]
    [InlineData("\"set\",\"cost\"\n\"A\",1,5\n\"B\",2,5", "set|cost; A|1|5; B|2|5")]
    [InlineData("name votes\nAnn 4 000\nBen 3 500", "name|votes; Ann|4|000; Ben|3|500")]
    public void A_header_is_moved_past_the_names_of_rows_but_not_past_a_cut_number(string text, string cells) =>
        Assert.Equal(cells, Grids.Read(text).Cells());

    [Theory]
    [InlineData("Annual cost\n12 500\n8 000\n19 250", "", "Annual cost; 12 500; 8 000; 19 250")]
    [InlineData("Annual cost\n12 500\n8 100\n19 250", "order=binary", "Annual cost; 12 500; 8 100; 19 250")]
    [InlineData("mask cost\n1 500\n2 100\n3 250", "", "mask|cost; 1|500; 2|100; 3|250")]
    [InlineData("12 500; 8 000; 19 250", "", "12 500|8 000|19 250")]
    public void Spaces_may_stand_inside_numbers(string text, string query, string cells) =>
        Assert.Equal(cells, Grids.Read(text, query).Cells());

    [Theory]
    [InlineData("North,South 5\nSouth, East 4", "North|South|5; South|East|4")]
    [InlineData("A,B 5\nA 3\nB 4", "A,B|5; A|3; B|4")]
    public void A_comma_cuts_pairs_before_a_space_but_not_coalitions(string text, string cells) =>
        Assert.Equal(cells, Grids.Read(text).Cells());

    [Fact]
    public void Lines_that_are_one_number_or_two_are_asked_about() =>
        Grids.AreRefused(() => Grids.Read("12 500\n8 100\n19 250"), "separator", "one number or 2");

    [Theory]
    [InlineData("", ",", "")]
    [InlineData("", " ", "")]
    [InlineData("[", " ", "]")]
    [InlineData("c(", ",", ")")]
    [InlineData("[[", ",", "]]")]
    public void A_row_past_the_limit_on_columns_is_refused(string opening, string separator, string closing)
    {
        var limits = new Limits { Columns = 5 };

        Assert.Equal(5, ReadOnes(5).Width(0));
        Grids.AreRefused(() => ReadOnes(6), "file", "6 columns; the limit is 5");

        Grid ReadOnes(int count) => Grids.Read(
            Encoding.UTF8.GetBytes(opening + string.Join(separator, Enumerable.Repeat(1, count)) + closing),
            Grids.ImportWith(limits: limits));
    }
}
