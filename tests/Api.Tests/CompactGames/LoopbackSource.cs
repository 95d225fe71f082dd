using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace LeastCore.Api.Tests.CompactGames;

/// <summary>A real HTTP source on a free loopback port, with a service that has it configured as "model".</summary>
internal sealed class LoopbackSource : IAsyncDisposable
{
    public const string Secret = "header-value-that-must-not-leak";
    private readonly WebApplication _app;
    private TestService? _service;

    private LoopbackSource(Func<JsonNode, HttpContext, Task<IResult>> answer)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        _app = builder.Build();
        _app.Run(async context =>
        {
            JsonNode body = (await JsonNode.ParseAsync(context.Request.Body))!;
            Calls.Enqueue((context.Request.Path, context.Request.Headers["X-Token"].ToString(), body));
            await (await answer(body, context)).ExecuteAsync(context);
        });
    }

    public ConcurrentQueue<(string Path, string Token, JsonNode Body)> Calls { get; } = [];

    /// <summary>Settings stand under the source's name; {0} in a value is the source's address.</summary>
    public static async Task<LoopbackSource> Start(
        Func<JsonNode, HttpContext, Task<IResult>> answer, params (string Key, string Value)[] settings)
    {
        var source = new LoopbackSource(answer);
        await source._app.StartAsync();
        (string Key, string Value)[] all = [("Url", "{0}/values"), ("Headers:X-Token", Secret), .. settings];
        string address = source._app.Urls.Single();
        source._service = TestService.With(
            [.. all.Select(entry => ($"Sources:model:{entry.Key}", entry.Value.Replace("{0}", address, StringComparison.Ordinal)))]);
        return source;
    }

    public static Task<LoopbackSource> Start(Func<JsonNode, IResult> answer, params (string Key, string Value)[] settings) =>
        Start((body, _) => Task.FromResult(answer(body)), settings);

    /// <summary>The reply of a game whose values follow from a coalition's size.</summary>
    public static IResult BySize(JsonNode body, Func<int, double> value) =>
        Results.Json(new { values = body["coalitions"]!.AsArray().Select(members => value(members!.AsArray().Count)) });

    public HttpClient ServiceClient() => _service!.CreateClient();

    /// <summary>Solves a cost game of the players 1 to n; the other fields are given as JSON.</summary>
    public Task<Reply> Solve(int n, string fields = "", string options = "{}")
    {
        string players = string.Join(',', Enumerable.Range(1, n));
        string game = $$"""{{{fields}} "type":"remote","sense":"cost","source":"model","players":[{{players}}]}""";
        return ServiceClient().Post("/v1/least-core", $$"""{"options":{{options}},"game":{{game}}}""");
    }

    public async ValueTask DisposeAsync()
    {
        await _service!.DisposeAsync();
        await _app.DisposeAsync();
    }
}
