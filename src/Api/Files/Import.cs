namespace LeastCore.Api.Files;

/// <summary>One file's reading: what the caller said about it, and the guesses made so far.</summary>
internal sealed class Import(FileQuery query, Limits limits)
{
    private const int MostListed = 12;
    private readonly List<string> _notes = [];

    public FileQuery Query => query;

    public Limits Limits => limits;

    public IReadOnlyList<string> Notes => _notes;

    public CancellationToken Cancellation { get; init; }

    public string Type => query.OneOf("type", Shapes.GameShapes.Types)
        ?? throw Unsettled("type", $"The file does not say what kind of game it holds. Set type to one of {string.Join(", ", Shapes.GameShapes.Types)}.");

    /// <summary>The refusal of a file that can mean two things, keyed by the query field that settles it.</summary>
    public static InvalidInputException Unsettled(string field, string message) => new(field, message, "ambiguousFile");

    public static InvalidInputException Unreadable(string message) => new("file", message, "unreadableFile");

    /// <summary>Users' texts for a message: quoted, and cut short when many.</summary>
    public static string Listed(IEnumerable<string> texts)
    {
        string[] first = [.. texts.Take(MostListed + 1)];
        return string.Join(", ", first.Take(MostListed).Select(Require.Quote)) + (first.Length > MostListed ? " and more" : "");
    }

    public void Note(string note)
    {
        if (!_notes.Contains(note))
            _notes.Add(note);
    }

    public void RequirePlayers(long count)
    {
        if (count > limits.Players)
            throw new TooLargeException("file", "players", count, limits.Players);
    }
}
