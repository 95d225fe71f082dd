using System.Text;
using System.Text.Json;
using LeastCore.Api.Files.Formats.Json;
using LeastCore.Api.Files.Formats.Texts;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>What a file's bytes hold, before anything is known of its game. The format is told from the bytes alone.</summary>
internal sealed class FileContent
{
    private readonly Func<Grid> _readGrid;
    private Grid? _grid;

    private FileContent(string format, Func<Grid> readGrid)
    {
        Format = format;
        _readGrid = readGrid;
    }

    /// <summary>The format's name. That of a text is only "text" until its grid has been read.</summary>
    public string Format { get; private set; }

    /// <summary>A request or a game of this service.</summary>
    public SavedRequest? Request { get; private init; }

    /// <summary>The UTF-8 of <see cref="Request"/> if it has a field "game"; otherwise empty.</summary>
    public ReadOnlyMemory<byte> RequestJson { get; private init; }

    /// <summary>JSON, or a Python literal, that is neither a request nor a data frame: a map, a list, or a game without its type.</summary>
    public JsonElement? Json { get; private init; }

    /// <summary>The whole text, for formats that have a grammar of their own. Null for JSON and for binary files.</summary>
    public string? Text { get; private init; }

    /// <summary>Whether the file is a zip archive or an old workbook, to which the limit for binary files applies.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> start) => BinaryFile.StartsAsOne(start);

    public static FileContent Of(ReadOnlyMemory<byte> bytes, Import import)
    {
        if (IsBinary(bytes.Span))
            return Of(BinaryFile.Read(bytes, import));
        ReadOnlyMemory<byte> utf8 = TextDecoding.ToUtf8(bytes, import);
        ReadOnlyMemory<byte> json = JsonFile.WithoutWrapping(utf8);
        if (SavedRequest.TryRead(json, import.Limits) is { } request)
            return Of(request, json);
        if (JsonFile.TryParse(json, import) is var (format, root))
            return Of(root, format, import);
        string text = Encoding.UTF8.GetString(utf8.Span);
        return new FileContent("text", () => TextFile.Read(text, import)) { Text = text };
    }

    /// <summary>The file as rows of cells. They are cut once, when first asked for.</summary>
    public Grid ReadGrid()
    {
        _grid ??= _readGrid();
        Format = _grid.Format;
        return _grid;
    }

    private static FileContent Of(Grid grid) => new(grid.Format, () => grid);

    private static FileContent Of(SavedRequest request, ReadOnlyMemory<byte> json) =>
        new("json", () => throw Import.Unreadable("The file holds a game, and no rows."))
        {
            Request = request,
            RequestJson = request.IsBareGame ? default : json,
        };

    private static FileContent Of(JsonElement root, string format, Import import)
    {
        if (DataFrame.TryRead(root, import) is { } frame)
            return Of(JsonGrid.Of(frame, format, import));
        return JsonGrid.IsListOfRows(root)
            ? Of(JsonGrid.Of(root, import, format))
            : new FileContent(format, () => JsonGrid.Of(root, import, format)) { Json = root };
    }
}
