using LeastCore.Domain.Branching;

namespace LeastCore.Domain.Networks.Cuts;

/// <summary>
/// Edmonds's 2-matching inequalities for tours. For a handle of stops and an odd number t of links from it to other stops, the links
/// inside and those teeth number at most the handle's served stops plus (t − 1) / 2. The handles tried are the components of the
/// fractional links (Padberg and Hong, 1980).
/// </summary>
internal static class BlossomCuts
{
    private const double LeastViolation = 0.01;

    public static IEnumerable<Constraint> Find(NetworkColumns columns, Support support) =>
        support.Components(useBelow: 1 - Support.Negligible).Select(handle => CutOn(handle, columns, support)).OfType<Constraint>();

    private static Constraint? CutOn(List<int> handle, NetworkColumns columns, Support support)
    {
        if (handle.Count < 3)
            return null;
        (int Inner, int Outer)[] links = [.. handle.SelectMany(stop => support.Neighbours[stop].Select(other => (stop, other)))];
        (int Inner, int Outer)[] teeth = Array.FindAll(links, link => link.Outer != 0 && !handle.Contains(link.Outer));
        double inside = links.Where(link => handle.Contains(link.Outer)).Sum(link => support.Flow[link.Inner, link.Outer]);
        double used = inside + teeth.Sum(tooth => support.Use(tooth.Inner, tooth.Outer));
        int allowed = teeth.Length / 2;
        if (teeth.Length % 2 == 0 || used - handle.Sum(stop => support.Served[stop]) < allowed + LeastViolation)
            return null;

        IEnumerable<int> toothColumns = teeth.SelectMany(tooth => columns.Between([tooth.Inner], [tooth.Outer]));
        IEnumerable<(int, int)> counted = columns.From(handle, handle).Concat(toothColumns).Select(link => (link, 1));
        IEnumerable<(int, int)> served = handle.Select(stop => (NetworkColumns.Served(stop), -1));
        return new Constraint(SparseRow.Of(served.Concat(counted)), new(-handle.Count, allowed));
    }
}
