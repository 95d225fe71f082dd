using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks.Checks;

/// <summary>A game whose properties are wanted.</summary>
internal sealed record AnalysisRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new("analyseGame", "/v1/games/analysis", typeof(AnalysisRequest), typeof(AnalysisResponse))
    {
        Summary = "Whether the values are supermodular, submodular, monotone, superadditive or subadditive",
    };

    public override object Answer(Game game, SolveControl control)
    {
        GameAnalysis found = GameSolver.Analyse(game, Options, control);
        return new AnalysisResponse(
            Modularity(found.Supermodular),
            Modularity(found.Submodular),
            Pair(found.Monotone),
            Pair(found.Superadditive),
            Pair(found.Subadditive));

        StructureBody Modularity(Property<StructureWitness> property) =>
            StructureBody.Of(property.Holds, property.Basis, property.Witness, game.Names);

        PropertyBody Pair(Property<PairWitness> property) =>
            new(property.Holds, property.Basis, property.Witness is { } witness ? PairWitnessBody.Of(witness, game.Names) : null);
    }
}

/// <summary>Properties of the values as given, whether they are costs or profits.</summary>
/// <param name="Supermodular">No player adds less to a larger coalition.</param>
/// <param name="Submodular">No player adds more to a larger coalition.</param>
/// <param name="Monotone">No player lowers a coalition's value by joining.</param>
/// <param name="Superadditive">Two disjoint coalitions are never worth less together than apart.</param>
/// <param name="Subadditive">Two disjoint coalitions are never worth more together than apart.</param>
internal sealed record AnalysisResponse(
    StructureBody Supermodular, StructureBody Submodular, PropertyBody Monotone, PropertyBody Superadditive, PropertyBody Subadditive);

/// <summary>Whether a game has a property.</summary>
/// <param name="Holds">Null when that could not be decided, or not in time.</param>
/// <param name="Basis">What the statement rests on.</param>
/// <param name="Witness">Where the property fails, when it does.</param>
internal sealed record PropertyBody(bool? Holds, StructureBasis Basis, PairWitnessBody? Witness);

/// <summary>Two disjoint coalitions whose values break a property.</summary>
/// <param name="S">The first coalition.</param>
/// <param name="T">The second; against monotonicity, the player whose joining lowers the value of S.</param>
/// <param name="ValueOfS">v(S).</param>
/// <param name="ValueOfT">v(T).</param>
/// <param name="ValueOfUnion">The value of the two together.</param>
/// <param name="Explanation">The same in words.</param>
internal sealed record PairWitnessBody(
    IEnumerable<string> S, IEnumerable<string> T, double ValueOfS, double ValueOfT, double ValueOfUnion, string Explanation)
{
    public static PairWitnessBody Of(PairWitness pair, PlayerList players) => new(
        players.NamesOf(pair.S),
        players.NamesOf(pair.T),
        pair.ValueOfS,
        pair.ValueOfT,
        pair.ValueOfUnion,
        $"{players.Describe(pair.S)} has {pair.ValueOfS} and {players.Describe(pair.T)} has {pair.ValueOfT}, "
        + $"but together they have {pair.ValueOfUnion}.");
}
