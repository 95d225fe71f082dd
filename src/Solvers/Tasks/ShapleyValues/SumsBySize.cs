namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>
/// For each player and size, the sum of the values of the coalitions of that size with the player, and without.
/// Masks are cut into low and high bits, so that each value is added twice and not once for each of its members.
/// </summary>
internal sealed class SumsBySize<T>
    where T : struct, IBinaryInteger<T>
{
    private const int MostLowBits = 10;
    private readonly T[] _all;
    private readonly T[,] _with;

    public SumsBySize(int playerCount, Func<int, T> valueOfMask, Budget budget)
    {
        _all = new T[playerCount + 1];
        _with = new T[playerCount, playerCount + 1];
        int lowBits = Math.Min(MostLowBits, playerCount / 2);
        T[][] byHighSizeAndLow = [.. Enumerable.Range(0, playerCount - lowBits + 1).Select(_ => new T[1 << lowBits])];
        for (int high = 0; high < 1 << playerCount; high += 1 << lowBits)
        {
            budget.Check();
            T[] byLow = byHighSizeAndLow[Size(high)];
            var byLowSize = new T[lowBits + 1];
            for (int low = 0; low < byLow.Length; low++)
            {
                T value = valueOfMask(high | low);
                byLow[low] += value;
                byLowSize[Size(low)] += value;
            }

            for (int lowSize = 0; lowSize <= lowBits; lowSize++)
            {
                _all[Size(high) + lowSize] += byLowSize[lowSize];
                Credit(high, Size(high) + lowSize, byLowSize[lowSize]);
            }
        }

        foreach ((int highSize, T[] byLow) in byHighSizeAndLow.Index())
        {
            for (int low = 0; low < byLow.Length; low++)
                Credit(low, highSize + Size(low), byLow[low]);
        }
    }

    public T With(int player, int size) => _with[player, size];

    public T Without(int player, int size) => _all[size] - _with[player, size];

    private static int Size(int mask) => BitOperations.PopCount((uint)mask);

    private void Credit(int players, int size, T sum)
    {
        for (int rest = players; rest != 0; rest &= rest - 1)
            _with[BitOperations.TrailingZeroCount(rest), size] += sum;
    }
}
