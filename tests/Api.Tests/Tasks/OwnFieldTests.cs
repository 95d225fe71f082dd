using System.Text;
using LeastCore.Api.Common.Reading;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using LeastCore.Solvers;
using Microsoft.Extensions.DependencyInjection;

namespace LeastCore.Api.Tests.Tasks;

/// <summary>How a task with fields of its own gets them from a file and its query. The task is made up, and only repeats them.</summary>
public sealed class OwnFieldTests(TestService service) : IClassFixture<TestService>
{
    private const string Game = """ "game": {"type": "voting", "players": ["A", "B"], "weights": [1, 1], "quota": 2} """;
    private static readonly SolveTask Echo = new("echo", "/echo", typeof(EchoRequest), typeof(EchoAnswer)) { Summary = "" };

    [Theory]
    [InlineData("", null, "")]
    [InlineData(""", "Offers": {"old": {"B": 1}}""", null, "old=0+1")]
    [InlineData("", "even:0.5,0.5;all:1,0", "even=0.5+0.5 all=1+0")]
    [InlineData(""", "offers": {"old": [0, 1]}""", """{"new": {"A": 1}}""", "new=1+0")]
    public async Task A_field_comes_from_the_query_or_else_from_the_file(string inFile, string? inQuery, string page)
    {
        using var file = new MemoryStream(Encoding.UTF8.GetBytes($"{{{Game}{inFile}}}"));
        var incoming = new IncomingFile(file, file.Length, inQuery is null ? [] : [new("offers", inQuery)]);
        Func<SolveRequest> read = await service.Services.GetRequiredService<TaskReader>().ReceiveAsync(Echo, incoming, default);
        PreparedSolve solve = service.Services.GetRequiredService<SolvePreparer>().Prepare(read(), LongestSolve.Unlimited);

        using var written = new MemoryStream();
        await AnswerForm.Page.WriteAsync(solve.Answer(new SolveControl()), written, default);
        Assert.Equal(page, Encoding.UTF8.GetString(written.ToArray()));
    }

    [Fact]
    public async Task A_mistyped_field_at_the_top_of_a_file_is_refused() =>
        (await service.CreateClient().Post("/v1/shapley/file", $$"""{ {{Game}}, "option": {} }""")).IsProblem(400, "option", "options");

    private sealed record EchoRequest : SolveRequest
    {
        public Dictionary<string, Shares> Offers { get; init; } = [];

        public override object Answer(Game game, SolveControl control) =>
            new EchoAnswer([.. Offers.Select(offer => $"{offer.Key}={string.Join('+', offer.Value.InOrderOf(game.Names, offer.Key))}")]);
    }

    private sealed record EchoAnswer(string[] Offers) : IPageAnswer
    {
        public string ToHtml() => string.Join(' ', Offers);
    }
}
