using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace LeastCore.Benchmarks;

/// <summary>The built service as a child process, on a free port of loopback. Disposing it kills it.</summary>
internal sealed partial class ServiceProcess : IAsyncDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("leastcore-");
    private readonly TaskCompletionSource<Uri> _address = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentQueue<string> _log = new();
    private readonly Process _process;

    private ServiceProcess(string program, IEnumerable<(string Key, string Value)> settings)
    {
        string[] arguments = [program, "--urls", "http://127.0.0.1:0"];
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string key, string value) in settings.Prepend(("DataDirectory", _data.FullName)))
        {
            bool isOfRuntime = key.StartsWith("DOTNET_", StringComparison.Ordinal);
            start.Environment[isOfRuntime ? key : $"LeastCore__{key.Replace(":", "__", StringComparison.Ordinal)}"] = value;
        }

        _process = new Process { StartInfo = start };
        _process.OutputDataReceived += Record;
        _process.ErrorDataReceived += Record;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>A client of this service.</summary>
    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };

    /// <summary>All that it has printed so far.</summary>
    public string Log => string.Join('\n', _log);

    /// <summary>Its resident memory now.</summary>
    public long Bytes => Current.WorkingSet64;

    /// <summary>The most resident memory that it has held since its start.</summary>
    public long PeakBytes => Current.PeakWorkingSet64;

    /// <summary>The time that all its threads have run since its start.</summary>
    public TimeSpan ProcessorTime => Current.TotalProcessorTime;

    private Process Current
    {
        get
        {
            _process.Refresh();
            return _process;
        }
    }

    /// <summary>
    /// Returns once it listens. Keys stand under LeastCore, such as <c>Limits:Solves</c>; one that starts with DOTNET_ is the runtime's.
    /// </summary>
    public static Task<ServiceProcess> StartAsync(params IEnumerable<(string Key, string Value)> settings) =>
        StartBuildAsync(Path.Combine(AppContext.BaseDirectory, "LeastCore.Api.dll"), settings);

    /// <summary>The same for any build of the service, given by the path of its LeastCore.Api.dll.</summary>
    public static async Task<ServiceProcess> StartBuildAsync(string program, params IEnumerable<(string Key, string Value)> settings)
    {
        var service = new ServiceProcess(program, settings);
        await Task.WhenAny(service._address.Task, service._process.WaitForExitAsync(), Task.Delay(TimeSpan.FromMinutes(2)));
        if (!service._address.Task.IsCompleted)
        {
            await service.DisposeAsync();
            throw new InvalidOperationException($"The service did not start:\n{service.Log}");
        }

        service.Client.BaseAddress = await service._address.Task;
        return service;
    }

    /// <summary>Sends a POSIX signal, such as TERM or STOP.</summary>
    public async Task SignalAsync(string name)
    {
        using Process kill = Process.Start("sh", ["-c", "kill -s \"$0\" \"$1\"", name, _process.Id.ToString(CultureInfo.InvariantCulture)]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Ends it as kill -9 does.</summary>
    public Task KillAsync()
    {
        _process.Kill();
        return _process.WaitForExitAsync();
    }

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        return _process.ExitCode;
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        Client.Dispose();
        _process.Dispose();
        _data.Delete(recursive: true);
    }

    [GeneratedRegex(@"Now listening on: \W*(http://[\d.]+:\d+)")]
    private static partial Regex Listening();

    private void Record(object sender, DataReceivedEventArgs output)
    {
        if (output.Data is not { } line)
            return;
        _log.Enqueue(line);
        if (!_address.Task.IsCompleted && Listening().Match(line) is { Success: true } match)
            _address.TrySetResult(new Uri(match.Groups[1].Value));
    }
}
