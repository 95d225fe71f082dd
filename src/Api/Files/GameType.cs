using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files;

/// <summary>A type of game as users meet it: what it is for, and how its files are read. Every subclass is found at start.</summary>
internal abstract class GameType
{
    /// <summary>The value of the field <c>type</c>.</summary>
    public abstract string Name { get; }

    /// <summary>An everyday answer to "What are you sharing?".</summary>
    public abstract string Title { get; }

    /// <summary>What the game is and what its file holds, in a sentence or two.</summary>
    public abstract string Description { get; }

    public abstract SampleFile Sample { get; }

    /// <summary>Its place in the list that users choose from. The most common types have one, and the rest follow.</summary>
    public virtual int? Rank => null;

    /// <summary>Null if each game states its own.</summary>
    public abstract Sense? Sense { get; }

    /// <summary>The query fields that the type reads, beside the general ones of <see cref="QueryFields"/>.</summary>
    public virtual IEnumerable<QueryField> Fields => [];

    /// <summary>How much a file looks like one of this type. It is asked of any file, so it must be quick and refuse nothing.</summary>
    public abstract Likeness LikenessOf(FileGlance file);

    /// <summary>Reads a file of any format. A type with a grammar of its own overrides this, and looks at the text first.</summary>
    public virtual GameSpec Read(FileContent content, Import import)
    {
        if (content.Json is { } json && SavedRequest.TryBindAs(json, Name, import.Limits) is { } game)
            return game;
        return Read(import.Open(content.ReadGrid()), import);
    }

    /// <summary>Reads rows of cells, whichever format they came in.</summary>
    public abstract GameSpec Read(Grid grid, Import import);

    /// <summary>Reads a list of numbers that is too long to be held twice.</summary>
    public virtual Task<GameSpec> ReadAsync(NumPyArray array, Import import) =>
        throw new InvalidInputException("type", $"Found {Name}, but a .npy file holds the values of a table; set type=table.");

    /// <summary>Whether a game of the named type may answer a query that asks for this one.</summary>
    public virtual bool Accepts(string type) => type == Name;

    public virtual Sense? SenseOf(GameSpec game) => Sense;
}

/// <summary>A small file in <c>examples/files</c> that shows a type.</summary>
/// <param name="FileName">Its name.</param>
/// <param name="Query">The fields that it needs beside the type, as in <c>quota=12</c>.</param>
internal sealed record SampleFile(string FileName, string Query = "");

/// <summary>How much a file looks like one of a type.</summary>
internal enum Likeness
{
    /// <summary>Nothing speaks for it.</summary>
    None,

    /// <summary>The file has the type's shape, as many files have.</summary>
    Possible,

    /// <summary>The file has titles for what the type needs.</summary>
    Likely,

    /// <summary>The file can hardly be meant as anything else. A type that it does not look like asks before reading it.</summary>
    Plain,
}
