namespace LeastCore.Domain.Programs;

/// <summary>Checks a solver's point against the untouched model, with a tolerance relative to each row's own terms.</summary>
internal static class PointCheck
{
    private const double RelativeTolerance = 1e-9;

    /// <summary>What elimination leaves of the point's largest value in one that should be 0.</summary>
    private const double RelativeNoise = 1e-13;

    /// <summary>The point with its whole variables made whole, and every variable within its bounds.</summary>
    public static double[] Rounded(LinearModel model, double[] point) =>
    [
        .. model.Variables.Select((variable, index) =>
            Math.Max(variable.Lower, Math.Min(variable.Upper, variable.IsWhole ? Math.Round(point[index]) : point[index]))),
    ];

    /// <summary>Whether a rounded point keeps every row.</summary>
    public static bool IsFeasible(LinearModel model, double[] point)
    {
        double noise = RelativeNoise * Math.Max(1, Floats.LargestSize(point));
        return double.IsFinite(noise) && model.Rows.All(row => Keeps(model, row, point, noise));
    }

    /// <summary>The whole variable whose rounding moves the rows and the objective most, or null if all are whole already.</summary>
    public static int? MostMovedByRounding(LinearModel model, double[] point)
    {
        double[] weights = [.. model.Variables.Select(variable => Math.Abs(variable.Cost))];
        foreach (Term term in model.Rows.SelectMany(row => row.Terms))
            weights[term.Variable] += Math.Abs(term.Coefficient);
        return Enumerable.Range(0, point.Length)
            .Where(index => model.Variables[index] is { IsWhole: true } variable && variable.Lower < variable.Upper)
            .Where(index => !double.IsInteger(point[index]))
            .OrderByDescending(index => weights[index] * Math.Abs(point[index] - Math.Round(point[index])))
            .Cast<int?>()
            .FirstOrDefault();
    }

    private static bool Keeps(LinearModel model, ModelRow row, double[] point, double noise)
    {
        var activity = default(CompensatedSum);
        double allowed = 0;
        foreach ((int variable, double coefficient) in row.Terms)
        {
            double product = coefficient * point[variable];
            activity.Add(product);

            // A whole variable has no error but that of the product, so a large coefficient on it excuses nothing.
            allowed += model.Variables[variable].IsWhole
                ? Floats.Error(4, Math.Abs(product))
                : (RelativeTolerance * Math.Abs(product)) + (noise * Math.Abs(coefficient));
        }

        return activity.Value >= row.Lower - allowed && activity.Value <= row.Upper + allowed;
    }
}
