using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>The refusals of a game whose model gives a coalition no value.</summary>
internal static class ModelFaults
{
    private const string Path = "game.model";

    public static NotApplicableException Of(ModelOutcome outcome, Coalition coalition, PlayerList players)
    {
        string who = coalition.Count == 0 ? "the empty coalition (every switch at 0)" : $"the coalition {players.Describe(coalition)}";
        return outcome switch
        {
            ModelOutcome.Infeasible => new NotApplicableException(
                "infeasibleCoalition",
                Path,
                $"The model is infeasible for {who}. Every coalition needs a value: give it a way out, such as buying in at a price."),
            ModelOutcome.Unbounded => new NotApplicableException(
                "unboundedCoalition",
                Path,
                $"The model is unbounded for {who}. Look for a missing row or bound, or an objective with the wrong sense."),
            ModelOutcome.OutOfMemory => new NotApplicableException(
                "beyondReach",
                Path,
                $"The solver passed its {Budget.WorkingBytes >> 20} MB of memory on {who}. Give a smaller or tighter model."),
            _ => IllConditioned($"The solver's optimum for {who} does not stand a check against the model."),
        };
    }

    public static NotApplicableException IllConditioned(string finding) => new(
        "illConditioned",
        Path,
        $"{finding} Its numbers span too many powers of ten: lower the big coefficients, or change the units of the small ones.");
}
