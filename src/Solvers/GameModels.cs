using LeastCore.Solvers.Games.Airports;
using LeastCore.Solvers.Games.Assignments;
using LeastCore.Solvers.Games.Claimants;
using LeastCore.Solvers.Games.Congestion;
using LeastCore.Solvers.Games.Energy;
using LeastCore.Solvers.Games.Facilities;
using LeastCore.Solvers.Games.Functions;
using LeastCore.Solvers.Games.Matroids;
using LeastCore.Solvers.Games.Networks;
using LeastCore.Solvers.Games.Pairwise;
using LeastCore.Solvers.Games.Programs;
using LeastCore.Solvers.Games.Samples;
using LeastCore.Solvers.Games.Scheduling;
using LeastCore.Solvers.Games.Tables;
using LeastCore.Solvers.Games.Voting;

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
        ClaimsGame claims => new ClaimsModel(claims),
        AirportGame airport => new AirportModel(airport),
        AssignmentGame market => new AssignmentModel(market),
        SampledGame sampled when sampled.ToTable() is { } complete => new TableModel(complete),
        SampledGame sampled => new SampledModel(sampled, options, budget),
        RoutingGame routing => new RoutingModel(routing, budget),
        SpanningTreeGame tree => new SpanningTreeModel(tree, budget),
        FunctionGame function => FunctionModel.For(function, options, budget),
        ProgramGame program => ProgramModel.For(program, budget),
        EnergyGame energy => EnergyModel.For(energy, options, budget),
        _ => throw new NotSupportedException($"No model is listed for {game.GetType().Name}."),
    };
}
