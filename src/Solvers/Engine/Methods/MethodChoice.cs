namespace LeastCore.Solvers.Engine.Methods;

/// <summary>Runs the method that the options name, or the one that `auto` means, or refuses with those that apply.</summary>
internal static class MethodChoice
{
    public static void Solve(Run run)
    {
        (GameModel model, SolveOptions options) = (run.Model, run.Options);
        if (options.Method == Method.Auto)
        {
            SolveAuto(run);
            return;
        }

        if (!Applies(run, options.Method))
        {
            IEnumerable<Method> others = Enum.GetValues<Method>().Where(method => Applies(run, method) && (!NeedsStructure(method) || model.Structure.Holds == true));
            throw new NotApplicableException(
                "methodNotApplicable",
                "options.method",
                $"The method {options.Method.WireName()} does not apply to this type of game with these options for oracle, penalty and allocations. These do: {Choices.List(others)}.");
        }

        if (NeedsStructure(options.Method))
            Preconditions.RequireStructure(model, run.Budget, "options.method", $"The method {options.Method.WireName()}, unlike auto and cuttingPlane,");
        Action<Run> solve = options.Method switch
        {
            Method.CuttingPlane => CuttingPlaneMethod.Solve,
            Method.FixedAllocation => FixedAllocationMethod.Solve,
            Method.Ellipsoid => EllipsoidMethod.Solve,
            _ => model.OwnMethods[options.Method],
        };
        solve(run);
    }

    /// <summary>Whether the game's own methods will answer.</summary>
    public static bool UsesOwnMethod(Run run) => SuitsOwnMethods(run) && (run.Options.Method == Method.Auto || run.Model.OwnMethods.ContainsKey(run.Options.Method));

    private static void SolveAuto(Run run)
    {
        GameModel model = run.Model;
        if (SuitsOwnMethods(run))
        {
            model.SolveAuto(run);
            return;
        }

        bool isStructured = model.Structure is { Holds: true, Basis: not StructureBasis.Checked };
        bool mayHaveClosedForm = run.Rules.Penalty != Penalty.Uniform || run.Rules.Allocations == Allocations.IndividuallyRational;
        if (isStructured && mayHaveClosedForm && run.Options.Oracle == Oracle.Auto && run.Rules.Allocations != Allocations.BasePolytope)
        {
            run.Method = "closedForm";
            QuickBounds.FromSingletons(run);
            if (run.IsOptimal)
                return;
        }

        CuttingPlaneMethod.Solve(run);
    }

    private static bool SuitsOwnMethods(Run run) =>
        run.Rules.Penalty == Penalty.Uniform
        && (run.Rules.Allocations == Allocations.Free || run.Model.OwnMethodsMeet(run.Rules.Allocations))
        && (run.Options.Oracle == Oracle.Auto || (run.Options.Oracle == Oracle.Exact && run.Options.Method is Method.DynamicProgram or Method.Parametric));

    private static bool Applies(Run run, Method method) => method switch
    {
        Method.Auto or Method.CuttingPlane => true,
        Method.FixedAllocation => run.Rules is { Penalty: Penalty.Uniform, Allocations: Allocations.Free or Allocations.BasePolytope },
        Method.Ellipsoid => run.Rules.IsPlain,
        _ => run.Model.OwnMethods.ContainsKey(method) && SuitsOwnMethods(run),
    };

    private static bool NeedsStructure(Method method) => method is Method.FixedAllocation or Method.Ellipsoid;
}
