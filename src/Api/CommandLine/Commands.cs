using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace LeastCore.Api.CommandLine;

/// <summary>The program's arguments: settings for the service, or a command.</summary>
internal static class Commands
{
    private const string About = """
        Shares a cost or a profit so that no group wants to leave.

        Without a command, it serves on http://localhost:8080 and takes ASP.NET Core settings:
          leastcore --urls http://localhost:9000 --LeastCore:Limits:Solves 2

        Exit codes of the commands: 0 answered; 1 failed; 2 bad input; 3 the request does not apply to the game;
        4 stopped by a limit or Ctrl+C, with the best result printed; 5 a remote source failed.
        """;

    /// <summary>After Ctrl+C the solve still has its best result to check and print.</summary>
    private static readonly TimeSpan TimeAfterInterrupt = TimeSpan.FromSeconds(30);

    /// <param name="args">The program's arguments.</param>
    /// <param name="serve">Runs the service with the given settings, until it is stopped.</param>
    public static async Task<int> RunAsync(string[] args, Func<string[], Task<ExitCode>> serve)
    {
        if (args is ["serve", ..])
            return (int)await serve(args[1..]);
        if (args is [] || IsSetting(args[0]))
            return (int)await serve(args);
        return await RunAsync(args, Terminal.Console);
    }

    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var root = new Command("leastcore", About) { new HelpOption(), new VersionOption() };
        foreach (SolveCommand command in SolveCommand.All(terminal))
            root.Add(command);

        // A file's name may start with @, and so must not be read as a list of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (ParseError error in parsed.Errors)
                terminal.Say(error.Message);
            terminal.Say("See leastcore --help, or leastcore solve --help.");
            return (int)ExitCode.BadInput;
        }

        var invocation = new InvocationConfiguration { Error = terminal.Messages, ProcessTerminationTimeout = TimeAfterInterrupt };
        return await parsed.InvokeAsync(invocation);
    }

    private static bool IsSetting(string argument) =>
        argument is not ("--help" or "--version") && (argument is ['-', '-', ..] || argument.Contains('=', StringComparison.Ordinal));
}
