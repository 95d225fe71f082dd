using LeastCore.Api.Files.Formats;

namespace LeastCore.Api.Files;

/// <summary>What a file and its fields describe.</summary>
/// <param name="Game">The game, still to be built by <see cref="GameFactory"/>.</param>
/// <param name="Notes">Each guess that was made.</param>
/// <param name="Reading">The same as data.</param>
internal sealed record ImportedFile(GameSpec Game, IReadOnlyList<string> Notes, FileReading Reading)
{
    /// <summary>The options of a JSON request; null for any other file.</summary>
    public SolveOptions? Options { get; init; }

    /// <summary>The file in UTF-8 if it is this service's own JSON, and else empty.</summary>
    public ReadOnlyMemory<byte> RequestJson { get; init; }
}

/// <summary>Turns a file into the game that a JSON request would describe. The format is told from the bytes.</summary>
internal sealed class FileImporter(Limits limits)
{
    private const int SignatureLength = 8;

    /// <summary>Reads a stream to its end. The fields are those of the query of <c>/v1/least-core/file</c>.</summary>
    public async Task<ImportedFile> ImportAsync(
        Stream file, IEnumerable<KeyValuePair<string, string>> fields, CancellationToken cancellation = default)
    {
        long? length = file.CanSeek ? file.Length - file.Position : null;
        Func<ImportedFile> finish = await ReceiveAsync(file, length, fields, cancellation);
        return finish();
    }

    /// <summary>The part of an import that waits for bytes. What it returns does the rest, which keeps a thread busy.</summary>
    public async Task<Func<ImportedFile>> ReceiveAsync(
        Stream file, long? length, IEnumerable<KeyValuePair<string, string>> fields, CancellationToken cancellation)
    {
        var import = new Import(new FileQuery(fields), limits) { Cancellation = cancellation };
        RequireLength(length, Math.Max(limits.BinaryBytes, limits.JsonBytes));
        byte[] start = new byte[SignatureLength];
        start = start[..await file.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, cancellation)];
        bool isArray = start.AsSpan().StartsWith(NumPyHeader.Signature);
        long limit = isArray || FileContent.IsBinary(start) ? limits.BinaryBytes : limits.JsonBytes;
        RequireLength(length, limit);
        if (isArray)
        {
            ImportedFile table = await ReadArrayAsync(file, start, import);
            return () => table;
        }

        ReadOnlyMemory<byte> bytes = await RequestBody.ReadAsync(new ResumedStream(start, file), length, limit, cancellation);
        return () => Read(bytes, import);
    }

    private static void RequireLength(long? length, long limit)
    {
        if (length > limit)
            throw new TooLargeException("file", "bytes", length.Value, limit);
    }

    private static async Task<ImportedFile> ReadArrayAsync(Stream file, byte[] start, Import import)
    {
        const string Format = "npy";
        try
        {
            GameType type = import.GameType;
            NumPyArray array = await NumPyArray.OpenAsync(file, start, import);
            return Finish(await type.ReadAsync(array, import), Format, import);
        }
        catch (InvalidInputException refusal)
        {
            throw Questions.ToProblem(refusal, import.Reading.ToReading(Format));
        }
    }

    private static ImportedFile Read(ReadOnlyMemory<byte> bytes, Import import)
    {
        FileContent? content = null;
        try
        {
            content = FileContent.Of(bytes, import);
            GameSpec game = content.Request?.Game ?? ReadGame(content, import);
            return Finish(game, content.Format, import) with { Options = content.Request?.Options, RequestJson = content.RequestJson };
        }
        catch (InvalidInputException refusal)
        {
            throw Questions.ToProblem(refusal, import.Reading.ToReading(content?.Format ?? "unknown"));
        }
    }

    private static GameSpec ReadGame(FileContent content, Import import)
    {
        var glance = new FileGlance(content);
        try
        {
            if (import.Query.Peek("type") is null)
                throw GameTypes.AskForType(GameTypes.Resembling(glance));
            GameTypes.RequireLikeness(import.GameType, glance, import);
        }
        catch (InvalidInputException) when (glance.Grid is { } grid)
        {
            import.Reading.Show(grid);
            throw;
        }

        return import.GameType.Read(content, import);
    }

    private static ImportedFile Finish(GameSpec game, string format, Import import)
    {
        GameTypes.RequireAgreement(game, import);
        foreach (string field in import.Query.Unread)
            import.Note($"The field {field} does not apply to this file, and was not used.");
        return new ImportedFile(game, import.Notes, import.Reading.ToReading(format));
    }
}
