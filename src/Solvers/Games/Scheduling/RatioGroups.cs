namespace LeastCore.Solvers.Games.Scheduling;

/// <summary>
/// The jobs of positive weight, in groups of equal ratio r = w / p. With δ_g = r_g − r_(g+1), P_g the total load and D_g the difference
/// between two machines' loads after group g, a split's dissatisfaction under x̄ is (Σ δ_g P_g² − Σ δ_g D_g²) / 8.
/// The second sum is the split's <em>imbalance</em>. Loads are counted in units of the times' greatest common divisor.
/// </summary>
internal abstract class RatioGroups
{
    /// <summary>The relative error of an imbalance that was summed with compensation.</summary>
    public const double RelativeError = 16 * Floats.Epsilon;

    /// <summary>Group g holds the positions from Starts[g] up to Starts[g + 1].</summary>
    public required int[] Starts { get; init; }

    public required double[] Deltas { get; init; }

    /// <summary>Twice the dissatisfactions, in scaled costs, differ by multiples of this, and imbalances by four times as much.</summary>
    public required BigInteger Step { get; init; }

    /// <summary>The unit of load, in scaled time.</summary>
    public required BigInteger LoadUnit { get; init; }

    public int Count => Deltas.Length;

    public static RatioGroups Of(SmithOrder order) => order.CostBits < 127 ? Over<Int128>.Build(order) : Over<BigInteger>.Build(order);

    public IEnumerable<int> PositionsIn(int group) => Enumerable.Range(Starts[group], Starts[group + 1] - Starts[group]);

    /// <summary>The job's time in load units, to within a rounding.</summary>
    public abstract double Load(int position);

    /// <summary>Gives each job, the longest of a group first, to the lighter machine. No |D_g| then passes the longest time.</summary>
    public abstract bool[] GreedySplit();

    /// <summary>Balances each group by Karmarkar and Karp's differencing, which all but evens out a large group of long jobs.</summary>
    public abstract bool[] DifferencedSplit(Budget budget);

    public abstract double Imbalance(bool[] onFirstMachine);

    /// <summary>A lower bound on every imbalance: an odd total load cannot be split evenly.</summary>
    public abstract double ParityBound();

    private sealed class Over<T>(SmithOrder order, T[] loads) : RatioGroups
        where T : IBinaryInteger<T>
    {
        public static Over<T> Build(SmithOrder order)
        {
            int firstWeightless = Array.IndexOf(order.Weights, 0.0);
            int weighted = firstWeightless < 0 ? order.Count : firstWeightless;
            T[] p = order.ScaledTimes.As<T>();
            T loadUnit = Gcd(i => p[i], weighted);
            T weightUnit = Gcd(order.ScaledWeights.At<T>, weighted);
            double square = double.CreateChecked(loadUnit) * double.CreateChecked(loadUnit);
            List<int> starts = [0];
            List<double> deltas = [];
            for (int at = 0; at < weighted; at++)
            {
                (T nextWeight, T nextTime) = at + 1 < weighted ? (order.ScaledWeights.At<T>(at + 1), p[at + 1]) : (T.Zero, T.One);
                T fall = unchecked((order.ScaledWeights.At<T>(at) * nextTime) - (nextWeight * p[at]));
                if (T.IsZero(fall))
                    continue;
                starts.Add(at + 1);
                deltas.Add(double.CreateChecked(fall) * (square / (double.CreateChecked(p[at]) * double.CreateChecked(nextTime))));
            }

            for (int at = 0; at < weighted && loadUnit != T.One; at++)
                p[at] /= loadUnit;
            return new Over<T>(order, p)
            {
                Starts = [.. starts],
                Deltas = [.. deltas],
                LoadUnit = BigInteger.CreateChecked(loadUnit),
                Step = BigInteger.CreateChecked(loadUnit) * BigInteger.CreateChecked(weightUnit),
            };
        }

        public override double Load(int position) => double.CreateChecked(loads[position]);

        public override bool[] GreedySplit()
        {
            bool[] onFirstMachine = new bool[order.Count];
            int[] positions = [.. Enumerable.Range(0, Starts[^1])];
            double[] times = order.Times[..Starts[^1]];
            T difference = T.Zero;
            for (int g = 0; g < Count; g++)
            {
                times.AsSpan(Starts[g]..Starts[g + 1]).Sort(positions.AsSpan(Starts[g]..Starts[g + 1]));
                for (int k = Starts[g + 1] - 1; k >= Starts[g]; k--)
                {
                    int at = positions[k];
                    onFirstMachine[at] = difference <= T.Zero;
                    difference += onFirstMachine[at] ? loads[at] : -loads[at];
                }
            }

            return onFirstMachine;
        }

        public override bool[] DifferencedSplit(Budget budget)
        {
            // Each step puts the two largest piles on opposite machines. What the groups so far leave over is one more pile.
            var piles = new PriorityQueue<int, T>();
            Stack<(int Smaller, int Larger)> opposed = [];
            for (int g = 0; g < Count; g++)
            {
                for (int at = Starts[g]; at < Starts[g + 1]; at++)
                    piles.Enqueue(at, -loads[at]);
                while (piles.Count > 1
                    && piles.TryDequeue(out int larger, out T? first)
                    && piles.TryDequeue(out int smaller, out T? second))
                {
                    budget.Check(opposed.Count);
                    opposed.Push((smaller, larger));
                    piles.Enqueue(larger, first - second);
                }
            }

            bool[] onFirstMachine = new bool[order.Count];
            foreach ((int smaller, int larger) in opposed)
                onFirstMachine[smaller] = !onFirstMachine[larger];
            return onFirstMachine;
        }

        public override double Imbalance(bool[] onFirstMachine) =>
            SumOverGroups(at => onFirstMachine[at] ? loads[at] : -loads[at], difference => Math.Pow(double.CreateChecked(difference), 2));

        public override double ParityBound() => SumOverGroups(at => loads[at], total => T.IsOddInteger(total) ? 1 : 0);

        private static T Gcd(Func<int, T> number, int count)
        {
            T divisor = count == 0 ? T.One : T.Zero;
            for (int i = 0; i < count && divisor != T.One; i++)
            {
                for (T rest = number(i); !T.IsZero(rest);)
                    (divisor, rest) = (rest, divisor % rest);
            }

            return divisor;
        }

        private double SumOverGroups(Func<int, T> term, Func<T, double> price)
        {
            var sum = default(CompensatedSum);
            T running = T.Zero;
            for (int g = 0; g < Count; g++)
            {
                for (int at = Starts[g]; at < Starts[g + 1]; at++)
                    running += term(at);
                sum.Add(Deltas[g] * price(running));
            }

            return sum.Value;
        }
    }
}
