using System.Reflection;

namespace LeastCore.Api.Tasks.Comparisons;

/// <summary>A game, and the ways to share it that are to be set side by side.</summary>
internal sealed record CompareRequest : SolveRequest
{
    private const int LongestCurrency = 12;

    internal static SolveTask Entry { get; } = new("compare", "/v1/compare", typeof(CompareRequest), typeof(CompareResponse))
    {
        Summary = "Ways to share side by side, with who would leave under each, and a recommended bill",
        Description = "Accept: text/csv gives a row a player and a column a rule. Accept: text/html gives a statement to print.",
        FileSummary = "Compare ways to share the game in a file",
        ExamplesFolder = "compare",
    };

    /// <summary>The rules to apply. Default: all nine.</summary>
    public IReadOnlyList<SharingRule>? Rules { get; init; }

    /// <summary>Your own splits by name, each with one share a player.</summary>
    public Dictionary<string, Shares>? Proposals { get; init; }

    /// <summary>Amounts by name, such as inhabitants or kWh. Each shares the total in proportion to its amounts.</summary>
    public Dictionary<string, Shares>? Keys { get; init; }

    /// <summary>The heading of the statement.</summary>
    public string? Title { get; init; }

    /// <summary>The unit of the statement's amounts, such as EUR or $.</summary>
    public string? Currency { get; init; }

    public override object Answer(Game game, SolveControl control)
    {
        if (Currency is { Length: > LongestCurrency })
            throw new InvalidInputException("currency", $"Found {Require.Quote(Currency)}; give at most {LongestCurrency} characters.");
        ComparisonResult result = GameSolver.Compare(game, PlanFor(game.Names), Options, control);
        return new CompareResponse
        {
            Title = NullIfBlank(Title),
            Currency = NullIfBlank(Currency),
            Type = Game.GetType().GetCustomAttribute<KindAttribute>()!.Name,
            Sense = game.Sense,
            Players = game.Players,
            Standalone = result.Standalone,
            Total = result.Total,
            LeastCore = result.LeastCore,
            Status = result.Status,
            StoppedBy = result.StoppedBy,
            Core = result.Core,
            AssumesStructure = result.Structure.Basis == StructureBasis.Assumed,
            Penalty = Options?.Penalty ?? Penalty.Uniform,
            Allocations = Options?.Allocations ?? Allocations.Free,
            RoundTo = Options?.RoundTo,
            Groups = Options?.Groups,
            Recommended = SharingBody.Of(result.Recommended, game.Names) with { Why = result.RecommendedBecause },
            Results = [.. result.Results.Select(one => SharingBody.Of(one, game.Names))],
            Notes = NotesWith(result.Notes),
            Reading = File?.Reading,
            Stats = result.Stats,
        };
    }

    private static string? NullIfBlank(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    private ComparisonPlan PlanFor(PlayerList players)
    {
        // A map that names one player becomes a list of all, so the size is checked first.
        ComparisonPlan.RequireRoom((Proposals?.Count ?? 0) + (Keys?.Count ?? 0), players.Count);
        var plan = new ComparisonPlan { Proposals = InOrder(Proposals, "proposals"), Keys = InOrder(Keys, "keys") };
        return Rules is null ? plan : plan with { Rules = Rules };

        Dictionary<string, IReadOnlyList<double>> InOrder(Dictionary<string, Shares>? given, string path) => (given ?? [])
            .ToDictionary(entry => entry.Key, IReadOnlyList<double> (entry) => entry.Value.InOrderOf(players, $"{path}.{entry.Key}"));
    }
}
