using System.Runtime.CompilerServices;

namespace LeastCore.Solvers.Engine.CuttingPlanes.Simplex;

/// <summary>The dual phase: to feasible values, under costs shifted so that no reduced cost is negative.</summary>
internal sealed partial class DenseSimplex
{
    /// <summary>False if the program is infeasible, or the solve should give up.</summary>
    private bool RunDualPhase(double perturbation)
    {
        for (int k = 0; k < _reducedCosts.Length; k++)
        {
            bool hasNoBound = _mayRise[k] == 0 || Columns[k].IsFree;
            _reducedCosts[k] = hasNoBound ? 0 : Math.Max(0, _reducedCosts[k]) + (perturbation * NextRandom());
        }

        while (MostInfeasible() is { } position)
        {
            MultiplyColumns(_inverse.Row(position), _pivotRow);
            if (ChooseEntering(Math.Sign(_basicValues[position])) is not { } entering || !Exchange(position, entering))
                return false;
        }

        return ReplaceArtificials();
    }

    /// <summary>Exchanges the artificial variables that are left at 0 where it can, which makes the master's point a vertex.</summary>
    private bool ReplaceArtificials()
    {
        for (int position = 0; position < _size; position++)
        {
            if (_basicIndex[position] != Artificial)
                continue;
            MultiplyColumns(_inverse.Row(position), _pivotRow);
            if ((ChooseEntering(1) ?? ChooseEntering(-1)) is { } entering && !Exchange(position, entering))
                return false;
        }

        return true;
    }

    private bool Exchange(int position, int entering)
    {
        _reducedCosts[entering] = Math.Max(0, _reducedCosts[entering]);
        _inverse.Multiply(_columns[entering], _enteringProduct);
        return Pivot(position, entering);
    }

    /// <summary>The steepest edge rule: the basic variable furthest beyond its bound, against the length of its row.</summary>
    private int? MostInfeasible()
    {
        int? worst = null;
        double worstScore = 0;
        for (int position = 0; position < _size; position++)
        {
            double excess = Infeasibility(position);
            if (excess <= ValueTolerance)
                continue;
            double score = excess * excess / Dense.Dot(_inverse.Row(position), _inverse.Row(position));
            if (score > worstScore)
            {
                worst = position;
                worstScore = score;
            }
        }

        return worst;
    }

    private double Infeasibility(int position)
    {
        if (_basicIndex[position] == Artificial)
            return Math.Abs(_basicValues[position]);
        return _basis[position].IsFree ? 0 : -_basicValues[position];
    }

    /// <summary>Harris's ratio test: the largest pivot among the columns whose reduced costs reach 0 about first.</summary>
    /// <param name="sign">The sign of the leaving variable.</param>
    private int? ChooseEntering(int sign)
    {
        double longestStep = double.PositiveInfinity;
        for (int k = 0; k < _pivotRow.Length; k++)
        {
            double fall = RateOfCostFall(k, sign);
            if (fall > SmallestPivot)
                longestStep = Math.Min(longestStep, (Math.Max(0, _reducedCosts[k]) + CostTolerance) / fall);
        }

        int? entering = null;
        double fastestFall = SmallestPivot;
        for (int k = 0; k < _pivotRow.Length; k++)
        {
            double fall = RateOfCostFall(k, sign);
            if (fall > fastestFall && _reducedCosts[k] <= longestStep * fall)
            {
                entering = k;
                fastestFall = fall;
            }
        }

        return entering;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RateOfCostFall(int column, int sign)
    {
        double rate = sign * _pivotRow[column];
        return double.MaxNative(rate * _mayRise[column], -rate * _mayFall[column]);
    }
}
