namespace LeastCore.Solvers.Tests.Support;

/// <summary>
/// The least core program with every coalition written out and solved in fractions: the reference where doubles cannot be one.
/// It shares no code with the solvers. Values are listed by bit mask, in the game's own sense; up to six players is quick.
/// </summary>
internal static class ExactProgram
{
    /// <summary>What a number in a request or an answer means: its shortest decimal form.</summary>
    public static Fraction Of(double number)
    {
        string[] parts = number.ToString("R", System.Globalization.CultureInfo.InvariantCulture).Split('E');
        int point = parts[0].IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : parts[0].Length - point - 1;
        int exponent = parts.Length == 1 ? 0 : (int)Whole(parts[1]);
        return Whole(parts[0].Replace(".", "", StringComparison.Ordinal)) * Fraction.Pow(10, exponent - decimals);

        static BigInteger Whole(string digits) => BigInteger.Parse(digits, System.Globalization.CultureInfo.InvariantCulture);
    }

    public static Fraction[] Of(IEnumerable<double> numbers) => [.. numbers.Select(Of)];

    public static Fraction Total(IEnumerable<Fraction> terms) => terms.Aggregate(Fraction.Zero, (sum, term) => sum + term);

    public static Fraction[] Tabulate(int n, Func<int[], Fraction> value) =>
        [.. Enumerable.Range(0, 1 << n).Select(mask => mask == 0 ? Fraction.Zero : value([.. Brute.Members(mask)]))];

    /// <summary>The penalty that one coalition needs under x.</summary>
    public static Fraction Level(Fraction[] v, Sense sense, Fraction[] x, int mask, Penalty penalty = Penalty.Uniform) =>
        Sign(sense) * (Total(Brute.Members(mask).Select(player => x[player])) - v[mask]) / Factor(v, mask, penalty);

    /// <summary>The least penalty that suffices for x.</summary>
    public static Fraction Worst(Fraction[] v, Sense sense, Fraction[] x, Penalty penalty = Penalty.Uniform) =>
        Enumerable.Range(1, v.Length - 2).Max(mask => Level(v, sense, x, mask, penalty));

    /// <summary>The least core value; null if no allocation keeps the restriction.</summary>
    public static Fraction? Value(Fraction[] v, Sense sense, Penalty penalty = Penalty.Uniform, Allocations allocations = Allocations.Free)
    {
        // The dual has a column for each row "direction · x(S) − factor · z ≤ limit" of the program in cost form.
        int n = BitOperations.Log2((uint)v.Length);
        int sign = Sign(sense);
        List<Fraction[]> columns = [Column(v.Length - 1, -1, 0, -sign * v[^1]), Column(v.Length - 1, 1, 0, sign * v[^1])];
        int[] basis = new int[n + 1];
        for (int mask = 1; mask < v.Length - 1; mask++)
        {
            bool isSingle = BitOperations.IsPow2(mask);
            if (isSingle)
                basis[BitOperations.Log2((uint)mask)] = columns.Count;
            columns.Add(Column(mask, 1, Factor(v, mask, penalty), sign * v[mask]));
            if (allocations == Allocations.BasePolytope)
                columns.Add(Column(mask, -1, 0, -sign * v[mask]));
            else if (allocations == Allocations.IndividuallyRational && isSingle)
                columns.Add(Column(mask, 1, 0, sign * v[mask]));
            else if (allocations == Allocations.NonNegative && isSingle)
                columns.Add(Column(mask, -sign, 0, 0));
        }

        // Equal weights on the singletons, offset by the first column, are a feasible start. The last column is the right side.
        columns.Add(Column(0, 0, 1, 0));
        return Simplex(columns, basis);

        Fraction[] Column(int mask, int direction, Fraction factor, Fraction limit) =>
            [.. Enumerable.Range(0, n).Select(player => new Fraction(direction * ((mask >> player) & 1))), factor, limit];
    }

    private static int Sign(Sense sense) => sense == Sense.Cost ? 1 : -1;

    private static Fraction Factor(Fraction[] v, int mask, Penalty penalty) => penalty switch
    {
        Penalty.PerCapita => BitOperations.PopCount((uint)mask),
        Penalty.Proportional => v[mask],
        _ => 1,
    };

    /// <summary>The tableau method with Bland's rule. Each column ends in its cost; the answer is minus the least cost, or null.</summary>
    private static Fraction? Simplex(List<Fraction[]> columns, int[] basis)
    {
        for (int row = 0; row < basis.Length; row++)
            Pivot(columns, row, basis[row]);
        while (true)
        {
            int entering = columns.FindIndex(0, columns.Count - 1, column => column[^1].IsNegative);
            if (entering < 0)
                return columns[^1][^1];
            int[] blocking = [.. Enumerable.Range(0, basis.Length).Where(row => columns[entering][row].IsPositive)];
            if (blocking.Length == 0)
                return null;
            int leaving = blocking.MinBy(row => (columns[^1][row] / columns[entering][row], basis[row]));
            basis[leaving] = entering;
            Pivot(columns, leaving, entering);
        }
    }

    private static void Pivot(List<Fraction[]> columns, int row, int entering)
    {
        Fraction[] pivot = [.. columns[entering]];
        foreach (Fraction[] column in columns.Where(column => !column[row].IsZero))
        {
            Fraction step = column[row] / pivot[row];
            for (int other = 0; other < column.Length; other++)
                column[other] = other == row ? step : column[other] - (step * pivot[other]);
        }
    }
}
