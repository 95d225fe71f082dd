using LeastCore.Api.Files;

namespace LeastCore.Api.Tasks;

/// <summary>A file on its way in.</summary>
/// <param name="Content">Its bytes.</param>
/// <param name="Length">Their number, if it is known.</param>
/// <param name="Fields">What the query, the form or the command line says with it.</param>
internal sealed record IncomingFile(Stream Content, long? Length, IReadOnlyList<KeyValuePair<string, string>> Fields);

/// <summary>Reads a task's request, from JSON or from a file.</summary>
internal sealed class TaskReader(Limits limits, FileImporter importer)
{
    /// <summary>What a JSON file may hold at its top, as a request for any task that takes a file, or the answer of an import.</summary>
    private static readonly string[] SavedFields =
        ["game", "options", "notes", "reading", .. TaskList.Sharing.SelectMany(task => task.OwnFields).Select(field => field.Name)];

    private readonly JsonBinder _binder = new(limits);

    public SolveRequest Parse(SolveTask task, ReadOnlyMemory<byte> json) =>
        (SolveRequest)_binder.Bind(JsonText.ToUtf8(json), task.RequestType);

    /// <summary>Reads JSON that names its task in the field <c>task</c>, as a job's does.</summary>
    public (SolveTask Task, SolveRequest Request) ParseWithTask(ReadOnlyMemory<byte> json)
    {
        (string, Type)[] kinds = [.. TaskList.Sharing.Select(task => (task.Name, task.RequestType))];
        var request = (SolveRequest)_binder.Bind(JsonText.ToUtf8(json), TaskQuery.TaskField, kinds);
        return (TaskList.Sharing.First(task => task.RequestType == request.GetType()), request);
    }

    /// <summary>The part of reading a file that waits for bytes. What it returns does the rest, which keeps a thread busy.</summary>
    public async Task<Func<SolveRequest>> ReceiveAsync(SolveTask task, IncomingFile incoming, CancellationToken cancellation)
    {
        // The fields are read first, so that a fault in one is refused before a long upload.
        var query = new TaskQuery(task, incoming.Fields);
        SolveOptions? options = OptionsIn(query);
        byte[] ownFields = query.JsonOf(task.OwnFields);
        RequestFrom(task, ownFields);

        Func<ImportedFile> finishReading = await importer.ReceiveAsync(incoming.Content, incoming.Length, query.ForReading, cancellation);
        return () =>
        {
            ImportedFile file = finishReading();
            if (options is not null && file.Options is not null)
                file = file with { Notes = [.. file.Notes, "The options given with the file replace those inside it."] };
            SolveRequest request = RequestFrom(task, file.RequestJson, ownFields);
            return request with { Game = file.Game, Options = options ?? file.Options, File = file };
        };
    }

    private SolveOptions? OptionsIn(TaskQuery query) =>
        query.HasAny(TaskQuery.OptionFields) ? _binder.Bind<SolveOptions>(query.JsonOf(TaskQuery.OptionFields)) : null;

    /// <summary>A request without a game, with the task's own fields from JSON objects. A later one overrides an earlier one.</summary>
    private SolveRequest RequestFrom(SolveTask task, params ReadOnlyMemory<byte>[] sources)
    {
        var request = (SolveRequest)Activator.CreateInstance(task.RequestType)!;
        foreach (ReadOnlyMemory<byte> json in sources)
        {
            if (!json.IsEmpty)
                _binder.Fill(request, task.OwnFields, SavedFields, json);
        }

        return request;
    }
}
