using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Voting;

/// <summary>A row a member with its votes, or all the votes in one row.</summary>
internal sealed class VotingType : GameType
{
    private const string Quota = "quota";

    /// <summary>Other types have weights too, so only these titles show a vote.</summary>
    private static readonly Role Seats =
        new("weight", "votes", "vote seat votecount seatcount mandate stimmen sitze voix voto röster mandat");

    private static readonly Role Votes = new("weight", "votes", $"{Seats.Titles} {Roles.Weights} | share stake") { Default = 1 };

    private static readonly SheetShape Shape = new(Roles.Name, Votes) { MayRunAcross = true };

    public override string Name => "voting";

    public override string Title => "Power in a council, a parliament or a shareholders' meeting";

    public override string Description => "A row for each member, with its votes. The quota is the number of votes that wins.";

    public override int? Rank => 5;

    public override SampleFile Sample => new("council-of-1958.csv", "quota=12");

    public override Sense? Sense => Domain.Games.Sense.Profit;

    public override IEnumerable<QueryField> Fields =>
    [
        new(Quota, "The votes that win, as a number or as a percentage of all.") { IsUsual = true },
        .. CountedRows.ShapeFor(Votes).Fields,
    ];

    public override Likeness LikenessOf(FileGlance file)
    {
        if (file.HasDefiningTitles(Seats))
            return Likeness.Plain;
        if (QuotaNotation.TryRead(file.Text) is not null || (file.HasTitles(Votes) && file.Width <= 2))
            return Likeness.Likely;
        return file.Width == 2 ? Likeness.Possible : Likeness.None;
    }

    public override GameSpec Read(FileContent content, Import import)
    {
        if (QuotaNotation.TryRead(content.Text) is not var (quota, votes))
            return base.Read(content, import);
        import.RequirePlayers(votes.Length);
        bool isOverridden = import.Query.Peek(Quota) is not null;
        import.Note($"Took the first number, {quota}, for the quota{(isOverridden ? ", which the field quota replaces" : "")}.");
        return new VotingSpec { Weights = votes, Quota = isOverridden ? QuotaOf(votes, arePercentages: false, import) : quota };
    }

    public override GameSpec Read(Grid grid, Import import)
    {
        // The quota tells a total from a member with half the votes: it is no more than all the votes, and usually over half of them.
        double? quota = QuotaAsWritten(grid, import);
        bool isCounted = import.Query.Peek(CountedRows.Count.Field) is not null;
        SheetShape shape = isCounted ? CountedRows.ShapeFor(Votes) : Shape;
        Sheet sheet = Sheet.Read(grid, shape with { LeastTotal = quota ?? 0, Majority = quota }, import);
        (string[]? players, double[] votes) = Members(sheet, import);
        SettingRow.RequireNone(sheet, Quota, ["threshold", "majority", "needed", "required", "towin", "mehrheit"], "member", import);
        bool arePercentages = sheet.Has(Votes) && sheet.HasPercentages(sheet[Votes]);
        return new VotingSpec { Players = players, Weights = votes, Quota = QuotaOf(votes, arePercentages, import) };
    }

    /// <summary>Rows without names, or with votes for each, may be classes of members, with their sizes beside.</summary>
    private static CountedRows Members(Sheet sheet, Import import)
    {
        if (sheet.Has(CountedRows.Count))
            return CountedRows.Read(sheet, Votes, import);
        bool areVotesForEach = sheet.Has(Votes) && (sheet[Votes].Title.IsRate || sheet[Votes].Title.Words.Contains("each"));
        if (areVotesForEach || !sheet.Has(Roles.Name))
            CountedRows.AskAboutLikelyCounts(sheet, import);
        return new CountedRows(sheet.Players(), sheet.Numbers(Votes, NamedAmounts.NotNegative));
    }

    /// <summary>The quota in the unit of the last row's numbers; null if it is a share of a total that is not yet known.</summary>
    private static double? QuotaAsWritten(Grid grid, Import import)
    {
        string given = import.Query.Peek(Quota) ?? "";
        double? quota = NumberText.Parse(given, '.');
        string[] numbers = [.. grid.Texts(grid.RowCount - 1).Where(text => NumberText.IsNumber(text))];
        bool arePercentages = numbers.Length > 0 && numbers.All(text => NumberText.IsPercentage(text));
        if (NumberText.IsPercentage(given))
            return arePercentages ? quota : null;
        return arePercentages && quota > 1 ? quota / 100 : quota;
    }

    private static double QuotaOf(double[] votes, bool arePercentages, Import import)
    {
        double total = NumberText.Tidy(votes.Sum());
        if (import.Query[Quota] is not { } given)
        {
            string[] majority = votes.All(double.IsInteger) ? [$"{Math.Floor(total / 2) + 1}"] : [];
            string example = majority is [string number] ? $"; a simple majority is quota={number}" : "";
            throw Import.Unsettled(Quota, $"The votes add up to {total}. Set quota to the number that wins{example}.", majority);
        }

        if (NumberText.IsPercentage(given) && NumberText.Parse(given, '.') is { } fraction)
            return arePercentages ? fraction : FractionOfAll(fraction, total, import);
        double quota = import.Query.Number(Quota)!.Value;
        if (!arePercentages || quota <= total)
            return quota;
        import.Note($"The votes are percentages, so the quota is {quota}%.");
        return NumberText.Tidy(quota / 100);
    }

    /// <summary>Rounded up to the decimals that votes may have, which changes no coalition's fate.</summary>
    private static double FractionOfAll(double fraction, double total, Import import)
    {
        const double Millionths = 1e6;
        double quota = Math.Ceiling(NumberText.Tidy(fraction * total * Millionths)) / Millionths;
        import.Note($"The quota is {quota} of {total} votes, and a coalition that has just so many wins.");
        return quota;
    }
}
