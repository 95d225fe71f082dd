using System.Text.Json.Serialization;
using LeastCore.Api.Files;
using LeastCore.Api.Tasks.Answers;
using LeastCore.Api.Tasks.Comparisons.Statements;

namespace LeastCore.Api.Tasks.Comparisons;

/// <summary>Ways to share side by side, with all that a bill needs.</summary>
internal sealed record CompareResponse : IShareAnswer, IPageAnswer
{
    /// <summary>The heading that was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Title { get; init; }

    /// <summary>The unit that was given for the amounts.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Currency { get; init; }

    /// <summary>The type of the game.</summary>
    public required string Type { get; init; }

    /// <summary>Whether shares are paid or received.</summary>
    public required Sense Sense { get; init; }

    /// <summary>The players' names.</summary>
    public required IReadOnlyList<string> Players { get; init; }

    /// <summary>Each player's value alone; null for one that the game does not give.</summary>
    public required IReadOnlyList<double?> Standalone { get; init; }

    /// <summary>v(N), the amount to share.</summary>
    public required double Total { get; init; }

    /// <summary>Proven bounds on the least core value.</summary>
    public required Bounds LeastCore { get; init; }

    /// <summary>How much of the least core value is proven.</summary>
    public required Status Status { get; init; }

    /// <summary>The limit that cut any part short; else why the search for the least core value ended.</summary>
    public required StopCause StoppedBy { get; init; }

    /// <summary>Whether some split leaves no coalition better off alone.</summary>
    public required CoreState Core { get; init; }

    /// <summary>True if the upper bounds rest on assumeStructured, which could not be checked.</summary>
    public bool AssumesStructure { get; init; }

    /// <summary>The penalty in which leastCore and each upperBound are counted.</summary>
    public required Penalty Penalty { get; init; }

    /// <summary>The restriction that the least core, the nucleolus and equalProfit keep.</summary>
    public required Allocations Allocations { get; init; }

    /// <summary>The unit of each result's rounded shares, if one was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? RoundTo { get; init; }

    /// <summary>The groups that join as one, if any were given. The rule shapley is then Owen's value.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<IReadOnlyList<string>>? Groups { get; init; }

    /// <summary>The shares for the bill: the nucleolus where it can be had. It need not be among the results.</summary>
    public required SharingBody Recommended { get; init; }

    /// <summary>The rules in the order asked for, then the proposals, then the keys.</summary>
    public required IReadOnlyList<SharingBody> Results { get; init; }

    /// <summary>Anything that the caller should know, such as how a file was read.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>How the file was read, if the game came from one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FileReading? Reading { get; init; }

    /// <summary>The work done.</summary>
    public required SolveStats Stats { get; init; }

    Bounds IShareAnswer.Bounds => LeastCore;

    public string ToHtml() => new Statement(this).ToHtml();

    /// <summary>A column a result, rounded if that was asked for. One without shares is empty, with its reason in the notes.</summary>
    public ShareSheet ToSheet()
    {
        IEnumerable<string> ofResults = Results.SelectMany(result => result.Remarks.Select(remark => $"{result.Name}: {remark}"));
        ShareSheet sheet = new ShareSheet(Players, [.. Notes ?? [], .. ofResults]).Add("standalone", player => Standalone[player]);
        foreach (SharingBody result in Results)
            sheet.Add(result.Name, player => (result.Rounded?.Allocation ?? result.Allocation)?[player]);
        return sheet;
    }
}
