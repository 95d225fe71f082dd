using System.Text.Json.Serialization;
using LeastCore.Api.Tasks.Answers;

namespace LeastCore.Api.Tasks.LeastCores;

/// <summary>The least core value between proven bounds, with an allocation that meets the upper one.</summary>
internal sealed record LeastCoreResponse : IShareAnswer
{
    /// <summary>
    /// optimal: the bounds meet, to within 1e-9 of the value plus 1e-12 of v(N). bounded: there is a gap. lowerBoundOnly: nothing
    /// proves an upper bound.
    /// </summary>
    public required Status Status { get; init; }

    /// <summary>Why the solver stopped.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>The upper bound: a penalty that suffices for this allocation. Without an upper bound, the lower one.</summary>
    public required double Value { get; init; }

    /// <summary>The least core value as a fraction, such as "19/5". Present only when proven in exact arithmetic.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ExactValue { get; init; }

    /// <summary>Bounds on the least core value that hold whatever stopped the solver.</summary>
    public required Bounds Bounds { get; init; }

    /// <summary>A randomized oracle's bound, which holds only on average.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Estimate { get; init; }

    /// <summary>Whether the core of the unrestricted game is empty.</summary>
    public required CoreState Core { get; init; }

    /// <summary>The players' names.</summary>
    public required IReadOnlyList<string> Players { get; init; }

    /// <summary>Each player's share, in the order of players.</summary>
    public required IReadOnlyList<double> Allocation { get; init; }

    /// <summary>The most dissatisfied coalition found under the allocation.</summary>
    public required CoalitionBody WorstCoalition { get; init; }

    /// <summary>The proof of the lower bound.</summary>
    public required CertificateBody Certificate { get; init; }

    /// <summary>Whether costs are supermodular, or profits submodular.</summary>
    public required StructureBody Structure { get; init; }

    /// <summary>The method that ran.</summary>
    public required string Method { get; init; }

    /// <summary>The oracle that it used, if any.</summary>
    public string? Oracle { get; init; }

    /// <summary>Null if the method did not finish, or no ratio is proven.</summary>
    public Guarantee? Guarantee { get; init; }

    /// <summary>Each player's range over the least core, when asked for and finished in time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ShareRange>? ShareRanges { get; init; }

    /// <summary>The allocation in whole units, when roundTo is given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>Anything that the caller should know, such as what was asked for and not done.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }

    public static LeastCoreResponse Of(Game game, LeastCoreResult result) => new()
    {
        Status = result.Status,
        StoppedBy = result.StoppedBy,
        Value = result.Value,
        ExactValue = result.ExactValue is { } exact ? Exact.Format(exact) : null,
        Bounds = result.Bounds,
        Estimate = result.Estimate,
        Core = result.Core,
        Players = game.Players,
        Allocation = result.Allocation,
        WorstCoalition = CoalitionBody.Of(result.WorstCoalition, game.Names),
        Certificate = CertificateBody.Of(result.Certificate, game.Names),
        Structure = StructureBody.Of(result.Structure.Holds, result.Structure.Basis, result.Structure.Witness, game.Names),
        Method = result.Method,
        Oracle = result.Oracle,
        Guarantee = result.Guarantee,
        ShareRanges = result.ShareRanges,
        Rounded = result.Rounded,
        Stats = result.Stats,
    };

    public ShareSheet ToSheet() => new ShareSheet(Players, Notes)
        .Add("share", Allocation)
        .Add("min", ShareRanges?.Select(range => range.Min).ToArray())
        .Add("max", ShareRanges?.Select(range => range.Max).ToArray())
        .Add("rounded", Rounded?.Allocation)
        .AddProof(Status, Bounds);
}

/// <summary>A coalition, and how much better it would do alone.</summary>
/// <param name="Members">The members' names.</param>
/// <param name="Dissatisfaction">x(S) − v(S) for costs, v(S) − x(S) for profits.</param>
internal sealed record CoalitionBody(IEnumerable<string> Members, double Dissatisfaction)
{
    public static CoalitionBody Of(DissatisfiedCoalition coalition, PlayerList players) =>
        new(players.NamesOf(coalition.Members), coalition.Dissatisfaction);
}
