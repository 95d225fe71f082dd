using LeastCore.Domain.Programs;
using LeastCore.Domain.Programs.Files;
using LeastCore.Solvers.Engine.Programs;

namespace LeastCore.Solvers.Games.Programs;

/// <summary>
/// A linear or mixed-integer model with a 0/1 variable, a switch, for each player. A coalition's value is the model's optimum with its
/// members' switches at 1 and the others at 0: a cost if the model minimises, a profit if it maximises. Building the game solves nothing.
/// </summary>
public sealed class ProgramGame : Game
{
    /// <summary>How far from 0 the empty coalition's value may be, relative to the objective's constant.</summary>
    private const double EmptyValueNoise = 1e-12;

    private readonly SwitchedModel _switched;
    private readonly SwitchedCosts _costs;
    private readonly double _constant;
    private readonly bool _subtractEmptyValue;

    /// <summary>Reads the model, and finds the switches by name.</summary>
    /// <param name="model">The text of a CPLEX LP file, or of a fixed or free MPS file.</param>
    /// <param name="players">Unique names.</param>
    /// <param name="switches">A variable for each player. Default: the players' names.</param>
    /// <param name="sense">For an MPS file that does not state its sense. Default: such a file minimises.</param>
    /// <param name="subtractEmptyValue">Whether the optimum with every switch at 0 is taken off each value. If not, it must be 0.</param>
    public ProgramGame(
        string model,
        IReadOnlyList<string> players,
        IReadOnlyList<string>? switches = null,
        Sense? sense = null,
        bool subtractEmptyValue = false)
        : this(ModelFile.Read(model), new SwitchChoice(players, switches, Prefix: null), sense, subtractEmptyValue)
    {
    }

    internal ProgramGame(ModelFile file, SwitchChoice choice, Sense? sense, bool subtractEmptyValue)
        : this(file, choice.FindIn(file), SenseOf(file, sense), subtractEmptyValue)
    {
    }

    private ProgramGame(ModelFile file, Switches switches, Sense sense, bool subtractEmptyValue)
        : base(switches.Players, sense)
    {
        LinearModel inCostForm = file.Model.Copy(costFactor: Sign);
        _switched = new SwitchedModel(inCostForm, switches.Variables);
        _costs = new SwitchedCosts(_switched, Names);
        _constant = file.Constant;
        _subtractEmptyValue = subtractEmptyValue;
    }

    internal override Precision Precision => _costs.Precision;

    internal override ValueCost ValueCost => ValueCost.Optimisation;

    /// <summary>Reads the model. Each variable that starts with the prefix is the switch of the player named by the rest.</summary>
    /// <param name="model">The text of a CPLEX LP file, or of a fixed or free MPS file.</param>
    /// <param name="switchPrefix">Such as "in_". The players are put in the order of their names, with 2 before 10.</param>
    /// <param name="sense">For an MPS file that does not state its sense. Default: such a file minimises.</param>
    /// <param name="subtractEmptyValue">Whether the optimum with every switch at 0 is taken off each value. If not, it must be 0.</param>
    public static ProgramGame WithSwitchPrefix(string model, string switchPrefix, Sense? sense = null, bool subtractEmptyValue = false) =>
        new(ModelFile.Read(model), new SwitchChoice(Players: null, Names: null, switchPrefix), sense, subtractEmptyValue);

    /// <inheritdoc/>
    /// <exception cref="GameException">The model is infeasible or unbounded for this coalition or the empty one.</exception>
    public override double Value(Coalition coalition) => Exact.Nearest(ExactValue(coalition));

    internal override Fraction ExactValue(Coalition coalition) => ExactValue(coalition, CancellationToken.None);

    internal override Fraction ExactValue(Coalition coalition, CancellationToken cancellation)
    {
        if (!_subtractEmptyValue)
            RequireZeroEmptyValue(cancellation);
        return Sign * _costs.Cost(coalition, cancellation);
    }

    /// <summary>The model in cost form. It takes the empty coalition's optimum, which is at hand once any value is.</summary>
    internal SwitchedModel Switched() =>
        _switched with { Offset = -Exact.Nearest(_costs.Minimum(Coalition.Empty, CancellationToken.None)) };

    private static Sense SenseOf(ModelFile file, Sense? given)
    {
        if (file.Sense is not { } stated || given is null || given == stated)
            return file.Sense ?? given ?? Sense.Cost;
        string verb = stated == Sense.Cost ? "minimises" : "maximises";
        throw new InvalidInputException(
            "game.sense", $"Found {given.Value.WireName()}, but the model {verb}. Leave the sense out, or change the objective.");
    }

    private void RequireZeroEmptyValue(CancellationToken cancellation)
    {
        double empty = (Sign * Exact.Nearest(_costs.Minimum(Coalition.Empty, cancellation))) + _constant;
        if (Math.Abs(empty) <= EmptyValueNoise * Math.Abs(_constant) || _costs.IsNegligible(empty))
            return;
        throw new InvalidInputException(
            ModelText.Path,
            $"With every switch at 0 the model's optimum is {empty}, but the empty coalition must be worth 0. "
            + "Set subtractEmptyValue to take that amount off every value, or tie it to the switches so that the players share it.");
    }
}
