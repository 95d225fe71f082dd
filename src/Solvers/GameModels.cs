using LeastCore.Solvers.Congestion;
using LeastCore.Solvers.Facilities;
using LeastCore.Solvers.Functions;
using LeastCore.Solvers.Matroids;
using LeastCore.Solvers.Pairwise;
using LeastCore.Solvers.Samples;
using LeastCore.Solvers.Scheduling;
using LeastCore.Solvers.Tables;
using LeastCore.Solvers.Voting;

namespace LeastCore.Solvers;

/// <summary>The one place where the solvers learn of a type of game.</summary>
internal static class GameModels
{
    public static GameModel For(Game game, SolveOptions options, Budget budget) => game switch
    {
        TableGame table => new TableModel(table),
        SchedulingGame jobs => new SchedulingModel(jobs),
        MatroidGame matroid => new MatroidModel(matroid),
        CongestionGame congestion => new CongestionModel(congestion),
        PairwiseGame pairwise => new PairwiseModel(pairwise),
        FacilityGame facility => new FacilityModel(facility),
        VotingGame voting => new VotingModel(voting),
        SampledGame sampled => new SampledModel(sampled, options, budget),
        FunctionGame function => FunctionModel.For(function, options, budget),
        _ => throw new NotSupportedException($"No model is registered for {game.GetType().Name}."),
    };
}
