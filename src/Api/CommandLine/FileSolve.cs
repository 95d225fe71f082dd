using System.Text.Json;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using Microsoft.Extensions.Options;

namespace LeastCore.Api.CommandLine;

/// <summary>What a command was asked to do. The path - stands for standard input.</summary>
internal sealed record SolveArguments(SolveTask Task, string Path, IReadOnlyList<KeyValuePair<string, string>> Fields, AnswerForm Form);

/// <summary>Answers one file as the service would, without a server, a job store or a longest time limit.</summary>
internal sealed class FileSolve(Terminal terminal)
{
    private static readonly JsonSerializerOptions Indented = new(WireJson.Options) { WriteIndented = true };

    public async Task<ExitCode> RunAsync(Func<SolveArguments> readArguments, CancellationToken interrupt)
    {
        try
        {
            SolveArguments arguments = readArguments();
            IShareAnswer answer = await SolveAsync(arguments, interrupt);
            terminal.EndProgress();
            await PrintAsync(answer, arguments.Form);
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

    private async Task<IShareAnswer> SolveAsync(SolveArguments arguments, CancellationToken interrupt)
    {
        await using ServiceProvider services = new ServiceCollection()
            .AddSingleton<IConfiguration>(new ConfigurationBuilder().AddEnvironmentVariables().Build())
            .AddTasks()
            .BuildServiceProvider();
        SolveRequest request = await ReadAsync(services.GetRequiredService<TaskReader>(), arguments, interrupt).WaitAsync(interrupt);
        foreach (string note in request.File!.Notes)
            terminal.Say(note);

        var control = new SolveControl { Cancellation = interrupt };
        control = control with { Progress = terminal.Progress(control.StartedAt) };
        SolvePreparer preparer = services.GetRequiredService<SolvePreparer>();

        // The parser hears an interrupt only while this thread is free.
        object answer = await Task.Run(() => preparer.Prepare(request, LongestSolve.Unlimited).Answer(control), CancellationToken.None);
        return (IShareAnswer)answer;
    }

    private async Task<SolveRequest> ReadAsync(TaskReader reader, SolveArguments arguments, CancellationToken interrupt)
    {
        bool isStandardInput = arguments.Path == "-";
        Require.That(isStandardInput || File.Exists(arguments.Path), "FILE", $"There is no file at \"{arguments.Path}\".");
        await using Stream input = isStandardInput ? terminal.Input : File.OpenRead(arguments.Path);
        var file = new IncomingFile(input, input.CanSeek ? input.Length - input.Position : null, arguments.Fields);
        Func<SolveRequest> finishReading = await reader.ReceiveAsync(arguments.Task, file, interrupt);
        return finishReading();
    }

    private async Task PrintAsync(IShareAnswer answer, AnswerForm form)
    {
        if (form != AnswerForm.Json)
        {
            await form.WriteAsync(answer, terminal.Output, CancellationToken.None);
            return;
        }

        await JsonSerializer.SerializeAsync(terminal.Output, answer, answer.GetType(), Indented);
        terminal.Output.Write("\n"u8);
    }

    private ExitCode Refuse(Problem problem)
    {
        IEnumerable<string> lines = problem.Errors.SelectMany(error => error.Value.Select(message => $"{error.Key}: {message}"));
        foreach (string line in lines.DefaultIfEmpty(problem.Detail))
            terminal.Say(line);
        if (problem.Witness is not null)
            terminal.Say($"witness: {JsonSerializer.Serialize(problem.Witness, WireJson.Options)}");
        if (problem.Extensions?.GetValueOrDefault("choices") is { } choices)
            terminal.Say($"choices: {JsonSerializer.Serialize(choices, WireJson.Options)}");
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
        terminal.Say(message);
        return code;
    }
}
