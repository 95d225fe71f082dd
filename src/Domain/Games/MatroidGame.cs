using System.Runtime.CompilerServices;
using LeastCore.Domain.Matroids;

namespace LeastCore.Domain.Games;

/// <summary>A coalition's profit is the weight of its heaviest independent subset (Section 4.1).</summary>
internal sealed class MatroidGame : Game, IHasFractionalCertificates
{
    private readonly Lazy<int[]> _byWeight;

    /// <summary>Without a ledger a greedy run can take a second, and the checks after a stop must not repeat it.</summary>
    private readonly ConditionalWeakTable<Coalition, List<int>> _bases = [];

    public MatroidGame(PlayerList players, double[] weights, Matroid matroid)
        : base(players, Sense.Profit)
    {
        Require.Factors(weights, "game.weights", allowZero: true);
        Weights = weights;
        ScaledWeights = new ScaledIntegers(weights);
        Matroid = matroid;
        double magnitude = Floats.Sum(weights);
        int decimals = ScaledWeights.Decimals;
        Precision = new Precision(magnitude, Floats.Error(16, magnitude), decimals, HasShortInputs: decimals <= DecimalGrid.MostDecimals);
        _byWeight = new(() => SortByWeight([.. Enumerable.Range(0, PlayerCount)]));
    }

    public double[] Weights { get; }

    public ScaledIntegers ScaledWeights { get; }

    public Matroid Matroid { get; }

    /// <summary>The players, heaviest first.</summary>
    public int[] ByWeight => _byWeight.Value;

    internal override Precision Precision { get; }

    internal override ValueCost ValueCost => ValueCost.Formula;

    /// <summary>The order in which the greedy algorithm meets the players under other weights. It skips those that add nothing.</summary>
    public static int[] PositiveByFalling<T>(T[] weights)
        where T : IBinaryInteger<T>
    {
        int[] order = [.. Enumerable.Range(0, weights.Length).Where(player => weights[player] > T.Zero)];
        Array.Sort(Array.ConvertAll(order, player => -weights[player]), order);
        return order;
    }

    public override double Value(Coalition coalition)
    {
        var sum = default(CompensatedSum);
        foreach (int player in HeaviestIndependent(coalition))
            sum.Add(Weights[player]);
        return sum.Value;
    }

    public CertificateCheck Check(FractionalCertificate certificate, CancellationToken cancellation) =>
        FractionalChecker.Check(this, certificate, cancellation);

    /// <summary>Σ weight · amount, in scaled weights.</summary>
    public BigInteger ScaledSum(IEnumerable<(int Player, long Amount)> terms)
    {
        // Amounts have at most 63 bits, and there are fewer than 2^31 of them.
        return ScaledWeights.Bits <= 32 ? Over<Int128>() : Over<BigInteger>();

        BigInteger Over<T>()
            where T : IBinaryInteger<T>
        {
            T sum = T.Zero;
            foreach ((int player, long amount) in terms)
                sum += unchecked(ScaledWeights.At<T>(player) * T.CreateChecked(amount));
            return BigInteger.CreateChecked(sum);
        }
    }

    internal override Fraction ExactValue(Coalition coalition) =>
        new(ScaledSum(HeaviestIndependent(coalition).Select(player => (player, 1L))), ScaledWeights.Unit);

    private List<int> HeaviestIndependent(Coalition coalition) =>
        Matroid.HasPolytopeLedger || coalition.Count == 1 ? RunGreedy(coalition) : _bases.GetValue(coalition, RunGreedy);

    private List<int> RunGreedy(Coalition coalition)
    {
        if (coalition.Members is [int alone])
            return Matroid.IsLoop(alone) ? [] : [alone];

        // Sorting a few members is quicker than a pass over all the players.
        if (coalition.Count < PlayerCount / 16)
            return Matroid.Greedy(SortByWeight(coalition.Members.ToArray()));
        bool[] isMember = coalition.ToFlags(PlayerCount);
        return Matroid.Greedy(Array.FindAll(ByWeight, player => isMember[player]));
    }

    private int[] SortByWeight(int[] players)
    {
        Array.Sort(Array.ConvertAll(players, player => -Weights[player]), players);
        return players;
    }
}
