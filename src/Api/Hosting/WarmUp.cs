using System.Text;
using System.Text.Json;
using LeastCore.Api.Documentation;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Hosting;

/// <summary>Answers the built-in examples before the service listens, so that no request waits for the JIT or for OR-Tools to load.</summary>
internal sealed class WarmUp(RequestReader reader, GameFactory games, IConfiguration configuration) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken) => configuration.GetValue("LeastCore:WarmUp", defaultValue: true)
        ? Parallel.ForEachAsync(Examples.In("").Select(example => Encoding.UTF8.GetBytes(example.Json)).Prepend(LargerTable()), cancellationToken, AnswerAsync)
        : Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Large enough for the vector kernels and for several threads, which the examples do not reach.</summary>
    private static byte[] LargerTable() => JsonSerializer.SerializeToUtf8Bytes(new
    {
        game = new { type = "table", sense = "cost", order = "binary", values = Enumerable.Range(0, 1 << 17).Select(mask => (long)(mask % 251) * BitOperations.PopCount((uint)mask)) },
    });

    private async ValueTask AnswerAsync(byte[] body, CancellationToken cancellation)
    {
        try
        {
            LeastCoreRequest request = reader.Parse<LeastCoreRequest>(body);

            // An example must not call a source of the operator's that happens to have its name.
            if (request.Game is RemoteSpec)
                return;
            object answer = request.Answer(games.Build(request.Game), new SolveControl { Cancellation = cancellation });
            await JsonSerializer.SerializeAsync(System.IO.Pipelines.PipeWriter.Create(Stream.Null), answer, answer.GetType(), WireJson.Options, cancellation);
        }
        catch (GameException)
        {
            // The operator's limits may be too low for an example.
        }
    }
}
