using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Games.Matroids;

/// <summary>Matroid profit games (Section 4), whose exact oracle takes one run of the greedy algorithm.</summary>
internal sealed class MatroidModel(MatroidGame game) : GameModel(game, StructureReport.ByConstruction)
{
    /// <summary>Past this size a few dense rows a player make the first program too large.</summary>
    private const int MostPlayersWithFirstRows = 500;

    public override bool IsMonotoneByConstruction => true;

    public override IReadOnlyDictionary<Method, Action<Run>> OwnMethods => game.Matroid.HasPolytopeLedger
        ? new Dictionary<Method, Action<Run>> { [Method.Parametric] = SolveAuto }
        : base.OwnMethods;

    public override bool OwnMethodsMeet(Allocations restriction) =>
        restriction == Allocations.NonNegative && game.Matroid.HasPolytopeLedger;

    public override IOracle ExactOracle(Budget budget) => new MatroidOracle(game);

    public override IOracle OracleOutside(CoalitionSpan span, Rules rules, Budget budget) => new MatroidOracle(game, span);

    /// <summary>A smaller game's parametric search ends with a cutting plane of its own, and its programs are quick anyway.</summary>
    public override IEnumerable<Coalition> PromisingCoalitions(Budget budget) =>
        game.Matroid.HasPolytopeLedger && PlayerCount is > ParametricSearch.MostListedPlayers and <= MostPlayersWithFirstRows
            ? TightCoalitions.Draw(this, game, budget)
            : [];

    public override void SolveAuto(Run run)
    {
        if (game.Matroid.HasPolytopeLedger)
        {
            run.Method = Method.Parametric.WireName();
            run.Oracle = Oracle.Exact.WireName();
            run.Promise = new Guarantee(1);
            ParametricSearch.Start(run, game).Solve();
            return;
        }

        run.Method = Method.CuttingPlane.WireName();
        OfferQuickBounds(run);
        const int most = CuttingPlaneMethod.MostPlayers;
        if (PlayerCount <= most)
            CuttingPlaneMethod.Solve(run);
        else
            run.Notes.Add($"Only the first bounds were found: the cutting plane for linear matroids is limited to {most} players.");
    }

    public override void OfferQuickBounds(Run run)
    {
        if (run.Rules is { Penalty: Penalty.Uniform, Allocations: Allocations.Free or Allocations.NonNegative })
            ParametricSearch.Start(run, game).OfferFirstBounds();
        else
            QuickBounds.FromSingletons(run);
    }

    /// <summary>
    /// A coalition's best basis is that of the rest plus, if it fits, the lightest member.
    /// So only independent sets with one more player are ever tested.
    /// </summary>
    protected override double[] Tabulate(Budget budget)
    {
        double[] values = new double[1 << PlayerCount];
        int[] basis = new int[values.Length];
        int[] lightestFirst = [.. Enumerable.Reverse(game.ByWeight)];
        for (int mask = 1; mask < values.Length; mask++)
        {
            budget.Check(mask);
            int k = 0;
            while ((mask & (1 << lightestFirst[k])) == 0)
                k++;
            int lightest = lightestFirst[k];
            int rest = mask ^ (1 << lightest);
            int grown = basis[rest] | (1 << lightest);
            bool fits = grown == mask ? IsIndependent(Coalition.FromMask(mask)) : basis[grown] == grown;
            basis[mask] = fits ? grown : basis[rest];
            values[mask] = fits ? values[rest] + game.Weights[lightest] : values[rest];
        }

        budget.CountEvaluations(values.Length);
        return values;
    }

    private bool IsIndependent(Coalition set) => game.Matroid.Greedy(set.Members).Count == set.Count;
}
