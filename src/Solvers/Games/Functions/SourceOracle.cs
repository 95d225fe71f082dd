namespace LeastCore.Solvers.Games.Functions;

/// <summary>The source's own search. Its bound is taken on trust, unless a value that it has given refutes it.</summary>
internal sealed class SourceOracle(FunctionGame game) : IOracle
{
    private const int MostFound = 256;

    public string Name => UpperProof.Source.Name;

    public UpperProof Proof => UpperProof.Source;

    public Guarantee? Guarantee => null;

    public OracleAnswer Search(Query query, Budget budget)
    {
        // Costs are scaled by a positive factor, which comes to the same as scaling the allocation.
        double factor = query.CostFactor > 0 ? query.CostFactor : 1;
        Separation reply = game.Source.Separate!(Floats.Times(game.Sign / factor, query.Prices), budget.Token);
        (Coalition Members, double Value)[] proper = [.. reply.Coalitions.Where(entry => entry.Members.IsProper(game.PlayerCount))];
        foreach ((Coalition members, double value) in proper)
            game.Record(members, value);
        budget.CountEvaluations(proper.Length);

        Scored[] found =
        [
            .. proper.Select(entry => entry.Members).Concat(Enumerable.Range(0, game.PlayerCount).Select(Coalition.Single)).Distinct()
                .Select(members => new Scored(members, Floats.Sum(query.Prices, members) - (query.CostFactor * game.Cost(members))))
                .OrderByDescending(scored => scored.Score).Take(MostFound),
        ];
        if (reply.UpperBound is not { } claimed || query.CostFactor <= 0)
            return new OracleAnswer(found, double.PositiveInfinity);

        double size = Floats.SumOfSizes(query.Prices) + (factor * game.Precision.Magnitude);
        if (found[0].Score > (factor * claimed) + Tolerance(size))
        {
            throw game.Source.Failure(
                $"gave {claimed} as its upperBound, although {game.Names.Describe(found[0].Coalition)} "
                + $"has a dissatisfaction of {found[0].Score / factor}");
        }

        return new OracleAnswer(found, Math.Max(found[0].Score, factor * claimed) + Floats.Error(game.PlayerCount + 8, size));
    }

    /// <summary>How far a source's own solver may miss before its word counts as false.</summary>
    public static double Tolerance(double size) => 1e-6 * size;
}
