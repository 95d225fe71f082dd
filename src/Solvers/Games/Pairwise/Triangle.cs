namespace LeastCore.Solvers.Games.Pairwise;

/// <summary>
/// The inequality 1 + ab · s_A s_B + ac · s_A s_C + bc · s_B s_C ≥ 0 for vertices A &lt; B &lt; C. The three signs multiply to 1,
/// so it holds for all sides s = ±1: of three vertices, two are on one side.
/// </summary>
internal readonly record struct Triangle(int A, int B, int C, int SignAB, int SignAC)
{
    public int SignBC => SignAB * SignAC;

    /// <summary>The one of the four inequalities on three different vertices that the vectors are nearest to breaking.</summary>
    public static (Triangle Triangle, double Slack) Tightest(int i, int j, int k, MixingMethod vectors)
    {
        int a = Math.Min(i, Math.Min(j, k));
        int c = Math.Max(i, Math.Max(j, k));
        int b = i + j + k - a - c;
        double ab = vectors.Product(a, b), ac = vectors.Product(a, c), bc = vectors.Product(b, c);

        // With the sign of A–B fixed, the other two terms are ± one sum.
        double ifPlus = 1 + ab - Math.Abs(ac + bc);
        double ifMinus = 1 - ab - Math.Abs(ac - bc);
        return ifPlus < ifMinus
            ? (new Triangle(a, b, c, 1, ac + bc > 0 ? -1 : 1), ifPlus)
            : (new Triangle(a, b, c, -1, ac - bc > 0 ? -1 : 1), ifMinus);
    }

    /// <summary>The left side, with products of vectors in place of those of sides.</summary>
    public double Slack(MixingMethod vectors) =>
        1 + (SignAB * vectors.Product(A, B)) + (SignAC * vectors.Product(A, C)) + (SignBC * vectors.Product(B, C));

    public (int From, int To, int Sign)[] Edges() => [(A, B, SignAB), (A, C, SignAC), (B, C, SignBC)];
}
