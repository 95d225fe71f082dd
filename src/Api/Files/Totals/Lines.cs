namespace LeastCore.Api.Files.Totals;

/// <summary>The rows of a sheet, or its players' columns, as the search for totals sees them.</summary>
/// <param name="Labels">A label a line.</param>
/// <param name="Series">Some columns of numbers, each with a number or NaN a row; or the reverse.</param>
/// <param name="IsKept">Whether the query says that a line is data.</param>
internal sealed record Lines(TotalLabel[] Labels, double[][] Series, Func<int, bool> IsKept)
{
    /// <summary>Whether a line with an ordinary name is data, whatever its numbers.</summary>
    public bool TotalsNeedLabel { get; init; }

    /// <summary>A lone number below this is no total.</summary>
    public double LeastTotal { get; init; } = double.NegativeInfinity;

    /// <summary>Whether the lines are coalitions, one of which may be called "All" and be worth about the sum of some others.</summary>
    public bool HasGrandCoalition { get; init; }

    /// <summary>A number that should be over half of the true total. A last line that would undo that is the total.</summary>
    public double? Majority { get; init; }

    /// <summary>The fewest lines that a total has. The grand coalition of two players may be the sum of the other rows.</summary>
    public int LeastParts => HasGrandCoalition ? 3 : 2;

    public int Count => Labels.Length;

    public Lines Keeping(IReadOnlySet<int> more) => this with { IsKept = line => IsKept(line) || more.Contains(line) };
}

/// <summary>A line that is, or may be, a statistic of others.</summary>
internal sealed record Finding(int Line, Statistic Statistic, Verdict Verdict)
{
    /// <summary>Whether its parts are all the lines of data before it.</summary>
    public bool IsOfAllBefore { get; init; }

    public bool NeedsAsking => Verdict is Verdict.Doubtful or Verdict.Stray or Verdict.Mismatch;

    /// <summary>Completes "The row 7 …", where the lines are called rows.</summary>
    public string Doubt(string lines) => Verdict switch
    {
        Verdict.Mismatch => $"is labelled as a total, but is not the {Noun} of other {lines}",
        Verdict.Stray => $"comes after the total of all other {lines}, so it may be no data",
        _ => $"is the {Noun} of other {lines}, so it may be a total",
    };

    public string Noun => Statistic switch
    {
        Statistic.Sum => "sum",
        Statistic.Mean => "average",
        Statistic.Largest => "largest",
        Statistic.Smallest => "smallest",
        Statistic.Median => "median",
        Statistic.Deviation => "standard deviation",
        _ => "number",
    };
}

internal enum Verdict
{
    /// <summary>Arithmetic agrees, and label or place confirms it.</summary>
    Total,

    /// <summary>Arithmetic agrees, but that may be by chance.</summary>
    Doubtful,

    /// <summary>One series agrees, under a label that may be a name. It is data unless another such line agrees too.</summary>
    Tentative,

    /// <summary>The line stands below the total of all the others, as a quota or a remark with a number may.</summary>
    Stray,

    /// <summary>The label says so, but arithmetic does not.</summary>
    Mismatch,

    /// <summary>Arithmetic agrees and nothing else does, as for a party with half the votes. It is data, and gets a note.</summary>
    Coincidence,
}
