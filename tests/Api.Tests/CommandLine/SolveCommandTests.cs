using System.Text;
using System.Text.Json.Nodes;
using LeastCore.Api.CommandLine;

namespace LeastCore.Api.Tests.CommandLine;

public class SolveCommandTests
{
    private const string Majority = "coalition,value\nA,0\nB,0\nC,0\nA+B,1\nA+C,1\nB+C,1\nA+B+C,1\n";
    private static readonly string PaperExample = Path.Combine(TestService.Root, "examples", "paper-example-2.4.json");

    [Fact]
    public async Task A_request_file_prints_its_result_and_nothing_else()
    {
        (int code, string output, string messages) = await Run(["solve", PaperExample]);
        Assert.Equal((0, "19/5", ""), (code, (string?)JsonNode.Parse(output)!["exactValue"], messages));
    }

    [Fact]
    public async Task Options_are_the_query_fields_with_hyphens()
    {
        (_, string output, _) = await Run(["solve", "--share-ranges", PaperExample, "--allocations", "basePolytope"]);
        Assert.Equal("31/8", (string?)JsonNode.Parse(output)!["exactValue"]);
        Assert.Equal(5, JsonNode.Parse(output)!["shareRanges"]!.AsArray().Count);
    }

    [Fact]
    public async Task Standard_input_can_be_a_sheet_and_the_output_too()
    {
        (int code, string output, _) = await Run("solve - --type table --sense profit --task nucleolus --csv".Split(' '), Majority);
        Assert.Equal(0, code);
        Assert.Contains("B,0.3333333333333333,", output, StringComparison.Ordinal);
    }

    /// <summary>Any two of the three win 1, so each needs 1/2, which is 1/2 more than there is.</summary>
    [Fact]
    public async Task Each_task_is_a_command_too()
    {
        (int code, string output, _) = await Run("cost-of-stability - --type table --sense profit".Split(' '), Majority);
        Assert.Equal((0, "1/2"), (code, (string?)JsonNode.Parse(output)!["exactSubsidy"]));
    }

    [Fact]
    public async Task A_comparison_prints_its_statement()
    {
        (int code, string output, _) = await Run("compare - --type table --sense profit --currency EUR --html".Split(' '), Majority);
        Assert.Equal(0, code);
        Assert.Contains("<td class=\"chosen\" data-title=\"Receives\">0.34</td>", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_note_on_the_file_is_said_and_stays_in_the_sheet()
    {
        (_, string output, string messages) = await Run("shapley - --type table --sense profit --quota 3 --csv".Split(' '), Majority);
        Assert.All([output, messages], text => Assert.Contains("quota", text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_terminal_sees_the_bounds_and_is_left_with_a_clean_line()
    {
        (_, string output, string messages) = await Run(["solve", PaperExample], isTerminal: true);
        Assert.Matches(@"^\r.* s   lower \S+ +upper .*\r +\r$", messages);
        Assert.Equal("19/5", (string?)JsonNode.Parse(output)!["exactValue"]);
    }

    [Fact]
    public async Task A_time_limit_prints_valid_bounds_and_exits_with_4()
    {
        (int code, string output, _) = await Run(["solve", PaperExample, "--time-limit-seconds", "1e-9"]);
        JsonNode bounds = JsonNode.Parse(output)!["bounds"]!;
        Assert.Equal(4, code);
        Assert.InRange(3.8, (double)bounds["lower"]!, (double)bounds["upper"]!);
    }

    [Theory]
    [InlineData("solve missing.json", 2, "missing.json")]
    [InlineData("solve", 2, "Required argument")]
    [InlineData("slove -", 2, "slove")]
    [InlineData("solve - --colour red", 2, "--colour")]
    [InlineData("solve - --type table", 2, "sense")]
    [InlineData("solve - --type table --sense profit --seed x", 2, "seed")]
    [InlineData("solve - --type table --sense profit --require-structure", 3, "witness")]
    [InlineData("solve - --type table --sense profit --method fptas", 3, "cuttingPlane")]
    public async Task A_refusal_names_its_cause_and_prints_no_result(string arguments, int expected, string word)
    {
        (int code, string output, string messages) = await Run(arguments.Split(' '), Majority);
        Assert.Equal((expected, ""), (code, output));
        Assert.Contains(word, messages, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Control_characters_do_not_reach_the_terminal()
    {
        (_, _, string messages) = await Run(["solve", "a\u001b[2Jb"]);
        Assert.Contains("a [2Jb", messages, StringComparison.Ordinal);
    }

    private static async Task<(int Code, string Output, string Messages)> Run(string[] args, string input = "", bool isTerminal = false)
    {
        using MemoryStream source = new(Encoding.UTF8.GetBytes(input)), output = new();
        using var messages = new StringWriter();
        int code = await Commands.RunAsync(args, new Terminal(source, output, messages, isTerminal));
        return (code, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }
}
