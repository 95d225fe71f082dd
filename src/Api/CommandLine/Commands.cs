using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using LeastCore.Api.Jobs.Store;
using Microsoft.Extensions.Options;

namespace LeastCore.Api.CommandLine;

/// <summary>The program's arguments: settings for the service, or a command.</summary>
internal static class Commands
{
    private const string About = """
        Shares a cost or a profit so that no group wants to leave.

        Without a command, it serves on http://localhost:8080 and takes ASP.NET Core settings:
          leastcore --urls http://localhost:9000 --LeastCore:Limits:Solves 2
        """;

    public static async Task<int> RunAsync(string[] args)
    {
        if (args is ["serve", ..])
            return await ServeAsync(args[1..]);
        if (args is [] || IsSetting(args[0]))
            return await ServeAsync(args);
        return await RunAsync(args, Terminal.Console);
    }

    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        var root = new Command("leastcore", About) { new SolveCommand(terminal), new HelpOption(), new VersionOption() };

        // A file's name may start with @, and so must not be read as a list of arguments.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (ParseError error in parsed.Errors)
                terminal.Say(error.Message);
            terminal.Say("See leastcore --help, or leastcore solve --help.");
            return (int)ExitCode.BadInput;
        }

        // After Ctrl+C the solve still has its best result to check and print.
        return await parsed.InvokeAsync(new InvocationConfiguration { Error = terminal.Messages, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
    }

    private static bool IsSetting(string argument) =>
        argument is not ("--help" or "--version") && (argument.StartsWith("--", StringComparison.Ordinal) || argument.Contains('=', StringComparison.Ordinal));

    private static async Task<int> ServeAsync(string[] settings)
    {
        bool hasStarted = false;
        try
        {
            WebApplication app = Service.Build(settings);
            app.Lifetime.ApplicationStarted.Register(() => hasStarted = true);
            await app.RunAsync();
            return (int)ExitCode.Answered;
        }
        catch (Exception failure) when (!hasStarted
            && failure is OptionsValidationException or InvalidOperationException or StoreException or IOException or FormatException or AggregateException)
        {
            Terminal.Console.Say($"The service cannot start. {failure.Message}");
            return (int)ExitCode.BadInput;
        }
    }
}
