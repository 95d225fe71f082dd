namespace LeastCore.Domain.Branching;

/// <summary>How much the bound has risen, per unit of change, when each column was branched on (Bénichou et al., 1971).</summary>
internal sealed class PseudoCosts
{
    private const double LeastGain = 1e-6;

    private readonly Dictionary<(int Column, bool IsUp), Mean> _byColumn = [];
    private Mean _overall = new(1, 1);

    /// <summary>Takes what a branch gained. Its shift is how far it moved the column, and is negative downwards.</summary>
    public void Record(Branch branch, double gain)
    {
        if (branch.Shift == 0)
            return;
        (int, bool) key = (branch.Variable, branch.Shift > 0);
        double perUnit = Math.Max(0, gain) / Math.Max(0.05, Math.Abs(branch.Shift));
        _byColumn[key] = _byColumn.GetValueOrDefault(key).With(perUnit);
        _overall = _overall.With(perUnit);
    }

    /// <summary>The product of the gains expected from the two branches. The prior weighs a column that has no record yet.</summary>
    public double Score(int column, double value, double prior)
    {
        double fraction = value - Math.Floor(value);
        double down = fraction * Expected(column, isUp: false, prior);
        double up = (1 - fraction) * Expected(column, isUp: true, prior);
        return Math.Max(LeastGain, down) * Math.Max(LeastGain, up);
    }

    private double Expected(int column, bool isUp, double prior) =>
        _byColumn.GetValueOrDefault((column, isUp)).With(prior * _overall.Value).Value;

    private readonly record struct Mean(double Sum, int Count)
    {
        public double Value => Sum / Count;

        public Mean With(double term) => new(Sum + term, Count + 1);
    }
}
