using LeastCore.Api.Files;

namespace LeastCore.Api.Tasks;

/// <summary>
/// A question about a game. A route, a job and the command line all answer it through <see cref="Answer"/>.
/// Each public property of a subclass is a field of the JSON request, of a file's query and of the command line.
/// </summary>
internal abstract record SolveRequest
{
    /// <summary>The game.</summary>
    public required GameSpec Game { get; init; }

    /// <summary>What to solve for, and how. Every option has a default.</summary>
    public SolveOptions? Options { get; init; }

    /// <summary>How the game was read, if it came from a file.</summary>
    internal ImportedFile? File { get; init; }

    /// <summary>The response body. It blocks until the solve ends, and a cancellation gives the best answer so far.</summary>
    public abstract object Answer(Game game, SolveControl control);

    /// <summary>An answer's notes: how the file was read, then the solver's own. Null if there are none.</summary>
    protected IReadOnlyList<string>? NotesWith(IEnumerable<string> solverNotes)
    {
        string[] notes = [.. File?.Notes ?? [], .. solverNotes];
        return notes.Length > 0 ? notes : null;
    }
}
