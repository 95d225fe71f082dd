namespace LeastCore.Solvers.Tasks.Analyses;

/// <summary>A game's properties: checked in full where it has a table, else as far as its type and a search for witnesses tell.</summary>
internal static class AnalysisTask
{
    public static GameAnalysis Solve(GameModel model, SolveOptions options, Budget budget)
    {
        var analysis = new GameAnalysis();
        if (model.IsMonotoneByConstruction)
            analysis.Monotone = new(true, StructureBasis.ByConstruction);
        if (model.Structure is { Holds: true, Basis: StructureBasis.ByConstruction })
            SetModularity(analysis, model.Game.Sign, new(true, StructureBasis.ByConstruction));
        budget.Attempt(() =>
        {
            if (model.CanTabulate)
                CheckTable(analysis, model.Table(budget), budget);
            else if (model.Game.KnowsEveryValue)
                new WitnessSearch(model, analysis, budget).Run(options.Seed);
        });
        return analysis;
    }

    /// <summary>Records whether sign · v is supermodular; if it is, it is superadditive too.</summary>
    public static void SetModularity(GameAnalysis analysis, int sign, Property<StructureWitness> finding)
    {
        if (sign > 0)
            analysis.Supermodular = finding;
        else
            analysis.Submodular = finding;
        if (finding.Holds == true)
            SetAdditivity(analysis, sign, new(true, finding.Basis));
    }

    public static void SetAdditivity(GameAnalysis analysis, int sign, Property<PairWitness> finding)
    {
        if (sign > 0)
            analysis.Superadditive = finding;
        else
            analysis.Subadditive = finding;
    }

    private static void CheckTable(GameAnalysis analysis, Table table, Budget budget)
    {
        int[] signs = [1, -1];
        foreach (int sign in signs.Where(sign => (sign > 0 ? analysis.Supermodular : analysis.Submodular).Holds is null))
            SetModularity(analysis, sign, Property<StructureWitness>.Checked(StructureCheck.Run(table, sign, budget).Witness));
        if (analysis.Monotone.Holds is null)
            analysis.Monotone = Property<PairWitness>.Checked(PairCheck.FindFall(table, budget));

        // A lone player joining shows most failures at once; only a property that may hold is worth all 3^n pairs.
        foreach (bool allPairs in new[] { false, true })
        {
            foreach (int sign in signs.Where(sign => (sign > 0 ? analysis.Superadditive : analysis.Subadditive).Holds is null))
            {
                PairWitness? witness = allPairs
                    ? PairCheck.FindAmongAllPairs(table, sign, budget)
                    : PairCheck.FindWithOnePlayer(table, sign, budget);
                if (allPairs || witness is not null)
                    SetAdditivity(analysis, sign, Property<PairWitness>.Checked(witness));
            }
        }
    }
}
