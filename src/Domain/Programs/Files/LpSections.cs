namespace LeastCore.Domain.Programs.Files;

internal enum LpSection
{
    Minimise,
    Maximise,
    Rows,
    Bounds,
    Generals,
    Binaries,
    SemiContinuous,
    SpecialOrderedSets,

    /// <summary>Lazy constraints, user cuts, and what other solvers add to the format.</summary>
    Extension,

    End,
}

/// <summary>Finds the headings of an LP file. Its keywords are not reserved, so a variable may be called gen or end.</summary>
internal sealed class LpSections(LpTokens tokens, ModelDraft draft)
{
    /// <summary>A heading comes before any that it starts with.</summary>
    private static readonly ILookup<string, Heading> Headings = new (LpSection Section, string Spellings)[]
    {
        (LpSection.Extension, "lazy constraints|user cuts|general constraints|general constraint|gencons|pwlobj|minimize multi - objectives"
            + "|maximize multi - objectives"),
        (LpSection.Minimise, "minimize|minimise|minimum|min"),
        (LpSection.Maximise, "maximize|maximise|maximum|max"),
        (LpSection.Rows, "subject to|such that|s.t.|st.|st"),
        (LpSection.Bounds, "bounds|bound"),
        (LpSection.Generals, "generals|general|gen|integers|integer|int"),
        (LpSection.Binaries, "binaries|binary|bin"),
        (LpSection.SemiContinuous, "semi - continuous|semi - integer|semis|semi"),
        (LpSection.SpecialOrderedSets, "sos|sos1|sos2"),
        (LpSection.End, "end"),
    }
    .SelectMany(entry => entry.Spellings.Split('|').Select(spelling => new Heading(entry.Section, spelling.Split(' '))))
    .ToLookup(heading => heading.Words[0], StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether the section ends here, at a heading or with the file.</summary>
    public bool AtEnd => tokens.Peek().Kind == LpKind.End || Find() is not null;

    public LpSection Take(string expected)
    {
        Heading heading = Find() ?? throw tokens.Peek().InPlaceOf(expected);
        foreach (string _ in heading.Words)
            tokens.Take();
        return heading.Section;
    }

    private Heading? Find()
    {
        LpToken first = tokens.Peek();
        if (first.Kind != LpKind.Name || Headings[first.Text].FirstOrDefault(IsAhead) is not { } heading)
            return null;
        if (heading.Words.Length > 1)
            return heading;
        LpToken next = tokens.Peek(1);
        bool isAlone = next.Kind == LpKind.End || next.Line > first.Line;
        if (!isAlone && (next.Kind is LpKind.Colon or LpKind.Relation || next.IsWord("free")))
            return null;
        if (!draft.Has(first.Text) || next.Kind == LpKind.End)
            return heading;
        return isAlone && first.IsFlushLeft
            ? throw ModelText.Fault(first.Line, $"{Require.Quote(first.Text)} could be a heading or the variable of that name. Rename it.")
            : null;
    }

    private bool IsAhead(Heading heading) =>
        heading.Words.Index().All(word => tokens.Peek(word.Index).Text.Equals(word.Item, StringComparison.OrdinalIgnoreCase));

    private sealed record Heading(LpSection Section, string[] Words);
}
