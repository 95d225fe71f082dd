using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Hosting;

/// <summary>
/// Answers the built-in examples before the service listens, so that no request waits for the JIT or for OR-Tools to load.
/// Then it repeats a small table for a moment, because the runtime optimises only code that has been called often.
/// </summary>
internal sealed class WarmUp(TaskReader reader, SolvePreparer preparer, IConfiguration configuration) : BackgroundService
{
    /// <summary>Enough for the vector kernels and for several threads, which the examples do not reach.</summary>
    private const int LargerTablePlayers = 17;

    private const int SmallTablePlayers = 10;

    /// <summary>The runtime wants 30 calls, and starts to count them only after 100 ms in which it met no new code.</summary>
    private const int Repeats = 100;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (!configuration.GetValue("LeastCore:WarmUp", defaultValue: true))
            return;
        IEnumerable<byte[]> examples = Examples.In("").Select(example => Encoding.UTF8.GetBytes(example.Json));
        await Parallel.ForEachAsync(examples.Prepend(UnstructuredTable()), cancellationToken, AnswerAsync);
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        byte[] body = SupermodularTable();
        for (int repeat = 0; repeat < Repeats; repeat++)
        {
            await Task.Delay(Pause, stoppingToken);
            await AnswerAsync(body, stoppingToken);
        }
    }

    private static byte[] UnstructuredTable() => Table(LargerTablePlayers, mask => mask % 251 * int.PopCount(mask));

    private static byte[] SupermodularTable() => Table(SmallTablePlayers, mask => mask * int.PopCount(mask) * int.PopCount(mask));

    private static byte[] Table(int players, Func<int, int> valueOfMask)
    {
        IEnumerable<int> values = Enumerable.Range(0, 1 << players).Select(valueOfMask);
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
