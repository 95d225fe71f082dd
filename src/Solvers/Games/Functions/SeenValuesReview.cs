using LeastCore.Solvers.Engine.CuttingPlanes;

namespace LeastCore.Solvers.Games.Functions;

/// <summary>Holds a run's upper bound against every value that the source gave, and withdraws it if what it rests on is false.</summary>
internal sealed class SeenValuesReview(Run run, FunctionGame game, StructureWatch watch)
{
    private readonly ProofBasis? _basis = run.Best?.Proof?.Basis;

    private StructureReport Structure => run.Model.Structure;

    public void Run()
    {
        // The search for a witness asks for more values, so the list is copied.
        foreach (Coalition seen in game.Seen.ToArray())
            watch.ObserveValue(seen, run.Model.SingletonCosts);
        bool isOnTrust = _basis == ProofBasis.Source || (_basis != ProofBasis.Direct && Structure.Basis == StructureBasis.Assumed);
        if (isOnTrust && run.Upper is { } upper)
            CheckBound(upper);
        if (game.AssumeStructured && Structure.Holds == false)
            ReportContradiction();
    }

    private void CheckBound(Fraction upper)
    {
        double size = Floats.SumOfSizes(run.Best!.Shares) + game.Precision.Magnitude;
        double excess = GreatestExcess(Exact.Nearest(upper), size);
        if (excess <= 0 && !(run.Lower > upper))
            return;
        if (_basis != ProofBasis.Source)
        {
            watch.Contradict(() => null);
            return;
        }

        if (excess > SourceOracle.Tolerance(size))
            throw game.Source.Failure("gave an upperBound that the values it gave later refute");
        Candidate widened = run.Best with { Upper = Exact.Max(run.Lower!.Value, upper + Exact.Binary(Math.Max(0, excess))) };
        run.WithdrawUpper();
        run.OfferUpper(widened);
    }

    /// <summary>By how much the worst coalition seen needs a higher penalty than z, beyond the rounding of numbers of this size.</summary>
    private double GreatestExcess(double z, double size)
    {
        IEnumerable<Row> rows = game.Seen.Where(seen => seen.IsProper(game.PlayerCount)).Select(seen => Row.Stability(run.Rules, seen));
        return rows.Max(row => (row.Violation(run.Best!.Shares, z) - Floats.Error(8, size + Math.Abs(row.Share * z))) / row.Share);
    }

    private void ReportContradiction()
    {
        if (run.Options.RequireStructure)
            Preconditions.RequireStructure(run.Model, run.Budget, "options.requireStructure", "requireStructure");
        if (_basis is not (ProofBasis.Direct or ProofBasis.Source))
            run.WithdrawUpper();
        string witness = Structure.Witness is { } found ? $": {found.Describe(game.Names)}" : "";
        string outcome = run.Upper is null ? "The upper bound was withdrawn." : "The upper bound does not rest on it.";
        run.Notes.Add($"The values seen contradict assumeStructured{witness}. {outcome}");
    }
}
