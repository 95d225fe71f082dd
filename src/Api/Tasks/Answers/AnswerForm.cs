using System.Text;
using System.Text.Json;

namespace LeastCore.Api.Tasks.Answers;

/// <summary>One way to write an answer.</summary>
internal sealed class AnswerForm
{
    private readonly Type _needs;
    private readonly Func<object, Stream, CancellationToken, Task> _write;

    private AnswerForm(string mediaType, Type needs, Func<object, Stream, CancellationToken, Task> write)
    {
        MediaType = mediaType;
        _needs = needs;
        _write = write;
    }

    public static AnswerForm Json { get; } = new("application/json", typeof(object), WriteJsonAsync);

    public static AnswerForm Sheet { get; } = new(Csv.MediaType, typeof(IShareAnswer), WriteSheetAsync);

    public static AnswerForm Page { get; } = new("text/html", typeof(IPageAnswer), WritePageAsync);

    public static IReadOnlyList<AnswerForm> All { get; } = [Json, Sheet, Page];

    public string MediaType { get; }

    public bool CanWrite(Type answerType) => answerType.IsAssignableTo(_needs);

    /// <summary>Writes UTF-8, and leaves the stream open.</summary>
    public Task WriteAsync(object answer, Stream destination, CancellationToken cancellation) => _write(answer, destination, cancellation);

    private static Task WriteJsonAsync(object answer, Stream destination, CancellationToken cancellation) =>
        JsonSerializer.SerializeAsync(destination, answer, answer.GetType(), WireJson.Options, cancellation);

    private static Task WriteSheetAsync(object answer, Stream destination, CancellationToken cancellation) =>
        Csv.WriteAsync(((IShareAnswer)answer).ToSheet().Rows(), destination, cancellation);

    private static Task WritePageAsync(object answer, Stream destination, CancellationToken cancellation) =>
        destination.WriteAsync(Encoding.UTF8.GetBytes(((IPageAnswer)answer).ToHtml()), cancellation).AsTask();
}
