namespace LeastCore.Solvers.Engine.Methods;

/// <summary>Runs the method that the options name, or the one that `auto` means, or refuses with those that apply.</summary>
internal static class MethodChoice
{
    public static void Solve(Run run)
    {
        if (run.Options.Method == Method.Auto)
            SolveAuto(run);
        else
            SolveNamed(run, run.Options.Method);

        // A selection searches on by itself, unless the method's own point is the one wanted, which no other may then replace.
        if (run.Options.UseAllTime && !run.IsOptimal && run.Options.Select == Selection.Any)
            UseRemainingTime(run);
    }

    /// <summary>Whether the game's own methods will answer.</summary>
    public static bool UsesOwnMethod(Run run) =>
        SuitsOwnMethods(run) && (run.Options.Method == Method.Auto || run.Model.OwnMethods.ContainsKey(run.Options.Method));

    private static void SolveNamed(Run run, Method method)
    {
        if (!Applies(run, method))
            throw NotApplicable(run, method);
        if (NeedsStructure(method))
        {
            string asker = $"The method {method.WireName()}, unlike auto and cuttingPlane,";
            Preconditions.RequireStructure(run.Model, run.Budget, "options.method", asker);
        }

        Action<Run> solve = method switch
        {
            Method.CuttingPlane => CuttingPlaneMethod.Solve,
            Method.FixedAllocation => FixedAllocationMethod.Solve,
            Method.Ellipsoid => EllipsoidMethod.Solve,
            _ => run.Model.OwnMethods[method],
        };
        solve(run);
    }

    private static void SolveAuto(Run run)
    {
        if (SuitsOwnMethods(run))
        {
            run.Model.SolveAuto(run);
            return;
        }

        if (MayHaveClosedForm(run))
        {
            run.Method = "closedForm";
            QuickBounds.FromSingletons(run);
            if (run.IsOptimal)
                return;
        }

        CuttingPlaneMethod.Solve(run);
    }

    /// <summary>After the method has given up, the cutting plane goes on with the strongest oracle that the game has.</summary>
    private static void UseRemainingTime(Run run)
    {
        if (run.Options.Method is not (Method.Auto or Method.CuttingPlane) || run.Options.Oracle is not (Oracle.Auto or Oracle.Exact))
        {
            run.Notes.Add("useAllTime changed nothing: a named method or oracle is the only one that runs.");
            return;
        }

        IOracle? oracle = run.PlayerCount <= CuttingPlaneMethod.MostPlayers ? run.Model.StrongestOracle(run.Budget) : null;
        if (oracle is null)
        {
            run.Notes.Add("useAllTime ended early: this game has no costlier search.");
            return;
        }

        run.Oracle = oracle.Name;
        run.Promise = null;
        CuttingPlaneMethod.Tighten(run, oracle, []);
    }

    /// <summary>In a structured game only singletons bind under these rules, unless a restriction moves the allocation.</summary>
    private static bool MayHaveClosedForm(Run run)
    {
        bool isStructured = run.Model.Structure is { Holds: true, Basis: not StructureBasis.Checked };
        bool singletonsBind = run.Rules.Penalty != Penalty.Uniform || run.Rules.Allocations == Allocations.IndividuallyRational;
        return isStructured && singletonsBind && run.Options.Oracle == Oracle.Auto && run.Rules.Allocations != Allocations.BasePolytope;
    }

    private static bool SuitsOwnMethods(Run run)
    {
        bool meetsRestriction = run.Rules.Allocations == Allocations.Free || run.Model.OwnMethodsMeet(run.Rules.Allocations);
        bool isExactMethod = run.Options.Method is Method.DynamicProgram or Method.Parametric;
        bool suitsOracle = run.Options.Oracle == Oracle.Auto || (run.Options.Oracle == Oracle.Exact && isExactMethod);
        return run.Rules.Penalty == Penalty.Uniform && meetsRestriction && suitsOracle;
    }

    private static bool Applies(Run run, Method method) => method switch
    {
        Method.Auto or Method.CuttingPlane => true,
        Method.FixedAllocation => run.Rules is { Penalty: Penalty.Uniform, Allocations: Allocations.Free or Allocations.BasePolytope },
        Method.Ellipsoid => run.Rules.IsPlain,
        _ => run.Model.OwnMethods.ContainsKey(method) && SuitsOwnMethods(run),
    };

    private static bool NeedsStructure(Method method) => method is Method.FixedAllocation or Method.Ellipsoid;

    private static NotApplicableException NotApplicable(Run run, Method method)
    {
        bool isStructured = run.Model.Structure.Holds == true;
        IEnumerable<Method> others = Enum.GetValues<Method>()
            .Where(other => Applies(run, other) && (isStructured || !NeedsStructure(other)));
        return new NotApplicableException(
            "methodNotApplicable",
            "options.method",
            $"The method {method.WireName()} does not apply to this type of game with these options for oracle, penalty and allocations. "
            + $"These do: {Choices.List(others)}.");
    }
}
