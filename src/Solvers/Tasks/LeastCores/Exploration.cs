using LeastCore.Solvers.Engine.Methods;
using LeastCore.Solvers.Tasks.Nucleoli;

namespace LeastCore.Solvers.Tasks.LeastCores;

/// <summary>What follows the least core value: the chosen point and the share ranges, as far as the options ask.</summary>
internal sealed class Exploration(Run run)
{
    private readonly SolveOptions _options = run.Options;
    private readonly Func<Fraction[], ExactVector>? _project = run.Model.ProjectionByFormula(run.Rules, run.Budget);
    private LeastCoreFace? _face;

    public ShareRange[]? Ranges { get; private set; }

    /// <summary>The point asked for, by the name under which it is easiest to find.</summary>
    private Selection Wanted => _options.Select == Selection.Nucleolus && NucleolusTask.IsShapleyValue(run.Model, run.Rules)
        ? Selection.NearestShapley
        : _options.Select;

    /// <summary>Whether that is another point than the method leaves anyway. The search for ranges may move the method's.</summary>
    private bool MustSelect => Wanted switch
    {
        Selection.Any => false,
        Selection.NearestShapley => _options.ShareRanges || !run.Model.ShapleyIsPrenucleolus || !MethodChoice.UsesOwnMethod(run),
        _ => true,
    };

    private LeastCoreFace Face => _face ??= new LeastCoreFace(run);

    /// <summary>Refuses, before any solving, what cannot be explored.</summary>
    public void RequireReach()
    {
        if (!MustSelect && !_options.ShareRanges)
            return;
        string option = _options.ShareRanges ? "shareRanges" : "select";
        if (!LeastCoreFace.SuitsOptions(_options))
        {
            throw new NotApplicableException(
                "needsExactOracle",
                $"options.{option}",
                $"{option} needs the exact least core. Use the oracle auto or exact, and the method auto or cuttingPlane.");
        }

        Ranges = _options.ShareRanges ? run.Model.ShareRangesByFormula(run.Rules) : null;
        if (_options.ShareRanges && Ranges is null)
            LeastCoreFace.RequireReach(run, option);
        else if (_project is not null)
            LeastCoreFace.RequireReference(run);
        else if (MustSelect && Wanted != Selection.Nucleolus)
            LeastCoreFace.RequireReach(run, "select");
    }

    public void Explore()
    {
        if (Wanted == Selection.Nucleolus)
            SampledGames.RefuseIfUnbounded(run.Model, "options.select", SelectNucleolus);
        else if (MustSelect && _project is not null && run.IsExact)
            ChooseKnown(_project([.. LeastCoreFace.Reference(run, Wanted)]));
        else if (MustSelect)
            Face.Select(Wanted);
        else if (Wanted == Selection.Any && SharesMissTotal() && run.Model.HasTable && LeastCoreFace.SuitsOptions(_options))
            Face.Select(Selection.Egalitarian);

        if (_options.ShareRanges && Ranges is null)
            SampledGames.RefuseIfUnbounded(run.Model, "options.shareRanges", () => Ranges = Face.Ranges());
    }

    /// <summary>Says what was asked for and not done, and what the answers rest on.</summary>
    public void AddNotes()
    {
        if (MustSelect && !run.IsChosen)
            run.Notes.Add("The solve was stopped before the point was selected, so the allocation is not the one that select asks for.");
        else if (MustSelect)
            SampledGames.Note(run.Model, "The selected point is", run.Notes);

        if (_options.ShareRanges && Ranges is null)
            run.Notes.Add("The solve was stopped before the share ranges were found.");
        else if (_options.ShareRanges)
            SampledGames.Note(run.Model, "The share ranges are", run.Notes);

        if (SharesMissTotal())
            run.Notes.Add("Large shares cancel each other here, so the rounded numbers shown do not add up to v(N) as the true ones do.");
    }

    /// <summary>At a far corner of the least core, huge shares cancel, and doubles lose the part that makes up v(N).</summary>
    private bool SharesMissTotal()
    {
        double total = Exact.Nearest(run.Game.GrandCost);
        double value = run.Rules.Penalty == Penalty.Proportional ? 0 : Exact.Nearest(run.Lower!.Value);
        double tolerance = run.Rules.ValueTolerance(value);
        double[] shares = run.Best!.Shares;
        if (Floats.Error(4, Floats.SumOfSizes(shares)) <= tolerance || tolerance == 0)
            return false;
        Fraction shown = ExactVector.OfDecimals(shares).Sum(Coalition.Grand(shares.Length));
        return Math.Abs(Exact.Nearest(shown) - total) > tolerance;
    }

    /// <summary>Whatever bounds the value bounds any point of the least core too.</summary>
    private void ChooseKnown(ExactVector point)
    {
        Coalition? worst = run.Certificate!.Coalitions.Count > 0 ? run.Certificate.Coalitions[0].Members : run.Best!.Worst;
        run.Choose(Candidate.Of(point, run.Upper, run.Best!.Proof, worst));
    }

    private void SelectNucleolus()
    {
        if (run.Upper is not null && run.Model.NucleolusByFormula(run.Rules, run.Budget) is { } known)
        {
            ChooseKnown(known);
            return;
        }

        var sequence = new LevelSequence(run.Model, run.Rules, run.Budget);
        sequence.SettleAll(onFirstLevel: () =>
        {
            run.OfferLower(sequence.Levels[0].Settled);
            run.OfferUpper(CandidateSoFar());
        });
        run.Choose(CandidateSoFar());

        Candidate CandidateSoFar() =>
            Candidate.Of(sequence.Shares!, sequence.Upper, sequence.Proof, sequence.Levels[0].Settled.Coalitions[0].Members);
    }
}
