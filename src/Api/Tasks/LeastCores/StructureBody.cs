namespace LeastCore.Api.Tasks.LeastCores;

/// <summary>Whether costs are supermodular, or profits submodular.</summary>
/// <param name="Holds">Null when that is not known.</param>
/// <param name="Basis">What the statement rests on.</param>
/// <param name="Witness">Where structure fails, when it does.</param>
internal sealed record StructureBody(bool? Holds, StructureBasis Basis, WitnessBody? Witness)
{
    public static StructureBody Of(bool? holds, StructureBasis basis, StructureWitness? witness, PlayerList players) =>
        new(holds, basis, witness is null ? null : WitnessBody.Of(witness, players));
}
