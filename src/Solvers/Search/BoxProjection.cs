namespace LeastCore.Solvers.Search;

/// <summary>One share of a projection: where it would like to be, and its limits.</summary>
internal readonly record struct BoxedShare(Fraction Target, Fraction Least, Fraction? Most = null)
{
    public Fraction Shifted(Fraction shift) => Exact.Max(Least, Most is { } most ? Exact.Min(most, Target + shift) : Target + shift);
}

/// <summary>Of the shares that keep their limits and have a given total, those nearest to their targets are all shifted alike.</summary>
internal static class BoxProjection
{
    /// <summary>The shift that gives the total, which the upper limits must allow. Null if the lower ones alone pass it.</summary>
    public static Fraction? ShiftFor(IReadOnlyCollection<BoxedShare> shares, Fraction total)
    {
        Fraction missing = total - shares.Select(share => share.Least).Sum();
        if (missing.IsNegative)
            return null;

        // The sum grows with the shift, at a rate that is the number of shares between their limits.
        Fraction shift = Fraction.Zero;
        int moving = 0;
        foreach ((Fraction next, int change) in shares.SelectMany(Breakpoints).OrderBy(point => point.Shift))
        {
            Fraction growth = moving * (next - shift);
            if (growth > missing)
                break;
            missing -= growth;
            shift = next;
            moving += change;
        }

        return moving == 0 ? shift : shift + (missing / moving);
    }

    private static IEnumerable<(Fraction Shift, int Change)> Breakpoints(BoxedShare share)
    {
        yield return (share.Least - share.Target, 1);
        if (share.Most is { } most)
            yield return (most - share.Target, -1);
    }
}
