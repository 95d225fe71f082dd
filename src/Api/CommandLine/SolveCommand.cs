using System.CommandLine;
using System.Text.Json;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.CommandLine;

/// <summary>The arguments of a command that answers one file: <c>solve</c>, which takes any task, or the command of one task.</summary>
internal sealed class SolveCommand : Command
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A JSON request or game, a sheet, a model, or any other file that the service reads; - for standard input.",
    };

    private readonly Option<string> _task = new("--task")
    {
        Description = "What to compute.",
        DefaultValueFactory = _ => LeastCoreRequest.Entry.Name,
    };

    private readonly Option<bool> _csv = new("--csv") { Description = "Print a row a player, and not JSON." };
    private readonly Option<bool> _html = new("--html") { Description = "Print a page, and not JSON." };
    private readonly IReadOnlyList<SolveTask> _tasks;
    private readonly FieldOptions _fields;

    private SolveCommand(string name, string description, IReadOnlyList<SolveTask> tasks, Terminal terminal)
        : base(name, description)
    {
        _tasks = tasks;
        Add(_file);
        if (tasks.Count > 1)
            Add(_task.AcceptOnlyFromAmong([.. tasks.Select(task => task.Name)]));
        Add(_csv);
        if (tasks.Any(task => task.Forms.Contains(AnswerForm.Page)))
            Add(_html);
        _fields = new FieldOptions(this, tasks);
        SetAction(async (parsed, interrupt) => (int)await new FileSolve(terminal).RunAsync(() => Read(parsed), interrupt));
    }

    public static IEnumerable<SolveCommand> All(Terminal terminal)
    {
        yield return new SolveCommand("solve", "Solve the game in a file, and print the result", TaskList.Sharing, terminal);
        foreach (SolveTask task in TaskList.Sharing)
            yield return new SolveCommand(JsonNamingPolicy.KebabCaseLower.ConvertName(task.Name), task.Summary, [task], terminal);
    }

    private SolveArguments Read(ParseResult parsed)
    {
        SolveTask task = _tasks is [SolveTask only] ? only : TaskList.Named(parsed.GetRequiredValue(_task));
        return new SolveArguments(task, parsed.GetRequiredValue(_file), [.. _fields.Given(parsed)], FormOf(parsed, task));
    }

    private AnswerForm FormOf(ParseResult parsed, SolveTask task)
    {
        bool wantsSheet = parsed.GetValue(_csv);
        if (!parsed.GetValue(_html))
            return wantsSheet ? AnswerForm.Sheet : AnswerForm.Json;

        Require.That(!wantsSheet, _html.Name, "Found --csv too; give one of them.");
        Require.That(task.Forms.Contains(AnswerForm.Page), _html.Name, $"The task {task.Name} has no page; leave this out, or use --csv.");
        return AnswerForm.Page;
    }
}
