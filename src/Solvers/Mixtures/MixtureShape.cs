namespace LeastCore.Solvers.Mixtures;

/// <summary>The shape of a mixture of equal weights.</summary>
/// <param name="Cover">How many of the coalitions hold each player.</param>
/// <param name="Size">The number of coalitions.</param>
internal readonly record struct MixtureShape(int Cover, int Size)
{
    /// <summary>The most names in a certificate that has a choice; more would take longer to check and send than to find.</summary>
    public const int MostMembers = 3_000_000;

    /// <summary>The t of the certificate.</summary>
    public double Share => (double)Cover / Size;

    /// <summary>With the players in <see cref="Size"/> parts around a circle, every run of <see cref="Cover"/> neighbours.</summary>
    public bool[][] Runs(int playerCount, Func<int, int> partOf)
    {
        bool[][] runs = [.. Enumerable.Range(0, Size).Select(_ => new bool[playerCount])];
        for (int player = 0; player < playerCount; player++)
        {
            for (int step = 0, part = partOf(player); step < Cover; step++)
                runs[(part + step) % Size][player] = true;
        }

        return runs;
    }

    /// <summary>Offers what such coalitions prove, and returns the proper ones. Leaving out ∅ and N keeps the cover even.</summary>
    public static Coalition[] Offer(Run run, bool[][] mixture)
    {
        Coalition[] proper = [.. mixture.Select(flags => Coalition.FromFlags(flags)).Where(set => set.IsProper(run.PlayerCount))];
        if (proper.Length > 0)
            run.OfferLower(Certificate.Evenly(run.Rules, proper));
        return proper;
    }
}
