namespace LeastCore.Api.Files.Sheets;

/// <summary>What a column is for, with the titles that people give it.</summary>
/// <param name="Name">Its name in the reading. The query field that gives it to a column is this name and "Column".</param>
/// <param name="Meaning">What the column holds, in the plural, as in "processing times".</param>
/// <param name="Titles">
/// Up to three groups, separated by bars: titles that define the role, usual ones, and loose ones. The more specific wins.
/// Each title is one lower-case word, without spaces or a plural s, as in "processingtime p | duration time | hour".
/// </param>
internal sealed record Role(string Name, string Meaning, string Titles)
{
    /// <summary>The fit of a title that is a defining one. Each looser group is one step less, and so is a mere mention.</summary>
    private const int BestFit = 8;
    private const int Step = 2;

    /// <summary>"Cost per member" fits costs less well than any mention of them does.</summary>
    private const int RatePenalty = 3;

    private readonly HashSet<string>[] _groups =
    [
        .. Titles.Split('|').Select(group => group.Split(' ', StringSplitOptions.RemoveEmptyEntries).ToHashSet()),
    ];

    /// <summary>Whether the cells are names or other text, and not amounts.</summary>
    public bool HoldsLabels { get; init; }

    public Need Need { get; init; } = Need.Required;

    /// <summary>The number that each row gets without a column. Only a role that has one may be set to none by the query.</summary>
    public double? Default { get; init; }

    /// <summary>Whether the amounts are per something, so that "Cost per hour" equals "Cost" and beats "Total cost".</summary>
    public bool IsRate { get; init; }

    public string Field => $"{Name}Column";

    public bool MayBeDeclined => Default is not null || Need != Need.Required;

    /// <summary>The declaration of <see cref="Field"/>, for a type's list of fields.</summary>
    public QueryField QueryField => new(Field, $"The column of {Meaning}.{WithoutColumn}", FieldKind.Column);

    private string WithoutColumn => (Default, MayBeDeclined) switch
    {
        ({ } number, _) => $" none makes each {number}.",
        (_, true) => " none if there is no such column.",
        _ => "",
    };

    /// <summary>How well a title fits: higher is more specific, and 0 is not at all.</summary>
    public int Fit(Title title)
    {
        int exact = Array.FindIndex(_groups, title.Is);
        int mentioned = exact >= 0 || IsAboutSomethingElse(title) ? -1 : Array.FindIndex(_groups, title.Mentions);
        if (exact < 0 && mentioned < 0)
            return 0;
        int fit = BestFit - (Step * (exact >= 0 ? exact : mentioned + 1));
        if (IsRate && title.Words is ["total", _, ..])
            return fit - 1;
        return title.IsRate && !IsRate ? Math.Max(1, fit - RatePenalty) : fit;
    }

    /// <summary>Whether the whole title is one of the role's.</summary>
    public bool IsNamedBy(Title title) => _groups.Any(title.Is);

    /// <summary>Whether the title is a defining one, and more than a letter.</summary>
    public bool IsDefinedBy(Title title) => title.Text.Length > 1 && title.Is(_groups[0]);

    public bool IsMentionedIn(Title title) => IsNamedBy(title) || _groups.Any(title.Mentions);

    public bool HasWord(string word) => _groups.Any(group => Title.IsAmong(word, group));

    /// <summary>A "Release time" is no time to work with, and a "Cost rank" no cost.</summary>
    private bool IsAboutSomethingElse(Title title) =>
        title.Words.Any(word => word.Length > 1 && Roles.Aside.HasWord(word) && !HasWord(word));
}

/// <summary>When a role gets a column.</summary>
internal enum Need
{
    /// <summary>Always: by the query, by its title, or as the only one left.</summary>
    Required,

    /// <summary>As a required role does, unless no column is left.</summary>
    IfAnyIsLeft,

    /// <summary>Only by the query or by its title.</summary>
    IfTitled,
}
