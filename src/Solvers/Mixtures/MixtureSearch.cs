namespace LeastCore.Solvers.Mixtures;

/// <summary>
/// Raises the lower bound with mixtures of equal weights, trying the shapes that the relaxation says could close most of the gap.
/// </summary>
internal static class MixtureSearch
{
    /// <summary>One attempt reads about this many input numbers.</summary>
    private const long AttemptWork = 20_000_000;

    /// <summary>The most input numbers that one sweep over a mixture reads, and the most numbers that its marginals keep.</summary>
    private const long LargestSweep = 100_000_000;
    private const long LargestState = 8_000_000;

    private const int MostSweeps = 400;
    private const int MostCover = 48;
    private const int LargestQuickSize = 16;

    /// <summary>Past this size only partitions are tried.</summary>
    private const int LargestOverlappingSize = 128;

    private const int Chains = 2;
    private const int MostSweepsOfOneChain = 8;

    /// <summary>The search ends after this many attempts in a row that close less than <see cref="LeastProgress"/> of the gap.</summary>
    private const int Patience = 3;
    private const double LeastProgress = 0.05;

    /// <summary>A shape is tried only if its ceiling would close this part of the gap.</summary>
    private const double LeastPromise = 0.02;

    /// <summary>Small shapes are quick and easy to balance, so one is preferred that promises this much less than the best.</summary>
    private const double AllowedShortfall = 0.25;

    /// <summary>Offers the best small shape, with the players dealt to its parts in turn.</summary>
    public static void OfferQuickly(Run run, RelaxedModel model)
    {
        MixtureShape best = Shapes(model)
            .Where(shape => shape.Cover <= 2 && shape.Size <= LargestQuickSize)
            .Append(new MixtureShape(1, 2))
            .MaxBy(shape => model.Ceiling(shape.Share));
        MixtureShape.Offer(run, Dealt(best, run.PlayerCount));
    }

    /// <summary>Returns the coalitions that it met, if asked to keep them.</summary>
    public static List<Coalition> Tighten(Run run, RelaxedModel model, bool keep)
    {
        List<(MixtureShape Shape, double Ceiling)> untried = [.. Shapes(model).Select(shape => (shape, model.Ceiling(shape.Share)))];
        List<Coalition> met = [];
        for (int attempt = 0, failures = 0; failures < Patience && !run.IsOptimal; attempt++)
        {
            double lower = run.Bounds!.Lower;
            double gap = run.Bounds.Upper!.Value - lower;
            untried.RemoveAll(entry => entry.Ceiling <= lower + (LeastPromise * gap));
            if (untried.Count == 0)
                break;

            double highest = untried.Max(entry => entry.Ceiling);
            int next = untried.FindIndex(entry => entry.Ceiling >= highest - (AllowedShortfall * (highest - lower)));
            foreach (bool[][] mixture in Attempt(run, model, untried[next].Shape, attempt))
            {
                Coalition[] proper = MixtureShape.Offer(run, mixture);
                if (keep)
                    met.AddRange(proper);
            }

            untried.RemoveAt(next);
            failures = run.Bounds.Lower - lower > LeastProgress * gap ? 0 : failures + 1;
        }

        return met;
    }

    private static bool[][][] Attempt(Run run, RelaxedModel model, MixtureShape shape, int attempt)
    {
        int sweeps = (int)Math.Clamp(AttemptWork / (shape.Size * model.SweepWork), 2, Math.Min(MostSweeps, 4 * run.PlayerCount));
        bool[][][] mixtures = new bool[sweeps > MostSweepsOfOneChain ? Chains : 1][][];
        run.Budget.CountIteration();
        run.Budget.For(mixtures.Length, chain =>
        {
            mixtures[chain] = Dealt(shape, run.PlayerCount);
            Mixture.Improve(model, mixtures[chain], sweeps, Seeds.Random(run.Options.Seed, (attempt * Chains) + chain), run.Budget);
        });
        return mixtures;
    }

    private static bool[][] Dealt(MixtureShape shape, int playerCount) => shape.Runs(playerCount, player => player % shape.Size);

    /// <summary>The shapes on either side of the best cover that fit in time and memory, the smallest first.</summary>
    private static IEnumerable<MixtureShape> Shapes(RelaxedModel model)
    {
        int n = model.PlayerCount;
        double best = model.BestCover;
        long affordable = Math.Min(LargestSweep / model.SweepWork, LargestState / (n + model.ColumnCount));
        int largestSize = (int)Math.Clamp(affordable, 2, 4L * n);
        int largestCover = Math.Clamp(MixtureShape.MostMembers / n, 1, MostCover);
        return Enumerable.Range(2, largestSize - 1)
            .SelectMany(size => new[] { new MixtureShape((int)(best * size), size), new MixtureShape((int)(best * size) + 1, size) })
            .Where(shape => shape.Cover > 0 && shape.Cover < shape.Size && shape.Cover <= largestCover)
            .Where(shape => shape.Size <= LargestOverlappingSize || shape.Cover == 1);
    }
}
