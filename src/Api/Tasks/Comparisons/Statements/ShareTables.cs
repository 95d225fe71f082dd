using System.Globalization;

namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>The statement's tables, each with a row a member and a total. Cells carry their titles, which a narrow screen shows.</summary>
internal sealed class ShareTables(CompareResponse answer, Amounts amounts)
{
    private const int MostBillRows = 5000;
    private const int MostComparedRows = 200;

    /// <summary>The characters that fit across A4 or Letter, with the gaps between columns.</summary>
    private const int CharactersAcross = 100;

    private const int NarrowestNames = 14;
    private const int WidestNames = 24;
    private const int MostColumns = 6;
    private const string Unknown = "n/a";

    /// <summary>The recommended shares against each member's amount alone.</summary>
    public Html Bill()
    {
        bool isCost = answer.Sense == Sense.Cost;
        BigInteger?[] shares = SharesOf(answer.Recommended);
        BigInteger?[] alone = [.. answer.Standalone.Select(value => value is { } known ? amounts.Count(known) : (BigInteger?)null)];
        BigInteger?[] gains = [.. shares.Zip(alone, (share, own) => isCost ? own - share : share - own)];
        string gain = isCost ? "Saving" : "Gain";
        List<Column> columns =
        [
            AmountColumn(isCost ? "Pays" : "Receives", shares) with { Style = "chosen" },
            AmountColumn(isCost ? "Would pay alone" : "Would earn alone", alone),
            AmountColumn(gain, gains),
        ];
        if (alone.Any(own => own > 0))
            columns.Add(new Column($"{gain} in %", rows => Percent(Sum(gains, rows), Sum(alone, rows))));
        return Table("bill", $"Each member's share{InCurrency}", columns, MostBillRows);
    }

    /// <summary>Every way that gives shares, in as many tables as it takes to fit the width of a page.</summary>
    public IEnumerable<Html> SideBySide(IEnumerable<SharingBody> ways)
    {
        Column[] columns = [.. ways.Where(way => way.Allocation is not null).Select(ColumnOf)];
        int widest = Widest(columns, MostComparedRows);
        int forNames = Math.Clamp(Rows(MostComparedRows).Max(row => row.Name.Length), NarrowestNames, WidestNames);
        int mostColumns = Math.Clamp((CharactersAcross - forNames) / (widest + 2), 1, MostColumns);
        int tables = (int)Math.Ceiling((double)columns.Length / mostColumns);
        foreach ((int index, Column[] part) in columns.Chunk((int)Math.Ceiling((double)columns.Length / tables)).Index())
        {
            string continued = index == 0 ? "" : $", part {index + 1}";
            yield return Table("compared", $"Shares under each rule{InCurrency}{continued}", part, MostComparedRows);
        }
    }

    private string InCurrency => answer.Currency is null ? "" : $", in {answer.Currency}";

    private static Row Everyone => new("Total", ..);

    private static BigInteger? Sum(BigInteger?[] counts, Range rows) => counts[rows].Aggregate((sum, count) => sum + count);

    private static string Percent(BigInteger? part, BigInteger? whole) => part is { } gain && whole is { Sign: > 0 } own
        ? string.Create(CultureInfo.InvariantCulture, $"{Math.Round(100 * Exact.Nearest(gain, own), 1) + 0.0:N1}%")
        : Unknown;

    private static Html Cells(Row row, IEnumerable<Column> columns) => Html.Of($"""
        <tr><th scope="row">{row.Name}</th>{columns.Select(column => Cell(row, column))}</tr>

        """);

    private static Html Cell(Row row, Column column)
    {
        Html mark = column.IsMarked(row) ? Html.Of($"""<b class="unstable" title="would leave">{Stability.Mark}</b>""") : Html.Empty;
        return Html.Of($"""<td class="{column.Style}" data-title="{column.Title}">{mark}{column.Cell(row.Players)}</td>""");
    }

    /// <summary>The characters of the longest amount.</summary>
    private int Widest(IEnumerable<Column> columns, int mostRows) =>
        columns.Max(column => Rows(mostRows).Append(Everyone).Max(row => column.Cell(row.Players).Length));

    private static Html Heading(Column column) =>
        Html.Of($"""<th scope="col" class="{column.Style}">{column.Title}{column.Verdict}</th>""");

    private BigInteger?[] SharesOf(SharingBody way) => [.. amounts.SharesOf(way).Select(count => (BigInteger?)count)];

    private Column ColumnOf(SharingBody way)
    {
        (string label, string style) = Stability.LabelOf(way);
        HashSet<string> leavers = Stability.LeaversOf(way);
        return AmountColumn(RuleWording.Of(way, answer).Title, SharesOf(way)) with
        {
            IsMarked = row => row.IsOneMember && leavers.Contains(row.Name),
            Style = way.IsSameWayAs(answer.Recommended) ? "chosen" : "",
            Verdict = Html.Of($""" <span class="{style}">{label}</span>"""),
        };
    }

    private Column AmountColumn(string title, BigInteger?[] counts) =>
        new(title, rows => Sum(counts, rows) is { } sum ? amounts.Format(sum) : Unknown);

    /// <summary>Members past the limit share one row, so that the column still adds up.</summary>
    private IEnumerable<Row> Rows(int most)
    {
        int count = answer.Players.Count;
        IEnumerable<Row> listed = answer.Players.Take(most)
            .Select((name, player) => new Row(name, player..(player + 1), IsOneMember: true));
        return count <= most ? listed : listed.Append(new Row($"{count - most} more, listed in the CSV", most..));
    }

    private Html Table(string style, string caption, IReadOnlyList<Column> columns, int mostRows) => Html.Of($"""
        <table class="{style}" style="--amount: {Widest(columns, mostRows)}ch">
        <caption>{caption}</caption>
        <thead><tr><th scope="col">Member</th>{columns.Select(Heading)}</tr></thead>
        <tbody>
        {Rows(mostRows).Select(row => Cells(row, columns))}</tbody>
        <tfoot>{Cells(Everyone, columns)}</tfoot>
        </table>

        """);

    private sealed record Row(string Name, Range Players, bool IsOneMember = false);

    private sealed record Column(string Title, Func<Range, string> Cell)
    {
        public string Style { get; init; } = "";

        public Func<Row, bool> IsMarked { get; init; } = _ => false;

        public Html Verdict { get; init; } = Html.Empty;
    }
}
