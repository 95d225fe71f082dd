namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>A comparison as one page to print and hand to the players. It has no scripts and loads nothing.</summary>
internal sealed class Statement
{
    private static readonly Html StyleSheet = ReadStyleSheet();

    private readonly CompareResponse _answer;
    private readonly Amounts _amounts;
    private readonly Stability _stability;

    public Statement(CompareResponse answer)
    {
        _answer = answer;
        _amounts = new Amounts(answer);
        _stability = new Stability(answer, _amounts);
    }

    private bool IsCost => _answer.Sense == Sense.Cost;

    private SharingBody Recommended => _answer.Recommended;

    public string ToHtml()
    {
        string title = _answer.Title ?? (IsCost ? "Statement of shared costs" : "Statement of shared earnings");
        SharingBody[] ways = [Recommended, .. _answer.Results.Where(result => !result.IsSameWayAs(Recommended))];
        var tables = new ShareTables(_answer, _amounts);
        var findings = new Findings(_answer, _amounts);
        return Html.Of($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>
            {StyleSheet}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            <p class="summary">{Summary()}</p>
            <h2>Recommended shares: {RuleWording.Of(Recommended, _answer).Title}</h2>
            <p>{Recommended.Why}</p>
            <p class="verdict">{Label(Recommended)} {_stability.Explain(Recommended)}</p>
            {tables.Bill()}
            <h2>Would anyone leave?</h2>
            <p>A split is stable if no member, and no group of members, would do better on its own.</p>
            <dl>
            {ways.Select(Entry)}</dl>
            <h2>The rules side by side</h2>
            <p>Under a split that is not stable, {Stability.Mark} marks the members who would leave together.</p>
            {tables.SideBySide(ways)}
            <h2>What is proven</h2>
            {Bullets(findings.Proven())}
            <h2>What is not proven</h2>
            {Bullets(findings.NotProven())}
            <h2>How the input was read</h2>
            {Bullets(findings.Input())}
            </main>
            </body>
            </html>

            """).ToString();
    }

    private static Html ReadStyleSheet()
    {
        using var reader = new StreamReader(typeof(Statement).Assembly.GetManifestResourceStream("statement.css")!);
        return Html.Trusted(reader.ReadToEnd());
    }

    private static Html Bullets(IEnumerable<string> sentences) =>
        Html.Of($"<ul>\n{sentences.Select(sentence => Html.Of($"<li>{sentence}</li>\n"))}</ul>");

    private static Html Label(SharingBody way)
    {
        (string label, string style) = Stability.LabelOf(way);
        return Html.Of($"""<strong class="{style}">{label}.</strong>""");
    }

    private Html Summary()
    {
        BigInteger total = _amounts.SharesOf(Recommended).Aggregate(BigInteger.Add);
        string what = IsCost ? "a cost" : "earnings";
        Html shared = Html.Of($"{_answer.Players.Count} members share {what} of <strong>{_amounts.WithCurrency(total)}</strong>.");
        if (_answer.Standalone.Contains(null))
            return shared;

        BigInteger alone = _answer.Standalone.Select(value => _amounts.Count(value!.Value)).Aggregate(BigInteger.Add);
        BigInteger gain = IsCost ? alone - total : total - alone;
        string size = _amounts.WithCurrency(BigInteger.Abs(gain));
        string outcome = gain.Sign switch
        {
            > 0 => $"so together they {(IsCost ? "save" : "gain")} {size}",
            < 0 => $"so together they are worse off by {size}",
            _ => "which is the same",
        };
        return Html.Of($"{shared} Each alone, they would {(IsCost ? "pay" : "earn")} {_amounts.WithCurrency(alone)} in all, {outcome}.");
    }

    private Html Entry(SharingBody way)
    {
        RuleWording wording = RuleWording.Of(way, _answer);
        Html mark = way.IsSameWayAs(Recommended) ? Html.Of($" <small>recommended</small>") : Html.Empty;
        string notes = string.Join(' ', [wording.Sentence, .. way.Notes ?? []]);
        return Html.Of($"""
            <div><dt>{wording.Title}{mark}</dt><dd class="quiet">{notes}</dd><dd>{Label(way)} {_stability.Explain(way)}</dd></div>

            """);
    }
}
