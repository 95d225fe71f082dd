namespace LeastCore.Domain.Programs;

/// <summary>Checks a solver's point against the untouched model, with a tolerance relative to each row's own terms.</summary>
internal static class PointCheck
{
    private const double RelativeTolerance = 1e-9;

    /// <summary>What elimination leaves of the point's largest value in one that should be 0.</summary>
    private const double RelativeNoise = 1e-13;

    /// <summary>The point with its whole variables made whole, and every variable within its bounds.</summary>
    public static double[] Rounded(LinearModel model, double[] point) => [.. model.Variables.Zip(point, Rounded)];

    /// <summary>Whether a rounded point keeps every row.</summary>
    public static bool IsFeasible(LinearModel model, double[] point) =>
        Array.TrueForAll(point, double.IsFinite) && !BrokenRows(model, point).Any();

    /// <summary>
    /// The free whole variable most likely to blame for a point that fails once rounded: the one with the largest coefficient in a broken
    /// row, or else the one whose rounding moves the objective most. Null if there is none.
    /// </summary>
    public static int? Suspect(LinearModel model, double[] point)
    {
        double[] rounded = Rounded(model, point);
        IEnumerable<Term> inBrokenRows = BrokenRows(model, rounded).SelectMany(row => row.Terms);
        IEnumerable<Term> inObjective = model.Variables
            .Select((variable, index) => new Term(index, variable.Cost * (point[index] - rounded[index])))
            .Where(term => term.Coefficient != 0);
        return Largest(inBrokenRows) ?? Largest(inObjective);

        int? Largest(IEnumerable<Term> terms) => terms
            .Where(term => model.Variables[term.Variable] is { IsWhole: true } variable && variable.Lower < variable.Upper)
            .OrderByDescending(term => Math.Abs(term.Coefficient))
            .Select(term => (int?)term.Variable)
            .FirstOrDefault();
    }

    private static double Rounded(ModelVariable variable, double value) => variable.IsWhole
        ? Math.Max(Math.Ceiling(variable.Lower), Math.Min(Math.Floor(variable.Upper), Math.Round(value)))
        : Math.Max(variable.Lower, Math.Min(variable.Upper, value));

    private static IEnumerable<ModelRow> BrokenRows(LinearModel model, double[] point)
    {
        double noise = RelativeNoise * Math.Max(1, Floats.LargestSize(point));
        return model.Rows.Where(row => !Keeps(model, row, point, noise));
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
