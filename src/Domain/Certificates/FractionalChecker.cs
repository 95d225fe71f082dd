using LeastCore.Domain.Matroids;

namespace LeastCore.Domain.Certificates;

/// <summary>
/// Checks a matroid game's compact certificate. A y in the matroid polytope is a mixture of independent sets; padding those until every
/// player is covered t lowers no value, so the mean dissatisfaction under any allocation is at least w · y − t · v(N).
/// </summary>
internal static class FractionalChecker
{
    /// <summary>Keeps every scaled capacity within 63 bits.</summary>
    private const long LargestDenominator = 1L << 35;

    /// <summary>Without a ledger, every subset's rank is tested.</summary>
    private const int MostEnumeratedPlayers = 16;

    public static CertificateCheck Check(MatroidGame game, FractionalCertificate certificate, CancellationToken cancellation)
    {
        (long unit, long cover, long[] y) = certificate;
        if (y.Length != game.PlayerCount)
            return CertificateCheck.Refuted($"The certificate has {y.Length} shares for {game.PlayerCount} players.");
        if (unit < 1 || cover < 0 || cover > unit)
            return CertificateCheck.Refuted($"The cover {cover} / {unit} is not between 0 and 1.");
        int stray = Array.FindIndex(y, share => share < 0 || share > cover);
        if (stray >= 0)
        {
            string name = Require.Quote(game.Names[stray]);
            return CertificateCheck.Refuted($"The share {y[stray]} of {name} is not between 0 and the cover, {cover}.");
        }

        if (FindObstacle(game, unit) is { } obstacle)
            return new CertificateCheck(null, Undecided: obstacle);
        Coalition? overfull = game.Matroid.HasPolytopeLedger
            ? OverfullByLedger(game, y, unit, cancellation)
            : OverfullByRanks(game, y, unit, cancellation);
        if (overfull is not null)
        {
            return CertificateCheck.Refuted(
                $"The shares of {game.Names.Describe(overfull)} add up to {Sum(y, overfull)} / {unit}, "
                + $"above their rank of {Rank(game, overfull, cancellation)}: outside the matroid polytope.");
        }

        var weight = new Fraction(game.ScaledSum(y.Select((share, player) => (player, share))), game.ScaledWeights.Unit);
        return new CertificateCheck((weight + (cover * game.GrandCost)) / unit);
    }

    /// <summary>Why the polytope cannot be checked, or null.</summary>
    private static string? FindObstacle(MatroidGame game, long unit)
    {
        if (unit > LargestDenominator)
            return $"Denominators above {LargestDenominator} are not checked.";
        if (!game.Matroid.HasPolytopeLedger && game.PlayerCount > MostEnumeratedPlayers)
            return $"The polytope of a linear matroid is checked only up to {MostEnumeratedPlayers} players.";
        return null;
    }

    private static Coalition? OverfullByLedger(MatroidGame game, long[] y, long unit, CancellationToken cancellation)
    {
        Ledger ledger = game.Matroid.Open(unit);
        foreach (int player in game.ByWeight)
        {
            cancellation.ThrowIfCancellationRequested();
            if (y[player] > 0 && ledger.Take(player, y[player]) < y[player])
                return Coalition.FromFlags(Array.ConvertAll(ledger.TightSteps(), step => step != Ledger.Never));
        }

        return null;
    }

    private static Coalition? OverfullByRanks(MatroidGame game, long[] y, long unit, CancellationToken cancellation) =>
        Enumerable.Range(1, (1 << y.Length) - 1).Select(Coalition.FromMask)
            .FirstOrDefault(set => Sum(y, set) > unit * Rank(game, set, cancellation));

    private static int Rank(MatroidGame game, Coalition set, CancellationToken cancellation) =>
        game.Matroid.Greedy(set.Members, cancellation).Count;

    private static long Sum(long[] y, Coalition set) => set.Members.ToArray().Sum(player => y[player]);
}
