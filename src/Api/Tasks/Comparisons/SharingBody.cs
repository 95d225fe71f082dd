using System.Text.Json.Serialization;
using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks.Comparisons;

/// <summary>One way to share with its verdicts, or the reason why it gives no shares.</summary>
internal sealed record SharingBody
{
    /// <summary>The rule, or your own name for a proposal or a key.</summary>
    public required string Name { get; init; }

    /// <summary>Where it comes from. Only a recommendation can be the search's own point, which is named leastCore.</summary>
    public required SharingKind Kind { get; init; }

    /// <summary>In the recommendation: why it was chosen, in plain words.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Why { get; init; }

    /// <summary>Why there are no shares: the rule is undefined, out of reach or out of time, or a proposal misses the total.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Reason { get; init; }

    /// <summary>Each player's share, in the order of players.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Allocation { get; init; }

    /// <summary>For banzhaf: the mean marginal values before they are scaled to the total.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? Raw { get; init; }

    /// <summary>Each share's standard error, when the shares were sampled.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<double>? StandardErrors { get; init; }

    /// <summary>The allocation in whole units, when roundTo is given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RoundedAllocation? Rounded { get; init; }

    /// <summary>The most dissatisfied coalition found.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CoalitionBody? WorstCoalition { get; init; }

    /// <summary>No coalition needs a higher penalty to stay; null when nothing proves a bound.</summary>
    public double? UpperBound { get; init; }

    /// <summary>Whether no coalition does better alone; null if that is not proven either way.</summary>
    public bool? InCore { get; init; }

    /// <summary>Whether no split needs a lower penalty; null if that is not proven either way.</summary>
    public bool? InLeastCore { get; init; }

    /// <summary>The most that the verdicts overlook as rounding. It is left out when they were reached in exact arithmetic.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Tolerance { get; init; }

    /// <summary>What limits this result.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>The reason if there is one, else the notes.</summary>
    internal IReadOnlyList<string> Remarks => Reason is null ? Notes ?? [] : [Reason];

    /// <summary>Names are unique within a kind.</summary>
    public bool IsSameWayAs(SharingBody other) => Name == other.Name && Kind == other.Kind;

    public static SharingBody Of(SharingResult result, PlayerList players) => new()
    {
        Name = result.Name,
        Kind = result.Kind,
        Reason = result.Reason,
        Allocation = result.Allocation,
        Raw = result.Raw,
        StandardErrors = result.StandardErrors,
        Rounded = result.Rounded,
        WorstCoalition = result.WorstCoalition is { } worst ? CoalitionBody.Of(worst, players) : null,
        UpperBound = result.UpperBound,
        InCore = result.InCore,
        InLeastCore = result.InLeastCore,
        Tolerance = result.Tolerance,
        Notes = result.Notes.Count > 0 ? result.Notes : null,
    };
}
