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

    public Coalition CoalitionAt(double[] point) => Coalition.FromFlags(Array.ConvertAll(Switches, variable => point[variable] > 0.5));
}
