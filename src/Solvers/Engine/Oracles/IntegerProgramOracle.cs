using LeastCore.Solvers.LinearPrograms;

namespace LeastCore.Solvers.Engine.Oracles;

/// <summary>An oracle that solves an integer program. Its bound is the program's, so it holds even at the limit on work.</summary>
/// <param name="game">A profit game.</param>
/// <param name="addProfit">
/// Given a program whose first choices are the players, adds choices that gain a factor times the chosen coalition's value.
/// </param>
/// <param name="work">The limit on one search, in about seconds.</param>
internal sealed class IntegerProgramOracle(Game game, Action<IntegerProgram, double> addProfit, double work = 1e6) : IOracle
{
    public string Name => Oracle.Exact.WireName();

    public UpperProof Proof => UpperProof.Direct("integerProgram");

    public Guarantee? Guarantee => new(1);

    public OracleAnswer Search(Query query, Budget budget)
    {
        var program = new IntegerProgram();
        int[] players = Array.ConvertAll(query.Prices, program.AddChoice);
        program.AddRow(1, [.. players.Select(player => (player, 1L))]);
        program.AddRow(1 - players.Length, [.. players.Select(player => (player, -1L))]);
        addProfit(program, query.CostFactor);
        (bool[]? values, double bound) = program.Maximise(work, budget);

        Coalition best = values is null ? Coalition.Single(0) : Coalition.FromFlags(values.AsSpan(..players.Length));
        double rounding = Floats.Error(4, Math.Abs(query.CostFactor) * game.Precision.Magnitude) + Floats.Error(1, Math.Abs(bound));
        return new OracleAnswer([query.Score(game, best)], bound + rounding);
    }
}
