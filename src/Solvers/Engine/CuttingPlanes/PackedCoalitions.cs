using System.Runtime.InteropServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes;

/// <summary>
/// A list of coalitions kept as bits, to sum one vector over all of them at once. The sums over each group of eight players
/// are tabulated first, so a coalition costs one look-up a group.
/// </summary>
internal sealed class PackedCoalitions(int playerCount)
{
    private const int GroupSize = 8;
    private const int SubsetsOfGroup = 1 << GroupSize;

    private readonly int _groups = (playerCount + GroupSize - 1) / GroupSize;
    private readonly List<byte> _bits = [];
    private double[]? _groupSums;

    public int Count => _bits.Count / _groups;

    public void Add(Coalition coalition)
    {
        int start = _bits.Count;
        CollectionsMarshal.SetCount(_bits, start + _groups);
        Span<byte> bits = CollectionsMarshal.AsSpan(_bits)[start..];
        bits.Clear();
        foreach (int player in coalition.Members)
            bits[player / GroupSize] |= (byte)(1 << (player % GroupSize));
    }

    public void Clear() => _bits.Clear();

    /// <summary>Sets each coalition's entry to the sum of its members' terms.</summary>
    public void Sum(ReadOnlySpan<double> terms, Span<double> sums)
    {
        double[] groupSums = TabulateGroups(terms);
        ReadOnlySpan<byte> bits = CollectionsMarshal.AsSpan(_bits);
        int groups = _groups;
        unchecked
        {
            for (int k = 0; k < sums.Length; k++)
            {
                ReadOnlySpan<byte> members = bits.Slice(k * groups, groups);
                double sum = 0;
                for (int group = 0; group < members.Length; group++)
                    sum += groupSums[(group * SubsetsOfGroup) + members[group]];
                sums[k] = sum;
            }
        }
    }

    private double[] TabulateGroups(ReadOnlySpan<double> terms)
    {
        _groupSums ??= new double[_groups * SubsetsOfGroup];
        for (int player = 0; player < playerCount; player++)
        {
            Span<double> group = _groupSums.AsSpan(player / GroupSize * SubsetsOfGroup, SubsetsOfGroup);
            int earlier = 1 << (player % GroupSize);
            Dense.AddToEach(group[..earlier], terms[player], group.Slice(earlier, earlier));
        }

        return _groupSums;
    }
}
