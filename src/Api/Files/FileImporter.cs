using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Shapes;

namespace LeastCore.Api.Files;

/// <summary>What a file and its fields describe.</summary>
/// <param name="Game">The game, still to be built by <see cref="GameFactory"/>.</param>
/// <param name="Options">The options among the fields, or else those of a JSON request; null if there are none.</param>
/// <param name="Notes">Each guess that was made.</param>
internal sealed record ImportedFile(GameSpec Game, SolveOptions? Options, IReadOnlyList<string> Notes);

/// <summary>Turns a file into the game that a JSON request would describe. The format is told from the bytes.</summary>
internal sealed class FileImporter(Limits limits)
{
    private const int SignatureLength = 8;

    /// <summary>Reads a stream to its end. The fields are those of the query of <c>/v1/least-core/file</c>.</summary>
    public async Task<ImportedFile> ImportAsync(Stream file, IEnumerable<KeyValuePair<string, string>> fields, CancellationToken cancellation = default) =>
        (await ReceiveAsync(file, file.CanSeek ? file.Length - file.Position : null, fields, cancellation))();

    /// <summary>The part of an import that waits for bytes. What it returns does the rest, which keeps a thread busy.</summary>
    public async Task<Func<ImportedFile>> ReceiveAsync(Stream file, long? length, IEnumerable<KeyValuePair<string, string>> fields, CancellationToken cancellation)
    {
        var import = new Import(new FileQuery(fields), limits) { Cancellation = cancellation };
        SolveOptions? options = import.Query.Options(limits);
        RequireLength(length, Math.Max(limits.BinaryBytes, limits.JsonBytes));
        byte[] start = new byte[SignatureLength];
        start = start[..await file.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, cancellation)];
        bool isArray = start.AsSpan().StartsWith(NumPyHeader.Signature), isWorkbook = FileContent.IsBinary(start);
        long limit = isArray || isWorkbook ? limits.BinaryBytes : limits.JsonBytes;
        RequireLength(length, limit);
        if (isArray)
        {
            GameSpec table = await ReadArrayAsync(file, start, import);
            return () => Finish(table, options, import);
        }

        ReadOnlyMemory<byte> bytes = await RequestBody.ReadAsync(new ResumedStream(start, file), length, limit, cancellation);
        return () =>
        {
            (GameSpec game, SolveOptions? own) = Read(FileContent.Of(bytes, import), import);
            if (options is not null && own is not null)
                import.Note("The options given with the file replace those inside it.");
            return Finish(game, options ?? own, import);
        };
    }

    private static void RequireLength(long? length, long limit)
    {
        if (length > limit)
            throw new TooLargeException("file", "bytes", length.Value, limit);
    }

    private static async Task<GameSpec> ReadArrayAsync(Stream file, byte[] start, Import import)
    {
        if (import.Type is not ("table" or "sampled"))
            throw new InvalidInputException("type", $"Found {import.Type}, but a .npy file holds the values of a table; set type=table.");
        NumPyArray array = await NumPyArray.OpenAsync(file, start, import);
        var table = new BareValues(array.Count, import);
        await array.ReadAsync(table.Append);
        return table.ToGame();
    }

    private static (GameSpec Game, SolveOptions? Options) Read(FileContent content, Import import)
    {
        if (content.Request is { } request)
            return (request.Game, request.Options);
        if (content.Json is { } json)
        {
            GameSpec? game = import.Type is "table" or "sampled"
                ? JsonTable.Read(json, import)
                : SavedRequest.TryBindAs(json, import.Type, import.Limits);
            if (game is not null)
                return (game, null);
        }

        return content.Text is { } text && import.Type == "scheduling" && WorkloadTrace.Is(text)
            ? (WorkloadTrace.Read(text, import), null)
            : (GameShapes.Read(content.ReadGrid(), import), null);
    }

    private static ImportedFile Finish(GameSpec game, SolveOptions? options, Import import)
    {
        GameShapes.RequireAgreement(game, import);
        foreach (string field in import.Query.Unread)
            import.Note($"The field {field} does not apply to this file, and was not used.");
        return new ImportedFile(game, options, import.Notes);
    }
}
