namespace LeastCore.Solvers.Mixtures;

/// <summary>Raises the lower bound with mixtures of equal weights, trying the shapes that the relaxation says could close most of the gap.</summary>
internal static class MixtureSearch
{
    /// <summary>One attempt reads about this many input numbers.</summary>
    private const long AttemptWork = 20_000_000;

    private const long LargestSweep = 100_000_000;
    private const long LargestState = 8_000_000;
    private const int MostSweeps = 400;
    private const int MostCover = 48;
    private const int Chains = 2;
    private const int Patience = 3;

    /// <summary>The best small ring, with the players dealt round it in turn.</summary>
    public static void OfferQuickly(Run run, RelaxedModel model)
    {
        Ring ring = Shapes(model).Where(shape => shape.Cover <= 2 && shape.Size <= 16).Append(new Ring(1, 2)).MaxBy(shape => model.Ceiling(shape.Share));
        Ring.Offer(run, ring.Runs(run.PlayerCount, player => player % ring.Size));
    }

    /// <summary>Returns the coalitions that it met, if asked to keep them.</summary>
    public static List<Coalition> Tighten(Run run, RelaxedModel model, bool keep)
    {
        List<(Ring Shape, double Ceiling)> untried = [.. Shapes(model).Select(shape => (shape, model.Ceiling(shape.Share)))];
        List<Coalition> met = [];
        for (int attempt = 0, failures = 0; failures < Patience && !run.IsOptimal; attempt++)
        {
            (double lower, double upper) = (run.Bounds!.Lower, run.Bounds.Upper!.Value);
            untried.RemoveAll(entry => entry.Ceiling <= lower + (0.02 * (upper - lower)));
            if (untried.Count == 0)
                break;

            // Small shapes are quick and easy to balance, so take the first that can do almost as well as any.
            double highest = untried.Max(entry => entry.Ceiling);
            int next = untried.FindIndex(entry => entry.Ceiling >= highest - (0.25 * (highest - lower)));
            foreach (bool[][] mixture in Attempt(run, model, untried[next].Shape, attempt))
                met.AddRange(Ring.Offer(run, mixture).Where(_ => keep));
            untried.RemoveAt(next);
            failures = run.Bounds.Lower - lower > 0.05 * (upper - lower) ? 0 : failures + 1;
        }

        return met;
    }

    private static bool[][][] Attempt(Run run, RelaxedModel model, Ring ring, int attempt)
    {
        int sweeps = (int)Math.Clamp(AttemptWork / (ring.Size * model.SweepWork), 2, Math.Min(MostSweeps, 4 * run.PlayerCount));
        bool[][][] mixtures = new bool[sweeps > 8 ? Chains : 1][][];
        run.Budget.CountIteration();
        run.Budget.For(mixtures.Length, chain =>
        {
            mixtures[chain] = ring.Runs(run.PlayerCount, player => player % ring.Size);
            Mixture.Improve(model, mixtures[chain], sweeps, Seeds.Random(run.Options.Seed, (attempt * Chains) + chain), run.Budget);
        });
        return mixtures;
    }

    /// <summary>The shapes on either side of the best cover that fit in time and memory, the smallest first.</summary>
    private static IEnumerable<Ring> Shapes(RelaxedModel model)
    {
        (int n, double best) = (model.PlayerCount, model.BestCover);
        long largest = Math.Max(2, Math.Min(Math.Min(4L * n, LargestSweep / model.SweepWork), LargestState / (n + model.ColumnCount)));
        return Enumerable.Range(2, (int)largest - 1)
            .SelectMany(size => new[] { new Ring((int)(best * size), size), new Ring((int)(best * size) + 1, size) })
            .Where(ring => ring.Cover > 0 && ring.Cover < ring.Size && ring.Cover <= Math.Clamp(Ring.MostMembers / n, 1, MostCover))
            .Where(ring => ring.Size <= 128 || ring.Cover == 1);
    }
}
