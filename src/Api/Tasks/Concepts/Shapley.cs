using System.Text.Json.Serialization;
using LeastCore.Api.Tasks.Answers;

namespace LeastCore.Api.Tasks.Concepts;

/// <summary>A game whose Shapley value is wanted.</summary>
internal sealed record ShapleyRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new("shapley", "/v1/shapley", typeof(ShapleyRequest), typeof(ShapleyResponse))
    {
        Summary = "Each player's mean marginal value",
        Description = "Exact where the game has a formula or a table; otherwise sampled, with standard errors.",
        FileSummary = "The Shapley value of the game in a file",
    };

    public override object Answer(Game game, SolveControl control)
    {
        ShapleyResult result = GameSolver.Shapley(game, Options, control);
        return new ShapleyResponse(
            game.Players, result.Allocation, result.StandardErrors, result.Samples, result.Method, result.StoppedBy, result.Stats)
        {
            Rounded = result.Rounded,
            Notes = NotesWith(result.Notes),
        };
    }
}

/// <summary>The Shapley value.</summary>
/// <param name="Players">The players' names.</param>
/// <param name="Allocation">Each player's share, in the order of players.</param>
/// <param name="StandardErrors">Each share's standard error, when the value was sampled.</param>
/// <param name="Samples">The number of random orders used, each with its reverse, when the value was sampled.</param>
/// <param name="Method">formula, enumeration or sampling.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
/// <param name="Stats">The work done.</param>
internal sealed record ShapleyResponse(
    IReadOnlyList<string> Players,
    IReadOnlyList<double> Allocation,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<double>? StandardErrors,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Samples,
    string Method,
    StopCause StoppedBy,
    SolveStats Stats) : IShareAnswer
{
    /// <summary>The allocation in whole units, when roundTo is given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>Anything that the caller should know, such as how a file was read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    public ShareSheet ToSheet() => new ShareSheet(Players, Notes)
        .Add("share", Allocation)
        .Add("rounded", Rounded?.Allocation)
        .Add("standardError", StandardErrors);
}
