using System.Diagnostics;

namespace LeastCore.Api.CommandLine;

/// <summary>A command's streams. Only the result goes to the output, so that it can be piped.</summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter messages, bool showsProgress)
{
    private static readonly TimeSpan Redraw = TimeSpan.FromMilliseconds(100);
    private long _drawnAt;
    private int _drawnWidth;

    public static Terminal Console { get; } = new(
        System.Console.OpenStandardInput(),
        System.Console.OpenStandardOutput(),
        System.Console.Error,
        showsProgress: !System.Console.IsErrorRedirected);

    public Stream Input => input;

    public Stream Output => output;

    public TextWriter Messages => messages;

    /// <summary>Draws bounds over the last ones; null if nobody watches, which spares the solver from proving each.</summary>
    public Action<Bounds>? Progress(long startedAt) => showsProgress ? bounds => Draw(bounds, Stopwatch.GetElapsedTime(startedAt)) : null;

    public void EndProgress()
    {
        if (_drawnWidth > 0)
            messages.Write($"\r{new string(' ', _drawnWidth)}\r");
        _drawnWidth = 0;
    }

    /// <summary>Writes a line. It may quote a file, whose control characters must not reach the terminal.</summary>
    public void Say(string message)
    {
        EndProgress();
        messages.WriteLine(string.Concat(message.Select(letter => char.IsControl(letter) ? ' ' : letter)));
    }

    private void Draw(Bounds bounds, TimeSpan elapsed)
    {
        if (_drawnWidth > 0 && Stopwatch.GetElapsedTime(_drawnAt) < Redraw)
            return;
        string upper = bounds.Upper is null ? "unknown" : $"{bounds.Upper}";
        string line = $"{elapsed.TotalSeconds,6:F1} s   lower {bounds.Lower}   upper {upper}".PadRight(_drawnWidth);
        messages.Write($"\r{line}");
        _drawnAt = Stopwatch.GetTimestamp();
        _drawnWidth = line.Length;
    }
}
