namespace LeastCore.Domain.Programs.Files;

internal enum MpsSection
{
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    RightHandSides,
    Ranges,
    Bounds,
    Unsupported,
    End,
}

/// <summary>A line of an MPS file that is neither blank nor a comment.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Heading">The section that it starts, if it does.</param>
/// <param name="Fields">Its fields that are not blank.</param>
internal sealed record MpsLine(int Number, MpsSection? Heading, string[] Fields)
{
    /// <summary>More than any valid line has, and a limit on what one long line can cost.</summary>
    private const int MostWords = 16;

    /// <summary>Where each field of the fixed format lies. A last number may run over, as PuLP's do.</summary>
    private static readonly Range[] FixedFields = [1..3, 4..12, 14..22, 24..39, 39..47, 49..int.MaxValue];

    /// <summary>The columns between those fields.</summary>
    private static readonly int[] FixedGaps = [0, 3, 12, 13, 22, 23, 47, 48];

    public static MpsSection? SectionNamed(string word) => word.ToUpperInvariant() switch
    {
        "NAME" => MpsSection.Name,
        "OBJSENSE" or "OBJSENS" => MpsSection.Sense,
        "OBJNAME" => MpsSection.ObjectiveName,
        "ROWS" => MpsSection.Rows,
        "COLUMNS" => MpsSection.Columns,
        "RHS" => MpsSection.RightHandSides,
        "RANGES" => MpsSection.Ranges,
        "BOUNDS" => MpsSection.Bounds,
        "ENDATA" => MpsSection.End,
        "QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX" or "CSECTION" or "SOS" or "SETS" or "INDICATORS" or "GENCONS" or "PWLOBJ"
            or "LAZYCONS" or "USERCUTS" => MpsSection.Unsupported,
        _ => null,
    };

    /// <summary>Splits at white space; or, if asked and the line fits them, by the fixed columns, in which names may hold spaces.</summary>
    public static MpsLine Split(string text, int number, bool byColumns)
    {
        string[] words = text.Split((char[]?)null, MostWords, StringSplitOptions.RemoveEmptyEntries);
        MpsSection? section = SectionNamed(words[0]);

        // Data may be flush left too, with a variable called "name" or "sets".
        bool looksLikeHeading = !char.IsWhiteSpace(text[0]) && (words.Length == 2 || !words[0].Any(char.IsLower));
        bool mayHaveArguments = section is MpsSection.Name or MpsSection.Sense or MpsSection.ObjectiveName or MpsSection.Unsupported;
        if (section is not null && (words.Length == 1 || (looksLikeHeading && mayHaveArguments)))
            return new MpsLine(number, section, words);
        bool fitsColumns = byColumns && FixedGaps.All(gap => gap >= text.Length || text[gap] == ' ');
        return new MpsLine(number, null, fitsColumns ? ByColumns(text) : words);
    }

    public InvalidInputException Fault(string message) => ModelText.Fault(Number, message);

    public InvalidInputException InPlaceOf(string expected) =>
        Fault($"Found {Require.Quote(string.Join(' ', Fields))} in place of {expected}.");

    public double Finite(string field) => ModelText.Finite(ModelText.Number(field, Number), Number);

    public double Limit(string field) => ModelText.Limit(ModelText.Number(field, Number), Number);

    private static string[] ByColumns(string text) =>
    [
        .. FixedFields
            .Where(field => field.Start.Value < text.Length)
            .Select(field => text[field.Start..Math.Min(field.End.Value, text.Length)].Trim())
            .Where(field => field.Length > 0),
    ];
}
