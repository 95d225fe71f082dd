namespace LeastCore.Api.Common.Problems;

/// <summary>Four values that break inequality (1.2), which compares what j adds to S with what it adds once k has joined.</summary>
/// <param name="S">A coalition without j and k.</param>
/// <param name="J">The player whose marginal value moves the wrong way.</param>
/// <param name="K">The player whose joining moves it.</param>
/// <param name="ValueOfS">v(S).</param>
/// <param name="ValueWithJ">v(S + j).</param>
/// <param name="ValueWithK">v(S + k).</param>
/// <param name="ValueWithBoth">v(S + j + k).</param>
/// <param name="Explanation">The same in words.</param>
internal sealed record WitnessBody(
    IEnumerable<string> S,
    string J,
    string K,
    double ValueOfS,
    double ValueWithJ,
    double ValueWithK,
    double ValueWithBoth,
    string Explanation)
{
    public static WitnessBody Of(StructureWitness witness, PlayerList players) => new(
        players.NamesOf(witness.S),
        players[witness.J],
        players[witness.K],
        witness.ValueOfS,
        witness.ValueWithJ,
        witness.ValueWithK,
        witness.ValueWithBoth,
        $"{witness.Describe(players)}.");
}
