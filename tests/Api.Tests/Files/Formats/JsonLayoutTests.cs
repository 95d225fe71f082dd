using System.Text;
using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Tests.Files.Formats;

public sealed class JsonLayoutTests
{
    [Theory]
    [InlineData("""[{"set":["A"],"cost":1},{"cost":2.5,"set":["A","B"]}]""")]
    [InlineData("""{"set":{"0":["A"],"1":["A","B"]},"cost":{"1":2.5,"0":1}}""")]
    [InlineData("""{"0":{"set":["A"],"cost":1},"1":{"set":["A","B"],"cost":2.5}}""")]
    [InlineData("""{"columns":["set","cost"],"index":[0,1],"data":[[["A"],1],[["A","B"],2.5]]}""")]
    [InlineData("""{"schema":{},"data":[{"index":0,"set":["A"],"cost":1},{"index":1,"set":["A","B"],"cost":2.5}]}""")]
    [InlineData("""{"set":[["A"],["A","B"]],"cost":[1,2.5]}""")]
    [InlineData("""[["set","cost"],[["A"],1],[["A","B"],2.5]]""")]
    [InlineData("{\"set\":[\"A\"],\"cost\":1}\r\n\r\n{\"set\":[\"A\",\"B\"],\"cost\":2.5}\r\n")]
    [InlineData("rows = [{'set': ('A',), 'cost': np.int64(1)}, {'set': {'A', 'B'}, 'cost': 2.5}]")]
    public void Every_layout_gives_the_same_grid(string file) => Assert.Equal("set|cost; {A}|1; {A, B}|2.5", Grids.Read(file).Cells());

    [Theory]
    [InlineData("""{"name":"votes","index":["Ann","Ben"],"data":[4,3]}""", "", "|votes; Ann|4; Ben|3")]
    [InlineData("""{"votes":{"Ann":4,"Ben":3}}""", "", "|votes; Ann|4; Ben|3")]
    [InlineData("""{"Ann":{"votes":4},"Ben":{"votes":3}}""", "", "|votes; Ann|4; Ben|3")]
    [InlineData("""{"Ann":4,"Ben":3}""", "", "|value; Ann|4; Ben|3")]
    [InlineData("""{"a":{"x":1,"y":2},"b":{"x":3,"y":4}}""", "", "|a|b; x|1|3; y|2|4")]
    [InlineData("""{"a":{"x":1,"y":2},"b":{"x":3,"y":4}}""", "orient=index", "|x|y; a|1|2; b|3|4")]
    [InlineData("""{"A":{"time":3,"weight":2},"B":{"time":5,"weight":1}}""", "", "|time|weight; A|3|2; B|5|1")]
    [InlineData("""{"game":{"0":"a","1":"b"},"cost":{"0":1,"1":2}}""", "", "game|cost; a|1; b|2")]
    public void An_index_of_names_is_the_first_column(string file, string query, string cells) =>
        Assert.Equal(cells, Grids.Read(file, query).Cells());

    [Theory]
    [InlineData("{(): 0, (1,): 5., (1, 2): -.5e1,}", """{"{}":0,"{1}":5,"{1, 2}":-5}""")]
    [InlineData("# costs\nv = {frozenset(): 0, frozenset({'a'}): np.float64(1.5)}", """{"{}":0,"{a}":1.5}""")]
    [InlineData("""{"a": 1_000, ("a", "b"): 2}  # both""", """{"a":1000,"{a, b}":2}""")]
    [InlineData("defaultdict(<class 'float'>, {(np.int64(0),): 1})", """{"{0}":1}""")]
    [InlineData("array([0., 1., 2.,\n       4.], dtype=float32)", "[0,1,2,4]")]
    public void A_Python_literal_becomes_JSON(string file, string json) =>
        Assert.Equal(json, FileContent.Of(Encoding.UTF8.GetBytes(file), Grids.ImportWith()).Json?.GetRawText());

    [Theory]
    [InlineData("{A},1\n{A,B},2", "{A}|1; {A,B}|2")]
    [InlineData("[0] 1\n[1] 2\n[0,1] 4", "[0]|1; [1]|2; [0,1]|4")]
    [InlineData("{1}: 5\n{2}: 6\n{1,2}: 8", "{1}|5; {2}|6; {1,2}|8")]
    public void Coalitions_in_brackets_are_neither_JSON_nor_Python(string file, string cells) =>
        Assert.Equal(cells, Grids.Read(file).Cells());

    [Theory]
    [InlineData("{(1,): 5,\n (2,): 2 * 3}", "row 2", "'*'")]
    [InlineData("""{"columns":["a","b"],"data":[[1,2],[3]]}""", "data[1]", "2 cells")]
    [InlineData("""{"index":["a"],"data":[1,2]}""", "index", "1 labels for 2 rows")]
    [InlineData("""[{"a":1,"a":2}]""", "[0]", "twice")]
    [InlineData("""{"a":{"x":1,"y":2},"b":{"x":3,"y":4},"c":{"x":5,"y":6}}""", "orient", "columns or rows")]
    public void A_fault_is_named(string file, string path, string words) => Grids.AreRefused(() => Grids.Read(file), path, words);
}
