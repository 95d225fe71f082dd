using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>Rows that keep a model's 0/1 switches to the coalitions that a search is over.</summary>
internal static class OutsideSpan
{
    /// <summary>
    /// Keeps the coalition outside the span, or just proper if there is none. Outside means a · s ≥ 1 or a · s ≤ −1 for one of the
    /// span's whole normals a; a 0/1 variable for each of these says which holds.
    /// </summary>
    public static void Require(LinearModel model, int[] switches, CoalitionSpan? span)
    {
        model.AddRow(1, switches.Length - 1, switches.Select(variable => new Term(variable, 1)));
        if (span is null || span.HoldsNoProperCoalition)
            return;

        List<Term> choices = [];
        foreach (BigInteger[] normal in span.Normals)
        {
            foreach (int direction in (int[])[1, -1])
            {
                Term[] terms = [.. switches.Select((variable, player) => new Term(variable, direction * (double)normal[player]))];
                double least = terms.Sum(term => Math.Min(0, term.Coefficient));
                int choice = model.AddBinary();
                model.AddAtLeast(least, [.. terms, new Term(choice, least - 1)]);
                choices.Add(new Term(choice, 1));
            }
        }

        model.AddEqual(1, choices);
    }
}
