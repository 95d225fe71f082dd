namespace LeastCore.Api.LeastCores;

/// <summary>Whether costs are supermodular, or profits submodular.</summary>
/// <param name="Holds">Null when that is not known.</param>
/// <param name="Basis">What the statement rests on.</param>
/// <param name="Witness">Where structure fails, when it does.</param>
internal sealed record StructureBody(bool? Holds, StructureBasis Basis, WitnessBody? Witness);
