using System.Text.RegularExpressions;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Files.Totals;
using LeastCore.Api.Games.Energy.Times;
using static LeastCore.Api.Games.Energy.MeterRoles;

namespace LeastCore.Api.Games.Energy;

/// <summary>A row a period, and for each member a column of net loads, or two such as "Mill use" and "Mill PV".</summary>
internal static partial class MemberColumns
{
    public static Readings Read(SheetDraft draft, Column[] timeColumns)
    {
        Import import = draft.Import;
        if (timeColumns.Length == 0 && draft.Open.FirstOrDefault() is { IsNumeric: false, HasWords: true } labels)
            timeColumns = [TakeLabels(draft, labels)];
        bool arePicked = PlayerColumns.TakePicked(draft) is not null;
        if (draft.Open.Any(column => PartOf(column).IsGeneration))
            LeaveOutTotalsOfParts(draft);
        PlayerColumns.TakeTheRest(draft, arePicked);
        Sheet sheet = draft.Finish();

        string[] titles = sheet.PlayersOfColumns();
        Require.That(titles.Length > 0, "file", "Found no column of readings; give each member one, with its name as the title.");
        var times = new TimeReader(sheet, timeColumns, import);
        int[] rows = new Timetable(sheet, times, titles[..1], import).Arrange(new int[sheet.Count])[0];
        List<Meter> meters = [.. MetersOf(sheet, titles, rows, draft)];
        if (sheet.Has(Generation))
            meters.Add(new Meter(sheet[Generation].Title.Text, Use: null, new Series(sheet[Generation], rows)));
        if (sheet.Has(Use) || sheet.Has(Net))
            throw Import.Unsettled(Member.Field, "Found no column that says whose reading a row is. Set memberColumn to it.", titles);
        return new Readings(sheet, times, [.. meters]);
    }

    /// <summary>Text in the first column names the periods, unless the titles count them.</summary>
    private static Column TakeLabels(SheetDraft draft, Column labels)
    {
        IEnumerable<Title> others = draft.Open.Skip(1).Select(column => column.Title);
        bool titlesArePeriods = others.All(title => NumberText.IsNumber(title.Text) || TimeColumns.Time.IsMentionedIn(title));
        if ((titlesArePeriods || draft.Header.Row is null) && draft.Import.Query.Flag("transpose") is null)
        {
            const string Question = "Each row can be a member or a period. Set transpose=true for members, or transpose=false for periods.";
            throw Import.Unsettled("transpose", Question, "true", "false");
        }

        draft.Assign(TimeColumns.Time, labels);
        return labels;
    }

    /// <summary>"Total use" adds up only some of the columns, so the general search would ask about it.</summary>
    private static void LeaveOutTotalsOfParts(SheetDraft draft)
    {
        foreach (Column column in draft.Open.Except(draft.Listed("keepColumns") ?? []).ToArray())
        {
            Part part = PartOf(column);
            if (part.IsMarked && TotalLabel.Of(part.Member, new HashSet<string>()).Wording == Wording.Outright)
                draft.LeaveOut(column, "as it is titled as a total");
        }
    }

    private static IEnumerable<Meter> MetersOf(Sheet sheet, string[] titles, int[] rows, SheetDraft draft)
    {
        IGrouping<string, Part>[] groups = [.. sheet.PlayerColumns.Select(PartOf).GroupBy(part => part.Member)];
        if (!groups.Any(IsPair))
            return sheet.PlayerColumns.Zip(titles, Alone);
        draft.Import.Note("Took each member's generation off its use, where the titles pair them.");
        return groups.Select(group => IsPair(group) || group.Count() == 1 ? Paired(group) : throw Unpaired(group));

        Meter Paired(IGrouping<string, Part> group) => new(group.Key, SeriesOf(group, false), SeriesOf(group, true));

        Series? SeriesOf(IEnumerable<Part> parts, bool isGeneration) =>
            parts.FirstOrDefault(part => part.IsGeneration == isGeneration) is { } part ? new Series(part.Column, rows) : null;

        Meter Alone(Column column, string name)
        {
            RequireSign(column, draft);
            return new Meter(name, new Series(column, rows), Generation: null);
        }
    }

    private static bool IsPair(IEnumerable<Part> parts) => parts.Count() == 2 && parts.Count(part => part.IsGeneration) == 1;

    private static InvalidInputException Unpaired(IGrouping<string, Part> parts) => Import.Unsettled(
        "ignoreColumns",
        $"The columns {Column.Describe(parts.Select(part => part.Column))} all belong to {Require.Quote(parts.Key)}. "
            + "Keep one of use and one of generation, and name the others in ignoreColumns.");

    /// <summary>A plant's output is often written without the minus sign that a net load has.</summary>
    private static void RequireSign(Column column, SheetDraft draft)
    {
        bool isKept = draft.Listed("keepColumns")?.Contains(column) == true;
        bool hasMinus = draft.Rows.Any(row => draft.Grid[row, column.Index] is ['-' or '−' or '(', ..]);
        if (isKept || hasMinus || !(Generation.IsMentionedIn(column.Title) || Exported.IsMentionedIn(column.Title)))
            return;
        string name = ColumnNames.Of(column);
        string question = $"The column {column.Description} has no negative numbers, so it would count as use. Name it in generationColumn "
            + "if it is a member that only generates, or in keepColumns to read it as it is.";
        throw Import.Unsettled(Generation.Field, question, name).Or("keepColumns", draft.Import.Query.Adding("keepColumns", name));
    }

    /// <summary>The title's first or last word may say what the column holds of a member.</summary>
    private static Part PartOf(Column column)
    {
        foreach (Match match in new[] { LastWord().Match(column.Title.Text), FirstWord().Match(column.Title.Text) })
        {
            if (IsGeneration(new Title(match.Groups["word"].Value)) is { } isGeneration)
                return new Part(column, match.Groups["member"].Value, IsMarked: true, isGeneration);
        }

        return new Part(column, column.Title.Text, IsMarked: false, IsGeneration: false);
    }

    [GeneratedRegex(@"^(?<member>.{1,200}?)[-_.:\s(]+(?<word>\p{L}+)\)?(?:[_\s]*[(\[]?[kM]?Wh[)\]]?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex LastWord();

    [GeneratedRegex(@"^(?<word>\p{L}+)[-_.:\s]+(?<member>.{1,200}?)(?:[_\s]*[(\[]?[kM]?Wh[)\]]?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FirstWord();

    private sealed record Part(Column Column, string Member, bool IsMarked, bool IsGeneration);
}
