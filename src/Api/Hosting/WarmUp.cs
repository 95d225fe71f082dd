using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Hosting;

/// <summary>
/// Answers the built-in examples before the service listens, so that no request waits for the JIT or for OR-Tools to load.
/// </summary>
internal sealed class WarmUp(TaskReader reader, SolvePreparer preparer, IConfiguration configuration) : IHostedService
{
    /// <summary>Enough for the vector kernels and for several threads, which the examples do not reach.</summary>
    private const int LargerTablePlayers = 17;

    public Task StartAsync(CancellationToken cancellationToken)
    {
        if (!configuration.GetValue("LeastCore:WarmUp", defaultValue: true))
            return Task.CompletedTask;
        IEnumerable<byte[]> examples = Examples.In("").Select(example => Encoding.UTF8.GetBytes(example.Json));
        return Parallel.ForEachAsync(examples.Prepend(LargerTable()), cancellationToken, AnswerAsync);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    /// <summary>Any values will do that have no structure for a solver to take a short cut through.</summary>
    private static byte[] LargerTable()
    {
        IEnumerable<int> values = Enumerable.Range(0, 1 << LargerTablePlayers).Select(mask => mask % 251 * int.PopCount(mask));
        return JsonSerializer.SerializeToUtf8Bytes(new { game = new { type = "table", sense = "cost", order = "binary", values } });
    }

    private async ValueTask AnswerAsync(byte[] body, CancellationToken cancellation)
    {
        try
        {
            SolveRequest request = reader.Parse(LeastCoreRequest.Entry, body);
            PreparedSolve solve = preparer.Prepare(request, LongestSolve.Unlimited, memory: null, cancellation);

            // A start must not wait for optimisations, or call a source of the operator's that happens to have an example's name.
            if (solve.Game.HasCostlyValues)
                return;
            object answer = solve.Answer(new SolveControl { Cancellation = cancellation });
            await JsonSerializer.SerializeAsync(PipeWriter.Create(Stream.Null), answer, answer.GetType(), WireJson.Options, cancellation);
        }
        catch (GameException)
        {
            // The operator's limits may be too low for an example.
        }
    }
}
