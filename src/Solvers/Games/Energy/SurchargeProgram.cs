using LeastCore.Domain.Games.Energy;
using LeastCore.Domain.Programs;
using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Energy;

/// <summary>The bills of a community without batteries as one model: a switch a member, and a surcharge a period.</summary>
internal static class SurchargeProgram
{
    public static SwitchedModel Of(PooledBills bills)
    {
        var model = new LinearModel();
        int[] switches = [.. bills.Shares.Select(share => model.AddBinary(share))];
        foreach ((int period, double size) in bills.SlopeSizes.Index())
        {
            // Rows of about unit size suit the solver's absolute tolerances, whatever the unit of money.
            double scale = size / switches.Length;
            int surcharge = model.AddVariable(0, double.PositiveInfinity, cost: scale);
            IEnumerable<Term> slopes = switches.Select((variable, member) => new Term(variable, bills.Slopes[member][period] / scale));
            model.AddAtMost(0, slopes.Append(new Term(surcharge, -1)));
        }

        return new SwitchedModel(model, switches);
    }
}
