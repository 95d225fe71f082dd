namespace LeastCore.Domain.Results;

/// <summary>Whether a game has a property, with a witness when it has not.</summary>
internal sealed record Property<TWitness>(bool? Holds, StructureBasis Basis, TWitness? Witness = null)
    where TWitness : class
{
    public static Property<TWitness> Unknown { get; } = new(null, StructureBasis.Unknown);

    public static Property<TWitness> Checked(TWitness? witness) => new(witness is null, StructureBasis.Checked, witness);
}

/// <summary>Two disjoint coalitions, whose values and whose union's value break an inequality.</summary>
internal sealed record PairWitness(Coalition S, Coalition T, double ValueOfS, double ValueOfT, double ValueOfUnion)
{
    public static PairWitness At(Game game, Coalition s, Coalition t)
    {
        return new PairWitness(s, t, Of(s), Of(t), Of(Coalition.Of([.. s.Members, .. t.Members])));

        double Of(Coalition coalition) => coalition.Count == 0 ? 0 : Exact.Nearest(game.ExactValue(coalition));
    }
}

/// <summary>Properties of the values as given, whatever their sense.</summary>
internal sealed record GameAnalysis
{
    public Property<StructureWitness> Supermodular { get; set; } = Property<StructureWitness>.Unknown;

    public Property<StructureWitness> Submodular { get; set; } = Property<StructureWitness>.Unknown;

    public Property<PairWitness> Monotone { get; set; } = Property<PairWitness>.Unknown;

    public Property<PairWitness> Superadditive { get; set; } = Property<PairWitness>.Unknown;

    public Property<PairWitness> Subadditive { get; set; } = Property<PairWitness>.Unknown;
}
