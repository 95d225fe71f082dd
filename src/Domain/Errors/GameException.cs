namespace LeastCore.Domain.Errors;

/// <summary>A refusal that the caller can mend. The message says what was found and what would be right.</summary>
public abstract class GameException : Exception
{
    private protected GameException(string code, string path, string message)
        : base(message)
    {
        Code = code;
        Path = path;
    }

    /// <summary>A stable camelCase name for the cause.</summary>
    public string Code { get; }

    /// <summary>The input at fault, as a JSON path such as <c>game.processingTimes[1]</c>.</summary>
    public string Path { get; }
}

/// <summary>The input is malformed or out of range.</summary>
public sealed class InvalidInputException : GameException
{
    internal InvalidInputException(string path, string message, string code = "invalidInput")
        : base(code, path, message)
    {
    }
}

/// <summary>The game is valid, but what was asked does not apply to it.</summary>
public sealed class NotApplicableException : GameException
{
    internal NotApplicableException(string code, string path, string message, StructureWitness? witness = null)
        : base(code, path, message) => Witness = witness;

    /// <summary>Where structure fails, when that is the cause.</summary>
    public StructureWitness? Witness { get; }

    /// <summary>The names that the witness's indices stand for.</summary>
    internal PlayerList? Players { get; init; }
}

/// <summary>The input is past a size limit.</summary>
internal sealed class TooLargeException(string path, string what, long size, long limit, bool atLeast = false)
    : GameException("tooLarge", path, $"Found {(atLeast ? "at least " : "")}{size} {what}; the limit is {limit}.")
{
    public long Size => size;

    public long Limit => limit;
}
