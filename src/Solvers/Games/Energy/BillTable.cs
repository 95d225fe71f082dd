using LeastCore.Domain.Games.Energy;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>Every coalition's bill, at one vector pass each: the slopes of the first few members and the rest are summed apart.</summary>
internal static class BillTable
{
    /// <summary>The slopes of all subsets of so many members stay in the processor's cache for a year of hours.</summary>
    private const int LowMembers = 4;

    private const int BlocksInTask = 16;

    /// <summary>Coalitions times periods: about three seconds of one core.</summary>
    private const long MostWork = 1L << 33;

    public static bool IsWithinReach(PooledBills bills) =>
        bills.MemberCount <= Table.MostTabulatedPlayers && (long)bills.PeriodCount << bills.MemberCount <= MostWork;

    public static double[] Fill(PooledBills bills, Budget budget)
    {
        int lowMembers = Math.Min(LowMembers, bills.MemberCount);
        double[][] lowSlopes = [.. Enumerable.Range(0, 1 << lowMembers).Select(mask => bills.SlopesOf(Coalition.FromMask(mask)))];
        double[] values = Table.SubsetSums<double>(bills.Shares);
        int blocks = values.Length >> lowMembers;
        budget.For((blocks + BlocksInTask - 1) / BlocksInTask, task =>
        {
            double[] highSlopes = new double[bills.PeriodCount];
            for (int block = task * BlocksInTask; block < Math.Min(blocks, (task + 1) * BlocksInTask); block++)
            {
                int highMask = block << lowMembers;
                Array.Clear(highSlopes);
                for (int rest = highMask; rest != 0; rest &= rest - 1)
                    PeriodSums.Add(highSlopes, bills.Slopes[BitOperations.TrailingZeroCount(rest)]);
                for (int lowMask = 0; lowMask < lowSlopes.Length; lowMask++)
                    values[highMask + lowMask] += PeriodSums.PositivePart(highSlopes, lowSlopes[lowMask]);
            }
        });
        budget.CountEvaluations(values.Length);
        return values;
    }
}
