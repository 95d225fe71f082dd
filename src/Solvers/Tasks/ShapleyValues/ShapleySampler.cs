using LeastCore.Solvers.Engine.Methods;

namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>
/// Estimates the Shapley value in cost form. Each sample is the mean of a random order and its reverse,
/// which is exact for pairwise terms and so leaves less variance. With unions, only orders that keep them together are drawn.
/// </summary>
internal sealed class ShapleySampler(GameModel model, long seed, Budget budget, Unions? unions = null)
{
    private readonly Game _game = model.Game;
    private readonly Random _random = Seeds.Random(seed);
    private readonly Tally[] _tallies = new Tally[model.PlayerCount];

    public int Count { get; private set; }

    public IEnumerable<double> Means => _tallies.Select(tally => tally.Mean);

    /// <summary>Draws until there are so many samples. Those drawn before a stop are kept.</summary>
    public void Draw(int count)
    {
        int[] order = [.. Enumerable.Range(0, _tallies.Length)];
        double[] sample = new double[order.Length];
        while (Count < count)
        {
            if (unions is null)
                _random.Shuffle(order);
            else
                unions.Shuffle(_random, order);
            FeasiblePoints.MeanOfGreedyVertices(model, order, sample, budget);
            budget.CountIteration();
            Count++;
            for (int player = 0; player < sample.Length; player++)
                _tallies[player].Add(sample[player], Count);
        }
    }

    /// <summary>
    /// The spread of the samples says nothing of an order too rare to have been drawn, such as one in which a small voter is pivotal.
    /// So each error allows for one more sample as far out as the player's marginal may reach, and is 0 only if that is proven fixed.
    /// </summary>
    public double[] StandardErrors()
    {
        double[]? proven = ProvenRanges();
        double guess = GuessedRange();
        double[] errors = new double[_tallies.Length];
        foreach ((int player, Tally tally) in _tallies.Index())
        {
            double reach = tally.Range > Noise ? 2 * tally.Range : proven?[player] ?? guess;
            double usual = Math.Sqrt(tally.SquaredDeviations / (Count - 1) / Count);
            errors[player] = Math.Min(double.MaxValue, double.Hypot(usual, reach / Count));
        }

        return errors;
    }

    /// <summary>Marginals that differ by no more than this may be equal.</summary>
    private double Noise => 4 * _game.Precision.RoundingError;

    /// <summary>As far as any player's marginal has varied; else as large as any value; else, if all were 0, one unit.</summary>
    private double GuessedRange()
    {
        double widest = _tallies.Max(tally => tally.Range);
        if (widest > Noise)
            return 2 * widest;
        return _game.Precision.Magnitude > 0 ? _game.Precision.Magnitude : 1;
    }

    /// <summary>In a structured game each marginal lies between those of joining first and last. Null if that is not known.</summary>
    private double[]? ProvenRanges()
    {
        if (model.Structure is not { Holds: true, Basis: StructureBasis.ByConstruction } || _game.HasCostlyValues)
            return null;
        IMarginals first = model.Marginals(grand: false);
        IMarginals last = model.Marginals(grand: true);
        return [.. Enumerable.Range(0, _tallies.Length).Select(player => Range(first.Cost(player), last.Cost(player)))];

        // Marginals of 0 at both ends are a null player's. Any others may hide a difference in their rounding.
        double Range(double alone, double atTheEnd) => alone == 0 && atTheEnd == 0 ? 0 : Math.Abs(atTheEnd - alone) + Noise;
    }

    /// <summary>One player's samples, summed up by Welford's update.</summary>
    private struct Tally
    {
        private double _least;
        private double _most;

        public double Mean { get; private set; }

        public double SquaredDeviations { get; private set; }

        public readonly double Range => _most - _least;

        public void Add(double sample, int count)
        {
            double step = sample - Mean;
            Mean += step / count;
            SquaredDeviations += step * (sample - Mean);
            _least = count == 1 ? sample : Math.Min(_least, sample);
            _most = count == 1 ? sample : Math.Max(_most, sample);
        }
    }
}
