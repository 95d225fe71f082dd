using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

/// <summary>The primal phase: from feasible values to reduced costs that are not negative.</summary>
internal sealed partial class DenseSimplex
{
    private bool HasImprovingColumn()
    {
        for (int k = 0; k < _reducedCosts.Length; k++)
        {
            if (Gain(k) > CostTolerance)
                return true;
        }

        return false;
    }

    /// <summary>False if the program is unbounded, or the solve should give up.</summary>
    private bool RunPrimalPhase(double perturbation)
    {
        for (int position = 0; position < _size; position++)
        {
            if (_basicIndex[position] != Artificial && !_basis[position].IsFree)
                _basicValues[position] = Math.Max(0, _basicValues[position]) + (perturbation * NextRandom());
        }

        double[] weights = new double[_reducedCosts.Length];
        Array.Fill(weights, 1);
        while (ChooseEntering(weights) is { } entering)
        {
            _inverse.Multiply(_columns[entering], _enteringProduct);
            if (ChooseLeaving(direction: -Math.Sign(_reducedCosts[entering])) is not { } position)
                return false;
            MultiplyColumns(_inverse.Row(position), _pivotRow);
            UpdateWeights(weights, position, entering);
            if (!Pivot(position, entering))
                return false;
        }

        return true;
    }

    /// <summary>How fast the objective falls as the column enters; 0 if it would not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Gain(int column) =>
        double.MaxNative(-_reducedCosts[column] * _mayRise[column], _reducedCosts[column] * _mayFall[column]);

    /// <summary>Harris's Devex rule (1973): the gain against an estimate of the edge's length.</summary>
    private int? ChooseEntering(double[] weights)
    {
        int? best = null;
        double bestScore = 0;
        for (int k = 0; k < weights.Length; k++)
        {
            double gain = Gain(k);
            if (gain * gain > bestScore * weights[k] && gain > CostTolerance)
            {
                best = k;
                bestScore = gain * gain / weights[k];
            }
        }

        return best;
    }

    private void UpdateWeights(double[] weights, int position, int entering)
    {
        const double largestWeight = 1e6;
        double pivot = _enteringProduct[position];
        double scale = weights[entering] / (pivot * pivot);
        if (scale > largestWeight)
        {
            Array.Fill(weights, 1);
            return;
        }

        for (int k = 0; k < weights.Length; k++)
            weights[k] = double.MaxNative(weights[k], scale * _pivotRow[k] * _pivotRow[k]);
        if (_basicIndex[position] != Artificial)
            weights[_basicIndex[position]] = Math.Max(1, scale);
    }

    /// <summary>Harris's ratio test: the largest pivot among the variables that reach 0 about first.</summary>
    private int? ChooseLeaving(int direction)
    {
        double longestStep = double.PositiveInfinity;
        for (int position = 0; position < _size; position++)
        {
            double fall = RateOfFall(position, direction);
            if (fall > SmallestPivot)
                longestStep = Math.Min(longestStep, (Math.Max(0, _basicValues[position]) + ValueTolerance) / fall);
        }

        int? leaving = null;
        double fastestFall = SmallestPivot;
        for (int position = 0; position < _size; position++)
        {
            double fall = RateOfFall(position, direction);
            if (fall > fastestFall && _basicValues[position] <= longestStep * fall)
            {
                leaving = position;
                fastestFall = fall;
            }
        }

        if (leaving is { } chosen)
            _basicValues[chosen] = Math.Max(0, _basicValues[chosen]);
        return leaving;
    }

    /// <summary>How fast a basic variable nears its bound. An artificial one is at its bound both ways, and a free one has none.</summary>
    private double RateOfFall(int position, int direction)
    {
        if (_basicIndex[position] == Artificial)
            return Math.Abs(_enteringProduct[position]);
        return _basis[position].IsFree ? 0 : direction * _enteringProduct[position];
    }
}
