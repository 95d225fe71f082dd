using System.Text.Json.Serialization;
using LeastCore.Api.Tasks.Answers;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks.Concepts;

/// <summary>A game whose nucleolus is wanted.</summary>
internal sealed record NucleolusRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new("nucleolus", "/v1/nucleolus", typeof(NucleolusRequest), typeof(NucleolusResponse))
    {
        Summary = "The one allocation that makes the worst dissatisfaction least, then the next worst, and so on",
        Description = "With allocations free this is the prenucleolus; with individuallyRational, the textbook nucleolus.",
        FileSummary = "The nucleolus of the game in a file",
    };

    public override object Answer(Game game, SolveControl control)
    {
        NucleolusResult result = GameSolver.Nucleolus(game, Options, control);
        bool hasExactLevels = game.Precision.Uncertainty == 0 && result.Tolerance is null;
        return new NucleolusResponse(
            result.Status,
            result.StoppedBy,
            game.Players,
            result.Allocation,
            result.ExactAllocation?.Select(Exact.Format),
            result.Levels.Count,
            result.Levels.Select(level => LevelBody.Of(level, game.Names, hasExactLevels)),
            result.Method,
            result.Stats)
        {
            Tolerance = result.Tolerance,
            Rounded = result.Rounded,
            Notes = NotesWith(result.Notes),
        };
    }
}

/// <summary>The nucleolus, or as much of it as was settled in time.</summary>
/// <param name="Status">optimal when every level is settled; bounded when the allocation is right only for the levels listed.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
/// <param name="Players">The players' names.</param>
/// <param name="Allocation">Each player's share, in the order of players.</param>
/// <param name="ExactAllocation">The same as fractions, where they are known.</param>
/// <param name="SettledLevels">The number of levels listed.</param>
/// <param name="Levels">The settled levels, worst first. A closed form has none.</param>
/// <param name="Method">cuttingPlane or closedForm.</param>
/// <param name="Stats">The work done.</param>
internal sealed record NucleolusResponse(
    Status Status,
    StopCause StoppedBy,
    IReadOnlyList<string> Players,
    IReadOnlyList<double> Allocation,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<string>? ExactAllocation,
    int SettledLevels,
    IEnumerable<LevelBody> Levels,
    string Method,
    SolveStats Stats) : IShareAnswer
{
    /// <summary>How far a level may be off, when the levels rest on a floating-point solver.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Tolerance { get; init; }

    /// <summary>The allocation in whole units, when roundTo is given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>Anything that the caller should know, such as how a file was read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    public ShareSheet ToSheet() => new ShareSheet(Players, Notes)
        .Add("share", Allocation)
        .Add("rounded", Rounded?.Allocation)
        .AddProof(Status);
}

/// <summary>One linear program of the nucleolus.</summary>
/// <param name="Value">The least that the worst dissatisfaction not yet settled can be.</param>
/// <param name="ExactValue">The same as a fraction.</param>
/// <param name="Coalitions">The coalitions that are that dissatisfied in every solution, with the weights that prove it.</param>
/// <param name="Restrictions">The restrictions on allocations that bind in every solution, with their multipliers.</param>
internal sealed record LevelBody(
    double Value,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ExactValue,
    WeightedCoalitionBody[] Coalitions,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] WeightedCoalitionBody[]? Restrictions)
{
    public static LevelBody Of(NucleolusLevel level, PlayerList players, bool isExact)
    {
        CertificateBody settled = CertificateBody.Of(level.Settled, players);
        string? exactValue = isExact ? Exact.Format(level.Value) : null;
        return new LevelBody(Exact.Nearest(level.Value), exactValue, settled.Coalitions, settled.Restrictions);
    }
}
