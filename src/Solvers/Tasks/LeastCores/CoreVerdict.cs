using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>Whether the core of the unrestricted game is empty, which is whether its least core value is above 0.</summary>
internal static class CoreVerdict
{
    /// <summary>The sign of z* is the same under every penalty, but a restriction can raise it above 0 with the core not empty.</summary>
    public static CoreState Decide(Run run) => FromBounds(run, run.Notes) ?? FromPlainRun(run);

    /// <summary>Null if a restriction has a part in the lower bound, so that it says nothing of the core.</summary>
    private static CoreState? FromBounds(Run run, List<string> notes)
    {
        // The core lies within the individually rational allocations, so that restriction cannot make it seem empty.
        bool isUnrestricted = run.Certificate!.Restrictions.Count == 0 || run.Rules.Allocations == Allocations.IndividuallyRational;
        Fraction tolerance = Exact.Binary(run.Tolerance ?? 0);

        // A certificate is exact unless the values themselves come from a solver.
        Fraction lowerError = run.Game.Precision.SolverTolerance is null ? Fraction.Zero : tolerance;
        if (isUnrestricted && run.Lower > lowerError)
            return CoreState.Empty;
        if (run.Upper <= -tolerance || run.Model.HasCoreByConstruction)
            return CoreState.NonEmpty;
        if (run.Upper <= tolerance)
        {
            notes.Add("The value is 0 to within the solver's tolerance, and the core is called non-empty to within that tolerance.");
            return CoreState.NonEmpty;
        }

        if (!isUnrestricted)
            return null;
        return run.IsOptimal && ProvesCore(run) ? CoreState.NonEmpty : CoreState.Unknown;
    }

    private static bool ProvesCore(Run run)
    {
        bool isProven = false;
        run.Budget.Attempt(() => isProven = run.Model.ProvesCore(run.Budget));
        return isProven;
    }

    private static CoreState FromPlainRun(Run run)
    {
        var plain = new Run(run.Model, new SolveOptions { Seed = run.Options.Seed }, run.Budget);
        run.Budget.Attempt(() =>
        {
            run.Model.OfferQuickBounds(plain);
            if (plain.Certificate is null || FromBounds(plain, notes: []) == CoreState.Unknown)
                MethodChoice.Solve(plain);
        });
        if (plain.Certificate is null)
            return CoreState.Unknown;
        run.Model.Review(plain);
        return FromBounds(plain, run.Notes) ?? CoreState.Unknown;
    }
}
