namespace LeastCore.Solvers.Games.Functions;

/// <summary>
/// Tests an assumed structure against the values that a solve sees anyway. In cost form a player's marginal may not fall
/// as its coalition grows, so each one is compared with the player's own cost and with its last few marginals.
/// </summary>
/// <param name="game">The game, whose singletons have been seen.</param>
/// <param name="isWanted">Whether the structure still rests on the assumption.</param>
/// <param name="report">Takes the finding, at first and again as it is refined.</param>
internal sealed class StructureWatch(FunctionGame game, Func<bool> isWanted, Action<StructureReport> report)
{
    private const int Remembered = 3;
    private readonly Dictionary<int, List<(Coalition Without, double Marginal)>> _recent = [];

    /// <summary>A fall up to this is put down to the source's own rounding.</summary>
    public double Noise => Floats.Error(256, game.Precision.Magnitude);

    /// <summary>Reports the assumption, with the noise that it forgives at the size of the values seen so far.</summary>
    public void Assume() => report(new StructureReport(true, StructureBasis.Assumed) { Defect = Noise });

    public void Observe(int player, Coalition without, double marginal)
    {
        if (!isWanted())
            return;
        Assume();
        if (!_recent.TryGetValue(player, out List<(Coalition Without, double Marginal)>? recent))
        {
            recent = [(Coalition.Empty, game.Cost(Coalition.Single(player)))];
            _recent[player] = recent;
        }

        foreach ((Coalition other, double otherMarginal) in recent.Where(earlier => Math.Abs(earlier.Marginal - marginal) > Noise))
        {
            (Coalition dearer, Coalition cheaper) = otherMarginal > marginal ? (other, without) : (without, other);
            if (dearer.Count >= cheaper.Count || !dearer.Members.ToArray().All(cheaper.Contains))
                continue;
            Contradict(() => FindWitness(player, dearer, cheaper));
            return;
        }

        recent.Add((without, marginal));
        if (recent.Count > Remembered + 1)
            recent.RemoveAt(1);
    }

    /// <summary>No coalition of a structured game costs less than its members do alone.</summary>
    public void ObserveValue(Coalition coalition, double[] alone)
    {
        if (isWanted() && Saving(coalition, alone) > coalition.Count * Noise)
            Contradict(() => FindWitness(coalition, alone));
    }

    /// <summary>Reports the contradiction, with a witness if the evaluations that are left can find one.</summary>
    public void Contradict(Func<StructureWitness?> findWitness)
    {
        report(new StructureReport(false, StructureBasis.Checked));
        try
        {
            report(new StructureReport(false, StructureBasis.Checked, findWitness()));
        }
        catch (OperationCanceledException)
        {
            // The finding stands without its witness, and the solve meets the same limit at its next step.
        }
    }

    private double Saving(Coalition coalition, double[] alone) => Floats.Sum(alone, coalition) - game.Cost(coalition);

    /// <summary>Bisects to a step on which a quantity falls, given that it is lower at the end of the chain than at its start.</summary>
    private static int FindFall(int length, Func<int, double> at)
    {
        int low = 0;
        int high = length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            if (at(low) - at(middle) >= at(middle) - at(high))
                high = middle;
            else
                low = middle;
        }

        return low;
    }

    private StructureWitness? FindWitness(Coalition coalition, double[] alone)
    {
        int[] members = coalition.Members.ToArray();
        int step = FindFall(members.Length, count => -Saving(Coalition.Of(members[..count]), alone));
        return step == 0 ? null : FindWitness(members[step], Coalition.Empty, Coalition.Of(members[..step]));
    }

    private StructureWitness? FindWitness(int player, Coalition smaller, Coalition larger)
    {
        int[] joining = [.. larger.Members.ToArray().Where(other => !smaller.Contains(other))];
        int step = FindFall(joining.Length, MarginalAfter);
        return MarginalAfter(step) > MarginalAfter(step + 1) ? StructureWitness.At(game, After(step), player, joining[step]) : null;

        Coalition After(int count) => Coalition.Of([.. smaller.Members, .. joining[..count]]);

        double MarginalAfter(int count) => game.Cost(Coalition.Of([.. After(count).Members, player])) - game.Cost(After(count));
    }
}
