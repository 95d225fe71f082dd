using System.CommandLine;
using System.Text.Json;
using LeastCore.Api.Concepts;
using LeastCore.Api.Files;
using LeastCore.Api.LeastCores;
using Microsoft.Extensions.Options;

namespace LeastCore.Api.CommandLine;

/// <summary>Answers one file as the service would, without a server, a job store or a longest time limit.</summary>
internal sealed class SolveCommand : Command
{
    private const string About = """
        Solves the game in a file, and prints the result.

        Exit codes: 0 answered; 1 failed; 2 bad input; 3 the request does not apply to the game;
        4 stopped by a limit or Ctrl+C, with the best result printed; 5 a remote source failed.
        """;

    private static readonly JsonSerializerOptions Indented = new(WireJson.Options) { WriteIndented = true };

    private static readonly Dictionary<string, Func<GameSpec, SolveRequest>> Tasks = new()
    {
        ["leastCore"] = game => new LeastCoreRequest { Game = game },
        ["nucleolus"] = game => new NucleolusRequest { Game = game },
        ["shapley"] = game => new ShapleyRequest { Game = game },
        ["costOfStability"] = game => new CostOfStabilityRequest { Game = game },
    };

    private readonly Argument<string> _file = new("FILE") { Description = "A JSON request or game, CSV, TSV, xlsx, .npy, SWF or an edge list; - for standard input." };
    private readonly Option<string> _task = new("--task") { Description = "What to compute.", DefaultValueFactory = _ => "leastCore" };
    private readonly Option<bool> _csv = new("--csv") { Description = "Print a row a player, and not JSON." };
    private readonly FieldOptions _fields;
    private readonly Terminal _terminal;

    public SolveCommand(Terminal terminal)
        : base("solve", About)
    {
        _terminal = terminal;
        Add(_file);
        Add(_task.AcceptOnlyFromAmong([.. Tasks.Keys]));
        Add(_csv);
        _fields = new FieldOptions(this);
        SetAction(async (parsed, interrupt) => (int)await RunAsync(parsed, interrupt));
    }

    private async Task<ExitCode> RunAsync(ParseResult parsed, CancellationToken interrupt)
    {
        try
        {
            IAnswer answer = await SolveAsync(parsed, interrupt);
            _terminal.EndProgress();
            await PrintAsync(answer, parsed.GetValue(_csv));
            return answer.StoppedBy is StopCause.Proof or StopCause.Gap or StopCause.Method
                ? ExitCode.Answered
                : End(ExitCode.Stopped, $"Stopped by {answer.StoppedBy.WireName()}; the result is the best so far.");
        }
        catch (OperationCanceledException) when (interrupt.IsCancellationRequested)
        {
            return End(ExitCode.Stopped, "Interrupted before there was any result.");
        }
        catch (Exception failure) when (Problem.Of(failure) is { } problem)
        {
            return Refuse(problem);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or OptionsValidationException)
        {
            return End(ExitCode.BadInput, failure.Message);
        }
    }

    private async Task<IAnswer> SolveAsync(ParseResult parsed, CancellationToken interrupt)
    {
        await using ServiceProvider services = new ServiceCollection()
            .AddSingleton<IConfiguration>(new ConfigurationBuilder().AddEnvironmentVariables().Build())
            .AddGames()
            .BuildServiceProvider();
        GameFactory games = services.GetRequiredService<GameFactory>();
        string path = parsed.GetRequiredValue(_file);
        Require.That(path == "-" || File.Exists(path), "FILE", $"There is no file at \"{path}\".");
        await using Stream input = path == "-" ? _terminal.Input : File.OpenRead(path);
        ImportedFile file = await new FileImporter(games.Limits).ImportAsync(input, _fields.Given(parsed), interrupt).WaitAsync(interrupt);
        foreach (string note in file.Notes)
            _terminal.Say(note);

        var control = new SolveControl { Cancellation = interrupt };
        SolveRequest request = Tasks[parsed.GetRequiredValue(_task)](file.Game) with { Options = file.Options };

        // The parser hears an interrupt only while this thread is free.
        return (IAnswer)await Task.Run(() => request.Answer(games.Build(file.Game), control with { Progress = _terminal.Progress(control.StartedAt) }), CancellationToken.None);
    }

    private async Task PrintAsync(IAnswer answer, bool asCsv)
    {
        if (asCsv)
        {
            await ShareSheet.Of(answer).WriteAsync(_terminal.Output, CancellationToken.None);
            return;
        }

        await JsonSerializer.SerializeAsync(_terminal.Output, answer, answer.GetType(), Indented);
        _terminal.Output.Write("\n"u8);
    }

    private ExitCode Refuse(Problem problem)
    {
        foreach (string line in problem.Errors.SelectMany(error => error.Value.Select(message => $"{error.Key}: {message}")).DefaultIfEmpty(problem.Detail))
            _terminal.Say(line);
        if (problem.Witness is not null)
            _terminal.Say($"witness: {JsonSerializer.Serialize(problem.Witness, WireJson.Options)}");
        return problem.Status switch
        {
            StatusCodes.Status400BadRequest or StatusCodes.Status413PayloadTooLarge => ExitCode.BadInput,
            StatusCodes.Status422UnprocessableEntity => ExitCode.NotApplicable,
            StatusCodes.Status502BadGateway => ExitCode.SourceFailed,
            _ => ExitCode.Failed,
        };
    }

    private ExitCode End(ExitCode code, string message)
    {
        _terminal.Say(message);
        return code;
    }
}
