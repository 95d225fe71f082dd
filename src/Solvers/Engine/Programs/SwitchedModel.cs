using LeastCore.Domain.Programs;

namespace LeastCore.Solvers.Engine.Programs;

/// <summary>A game in cost form as one model: a coalition costs the minimum with its members' switches at 1 and the others at 0.</summary>
/// <param name="Model">Never changed. The switches' own bounds do not count.</param>
/// <param name="Switches">A variable for each player.</param>
internal sealed record SwitchedModel(LinearModel Model, int[] Switches)
{
    /// <summary>What is added to every minimum to give the cost, so that the empty coalition costs 0.</summary>
    public double Offset { get; init; }

    /// <summary>A copy of the model with the switches set for a coalition.</summary>
    public LinearModel Fixed(Coalition coalition)
    {
        LinearModel model = Model.Copy();
        bool[] isMember = coalition.ToFlags(Switches.Length);
        for (int player = 0; player < Switches.Length; player++)
        {
            model.SetWhole(Switches[player], true);
            model.Fix(Switches[player], isMember[player] ? 1 : 0);
        }

        return model;
    }

    /// <summary>A copy with 0/1 switches that minimises costFactor · cost − prices · switches, without the offset.</summary>
    public LinearModel Priced(double[] prices, double costFactor)
    {
        LinearModel model = Model.Copy(costFactor);
        for (int player = 0; player < Switches.Length; player++)
        {
            int variable = Switches[player];
            model.SetWhole(variable, true);
            model.SetBounds(variable, 0, 1);
            model.SetCost(variable, model.Variables[variable].Cost - prices[player]);
        }

        return model;
    }

    /// <summary>
    /// Whether the rows alone show that no player who joins lowers a coalition's value. A profit cannot fall if each switch only
    /// loosens rows and earns; a cost cannot if each only tightens them and costs.
    /// </summary>
    public bool IsMonotone(Sense sense)
    {
        int direction = sense == Sense.Profit ? 1 : -1;
        HashSet<int> switches = [.. Switches];
        return switches.All(variable => direction * Model.Variables[variable].Cost <= 0)
            && Model.Rows.All(row => row.Terms.Where(term => switches.Contains(term.Variable)).All(term => Loosens(row, term)));

        bool Loosens(ModelRow row, Term term) => double.IsInfinity(direction * term.Coefficient > 0 ? row.Upper : row.Lower);
    }

    public Coalition CoalitionAt(double[] point) => Coalition.FromFlags(Array.ConvertAll(Switches, variable => point[variable] > 0.5));
}
