namespace LeastCore.Domain.Results;

/// <summary>What a statement on structure rests on.</summary>
public enum StructureBasis
{
    /// <summary>Nothing was established.</summary>
    Unknown,

    /// <summary>The values were checked.</summary>
    Checked,

    /// <summary>Every game of this type has it.</summary>
    ByConstruction,

    /// <summary>The caller said so.</summary>
    Assumed,
}

/// <summary>Whether costs are supermodular, or profits submodular.</summary>
/// <param name="Holds">Null when that is not known.</param>
/// <param name="Basis">What the statement rests on.</param>
/// <param name="Witness">Where structure fails, when it does.</param>
public sealed record StructureReport(bool? Holds, StructureBasis Basis, StructureWitness? Witness = null)
{
    internal static StructureReport ByConstruction { get; } = new(true, StructureBasis.ByConstruction);

    internal static StructureReport Unknown { get; } = new(null, StructureBasis.Unknown);

    /// <summary>The most by which inequality (1.2) may fail through rounding noise that was forgiven.</summary>
    internal double Defect { get; init; }
}

/// <summary>Four values that break inequality (1.2), which compares what j adds to S with what it adds once k has joined.</summary>
/// <param name="S">A coalition without j and k.</param>
/// <param name="J">The player whose marginal value moves the wrong way.</param>
/// <param name="K">The player whose joining moves it.</param>
/// <param name="ValueOfS">v(S).</param>
/// <param name="ValueWithJ">v(S + j).</param>
/// <param name="ValueWithK">v(S + k).</param>
/// <param name="ValueWithBoth">v(S + j + k).</param>
public sealed record StructureWitness(
    Coalition S, int J, int K, double ValueOfS, double ValueWithJ, double ValueWithK, double ValueWithBoth)
{
    internal static StructureWitness At(Game game, Coalition s, int j, int k)
    {
        return new StructureWitness(s, j, k, With(), With(j), With(k), With(j, k));

        double With(params int[] joining) => Exact.Nearest(game.ExactValue(Coalition.Of([.. s.Members, .. joining])));
    }

    internal string Describe(PlayerList players) =>
        $"{Require.Quote(players[J])} takes {players.Describe(S)} from {ValueOfS} to {ValueWithJ}, "
        + $"but from {ValueWithK} to {ValueWithBoth} once {Require.Quote(players[K])} has joined";
}
