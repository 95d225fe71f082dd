using Microsoft.Playwright;

namespace LeastCore.Api.Tests.Page;

/// <summary>From a file to a statement without typing JSON, for games whose bills can be worked out by hand.</summary>
[Collection(nameof(Browser))]
public sealed class BillTests(Browser browser)
{
    private const int PhoneWidth = 360;
    private const string LongName = "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch";

    /// <summary>Each pair saves 1,000,000 and all three save 2,400,000, so by symmetry the nucleolus lets each save 800,000.</summary>
    private const string Towns = $"""
        Water works: draft of May
        Coalition,Amount
        {LongName},4000000
        Brook,3000000
        Colne,2000000
        {LongName}+Brook,6000000
        {LongName}+Colne,5000000
        Brook+Colne,4000000
        {LongName}+Brook+Colne,6600000
        """;

    /// <summary>The depot and two stops form a right triangle with the sides 3, 4 and 5.</summary>
    private const string Stops = "Name,x,y\nYard,0,0\nMill,0,3\nQuay,4,3\n";

    [SkippableFact]
    public async Task A_cost_table_becomes_a_statement_with_one_comparison()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Shows("#common-types", "A delivery round");
        await visit.AssertAccessible();
        await visit.Upload("towns.csv", Towns);
        await visit.Press("A cost or a profit that you have worked out for every group");
        await visit.Press("Cost");
        await visit.Shows("#finding", "3 members");
        await visit.Lists(".sheet .badge", "Group", "Value");
        await visit.Lists(".sheet s", "Water works: draft of May");

        await visit["#currency"].FillAsync("€");
        await visit.WorkOut();
        await visit.Lists(".figures dd", "€6,600,000.00", "€9,000,000.00", "€2,400,000.00");
        await visit.Lists("#bill [data-title=Pays]", "3,200,000.00", "2,200,000.00", "1,200,000.00", "6,600,000.00");
        await visit.Lists("#bill [data-title=Saves]", "800,000.00", "800,000.00", "800,000.00", "2,400,000.00");
        await visit.Shows("#stability", "would lose €600,000.00");
        await visit.Shows("[data-way=equal]", "By leaving, Brook and Colne would save €400,000.00.");
        Assert.Equal(["/v1/jobs/file"], visit.Posts.Where(route => route != "/v1/games/import"));
        await visit["#rules summary"].ClickAsync();
        await visit.AssertAccessible();

        Visit statement = await visit.OpenStatement();
        await statement.Shows(".summary", "€6,600,000.00");
        await statement.Shows("main", "3,200,000.00");
        await statement.AssertAccessible();
        await AssertFitsPhoneAndPaper(statement);
        await AssertFitsPhoneAndPaper(visit);
    }

    [SkippableFact]
    public async Task Meter_readings_become_a_statement()
    {
        await using Visit visit = await browser.OpenAsync(width: PhoneWidth);
        await visit.Upload("meters.csv", "Time,Ann,Ben\n2026-06-15 12:00,-4,4\n2026-06-15 13:00,1,1\n");
        await visit.Press("The electricity bill of homes behind one meter");
        await visit.Enter("buyPrice", "0.30");
        await visit.Enter("sellPrice", "0.10");
        await visit.Shows("#finding", "2 members");
        await visit.WorkOut();

        // Alone they pay −0.10 and 1.50, and together 0.60. Two players halve the saving.
        await visit.Lists("#bill [data-title=Pays]", "−0.50", "1.10", "0.60");
        await visit.Shows("#loads", "members use 6 and have 4 to spare. Of that, 4 meets");
        await visit.Counts("#loads svg .shared", 1);
        await visit.AssertFits();
        await (await visit.OpenStatement()).Shows("main", "1.10");
    }

    [SkippableFact]
    public async Task A_list_of_stops_becomes_a_map_and_a_statement()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Upload("stops.csv", Stops);
        await visit.Press("A delivery round");
        await visit.Shows("#finding", "Mill and Quay");
        await visit.WorkOut();

        // Alone they drive 6 and 10, and together 12.
        await visit.Lists("#bill [data-title=Pays]", "4.00", "8.00", "12.00");
        await visit.Lists(".map text", "Depot", "Mill", "Quay");
        double[] radii = await visit[".map circle"].EvaluateAllAsync<double[]>("dots => dots.map(dot => dot.r.baseVal.value)");
        Assert.Equal(8 / 4.0, Math.Pow(radii[1] / radii[0], 2), 0.001);
        await (await visit.OpenStatement()).Shows(".summary", "12.00");

        // As a tree, the links have the lengths 3 and 4.
        await visit["#type"].SelectOptionAsync("spanningTree");
        await visit.Counts("#bill", 0);
        await visit.WorkOut();
        await visit.Counts(".map .branch", 2);
        double[] links = await visit[".map .branch"].EvaluateAllAsync<double[]>("links => links.map(link => link.getTotalLength())");
        Assert.Equal(4 / 3.0, links[1] / links[0], 0.001);
    }

    [SkippableFact]
    public async Task A_proposal_is_judged_as_it_is_typed_or_pasted_and_reaches_the_statement()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Upload("towns.csv", Towns.Replace(LongName, "Ashby", StringComparison.Ordinal));
        await visit["#type"].SelectOptionAsync("table");
        await visit.Press("Cost");
        await visit.WorkOut();

        await Paste(visit, "Town\tShare\nColne\t500.000,00\nAshby\t€4,300,000\nBrook\t1 700 000\n");
        await visit.Shows("#trial", "100,000.00 less than the total");
        await visit.Page.GetByLabel("Brook").FillAsync("1800000");
        await visit.Shows("#trial", "By leaving, Ashby would save 300,000.00.");
        await Paste(visit, "3000000\n2400000\n1200000");
        await visit.Shows("#trial", "closest to it (Brook and Colne) would lose 400,000.00.");

        await visit["#proposal select"].SelectOptionAsync("keys");
        await visit["#proposal .row input"].FillAsync("By people: 2026");
        await Paste(visit, "1\t1\t4");
        await visit.Shows("#trial", "By leaving, Colne would save 2,400,000.00.");
        await visit.Press("Add to the comparison and the statement");
        await visit.Shows("[data-way='By people: 2026']", "By leaving, Colne would save 2,400,000.00.");
        await (await visit.OpenStatement()).Shows("main", "By people: 2026");
    }

    [SkippableFact]
    public async Task Very_many_members_are_summarised()
    {
        await using Visit visit = await browser.OpenAsync();
        int n = Effort.Cases(quick: 3000, thorough: 30_000);
        await visit.Upload("jobs.csv", "duration,weight\n" + string.Concat(Enumerable.Repeat("1,1\n", n)));
        await visit["#type"].SelectOptionAsync("scheduling");
        await visit.WorkOut();

        // Equal jobs: v(N) = n(n + 1) / 2, and each pays the same.
        await visit.Page.GetByLabel("Find a member by name").FillAsync("2654");
        await visit.Lists(".found", FormattableString.Invariant($"The share of 2654 is {(n + 1) / 2.0:N2}."));
        Assert.InRange(await visit["*"].CountAsync(), 0, 1500);
    }

    private static async Task Paste(Visit visit, string text)
    {
        await visit.Page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await visit[".members input"].First.PressAsync("ControlOrMeta+V");
    }

    private static async Task AssertFitsPhoneAndPaper(Visit visit)
    {
        const int paperWidth = 700;
        await visit.Page.SetViewportSizeAsync(PhoneWidth, 800);
        await visit.AssertFits();
        await visit.Page.SetViewportSizeAsync(paperWidth, 800);
        await visit.Page.EmulateMediaAsync(new() { Media = Media.Print });
        await visit.AssertFits();
    }
}
