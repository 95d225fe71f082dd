using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files;

/// <summary>One file on its way to a game: what the caller said about it, and what has been made of it so far.</summary>
internal sealed class Import(FileQuery query, Limits limits)
{
    private const int MostListed = 12;
    private const int MostNotes = 60;
    private readonly List<string> _notes = [];

    public FileQuery Query => query;

    public Limits Limits => limits;

    public IReadOnlyList<string> Notes => _notes;

    public ReadingLog Reading { get; } = new();

    public CancellationToken Cancellation { get; init; }

    public GameType GameType => GameTypes.Find(query.OneOf("type", GameTypes.Names) ?? throw GameTypes.AskForType([]))!;

    /// <summary>The question for a file that can mean two things, keyed by the field that settles it. A number has no choices.</summary>
    public static InvalidInputException Unsettled(string field, string message, params IEnumerable<string> choices) =>
        new InvalidInputException(field, message, "ambiguousFile").Or(field, choices);

    public static InvalidInputException Unreadable(string message) => new("file", message, "unreadableFile");

    /// <summary>Users' texts for a message: quoted, and cut short when many.</summary>
    public static string Listed(IEnumerable<string> texts)
    {
        string[] first = [.. texts.Take(MostListed + 1)];
        return string.Join(", ", first.Take(MostListed).Select(Require.Quote)) + (first.Length > MostListed ? " and more" : "");
    }

    /// <summary>Starts on a grid: shows it in the reading, and gives it without the rows that the query leaves out.</summary>
    public Grid Open(Grid grid) => GridChoice.Apply(grid, this);

    /// <summary>A twin for trying a reading out, whose notes are thrown away.</summary>
    public Import Trial() => new(query, limits) { Cancellation = Cancellation };

    public void Note(string note)
    {
        if (!_notes.Contains(note))
            _notes.Add(note);
    }

    /// <summary>Notes a row or a column that was left out, unless there are too many to read.</summary>
    public void NoteOneOfMany(string note) => Note(_notes.Count < MostNotes ? note : "More was left out; the reading lists it.");

    /// <summary>Accounts for a row that is no data. The reason completes "Skipped row 7 …", as "as a title" does.</summary>
    public void LeaveOutRow(int number, string reason)
    {
        Reading.LeaveOutRow(number, $"Skipped {reason}.");
        NoteOneOfMany($"Skipped row {number} {reason}.");
    }

    public void RequirePlayers(long count)
    {
        if (count > limits.Players)
            throw new TooLargeException("file", "players", count, limits.Players);
    }
}
