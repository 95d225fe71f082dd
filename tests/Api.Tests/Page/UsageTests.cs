using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LeastCore.Api.Tests.Files;
using LeastCore.Api.Tests.Processes;
using LeastCore.Benchmarks;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace LeastCore.Api.Tests.Page;

/// <summary>The ways into the page and out of it.</summary>
[Collection(nameof(RealProcesses))]
public sealed class UsageTests(Browser browser) : IClassFixture<Browser>
{
    private const string Pair = "Koalition;Kosten\nAnn;4\nBen;5\nAnn+Ben;12,5\n";

    [SkippableFact]
    public async Task Every_example_solves_and_fits_a_phone()
    {
        await using Visit visit = await browser.OpenAsync(width: 360);
        IReadOnlyList<string> examples = await visit["#example option:not([hidden])"].AllTextContentsAsync();
        Assert.True(examples.Count >= 4);
        foreach (string example in examples)
        {
            await visit["#example"].SelectOptionAsync(new SelectOptionValue { Label = example });
            await visit.Solve();
            await Expect(visit[".wrong"]).ToHaveCountAsync(0);
            Assert.True(await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 360, example);
        }
    }

    [SkippableFact]
    public async Task The_keyboard_alone_picks_an_example_and_solves_it()
    {
        await using Visit visit = await browser.OpenAsync();
        IKeyboard keys = visit.Page.Keyboard;
        await keys.PressAsync("Tab");
        await keys.PressAsync("Tab");
        await keys.TypeAsync("Three towns");
        foreach (string stop in new[] { "#file", "#editor", "#request summary", "#solve" })
        {
            await keys.PressAsync("Tab");
            await Expect(visit[stop]).ToBeFocusedAsync();
        }

        await keys.PressAsync("Enter");
        await Expect(visit["#headline"]).ToBeFocusedAsync();
        await visit.Lists("#shares tbody th", "Hillside", "Harbour", "Meadow");
    }

    [SkippableFact]
    public async Task A_dropped_file_is_asked_about_and_its_reading_shown()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Page.EvaluateAsync(
            "text => { const dataTransfer = new DataTransfer(); dataTransfer.items.add(new File([text], 'pair.csv')); document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true })); }",
            Pair);
        await visit.Choose("type", "table");
        await visit.Shows("#reading", "costs or profits");
        await visit.Choose("sense", "cost");
        await visit.Shows("#reading", "The decimal mark is a comma");

        await visit.Solve();
        await visit.Lists("#headline", "A penalty of 1.75 on leaving keeps both together.");

        await visit.Upload("pair.csv", Pair.Replace("Ben;5", "Ben;five", StringComparison.Ordinal));
        await visit.Shows("#reading", "row 3, column 2");
        await visit.Shows("#status", "before your changes");
    }

    [SkippableFact]
    public async Task A_large_array_goes_to_the_solver_without_being_imported()
    {
        await using Visit visit = await browser.OpenAsync();
        List<string> routes = [];
        visit.Page.Request += (_, request) => routes.Add(new Uri(request.Url).AbsolutePath);
        await visit.Upload("squares.npy", Uploads.Npy([.. Enumerable.Range(0, 1 << 21).Select(mask => Math.Pow(int.PopCount(mask), 2))]));
        await visit.Choose("sense", "cost");
        await visit.Choose("order", "binary");
        await visit.Solve();

        // Each pays 21, and ten of them are dissatisfied by 210 − 100.
        await visit.Lists("#headline", "A penalty of 110 on leaving keeps all 21 together.");
        await visit.Shows("#verdict", "NumPy array");
        Assert.Equal(["/v1/least-core/file"], routes.Where(route => route.StartsWith("/v1", StringComparison.Ordinal)));
    }

    [SkippableFact]
    public async Task Options_come_from_a_saved_request_and_from_their_controls()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Upload("saved.json", """{"game":{"type":"voting","weights":[1,1,1],"quota":2},"options":{"penalty":"perCapita"}}""");
        await visit.Solve();
        await visit.Shows("#headline", "about 0.167 per member");

        await visit["#request summary"].ClickAsync();
        await visit.Choose("penalty", "");
        await visit.Solve();
        await visit.Shows("#headline", "about 0.333 on leaving");
    }

    [SkippableTheory]
    [InlineData("""{"game": """, "not valid JSON")]
    [InlineData("""{"game":{"type":"scheduling","processingTimes":[1,-2],"weights":[1,1]}}""", "game.processingTimes[1]")]
    [InlineData("""{"game":{"type":"voting","weights":[1,1],"quota":2},"option":{}}""", "option")]
    public async Task A_wrong_request_is_explained_and_kept(string request, string words)
    {
        await using Visit visit = await browser.OpenAsync();
        await visit["#editor"].FillAsync(request);
        await visit.Press("Solve");

        await visit.Shows("#problem", words);
        await Expect(visit["#editor"]).ToHaveValueAsync(request);
        await Expect(visit["#solve"]).ToBeEnabledAsync();
    }

    [SkippableFact]
    public async Task Names_stay_text_in_the_page_the_sheet_and_the_command()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Solve("""{"type":"table","sense":"cost","players":["<b>Bo</b>","=1+1","O'Neil, \"$HOME\""],"order":"lexicographic","values":[1,1,1,4,4,4,9]}""");

        await visit.Lists("#shares tbody th", "<b>Bo</b>", "=1+1", "O'Neil, \"$HOME\"");
        await Expect(visit["b"]).ToHaveCountAsync(0);
        string[] rows = (await visit.Download("Download CSV")).Split("\r\n");
        Assert.Equal("player,share,min,max,alone,shapley,nucleolus,status,lowerBound,upperBound", rows[0]);
        Assert.Equal("'=1+1,3,3,3,1,3,3,optimal,2,2", rows[2]);
        Assert.StartsWith("\"O'Neil, \"\"$HOME\"\"\",3,", rows[3], StringComparison.Ordinal);
        Assert.Equal("O'Neil, \"$HOME\"", (string)(await RunAsync(await visit.CopyCurl(), Path.GetTempPath()))["players"]![2]!);
    }

    [SkippableFact]
    public async Task A_key_is_asked_for_used_and_kept_out_of_the_command()
    {
        Browser.Need();
        string key = Guid.NewGuid().ToString("N");
        using var folder = new DataFolder();
        await File.WriteAllTextAsync(Path.Combine(folder.Setting.Value, "Ann's pair.csv"), Pair);
        await using ServiceProcess guarded = await ServiceProcess.StartAsync(("ApiKeys:0", key));
        await using Visit visit = await browser.OpenAsync(service: guarded);
        await visit.Press("Solve");
        await visit.Shows("#problem", "API key");
        await Expect(visit["#key"]).ToBeFocusedAsync();

        await visit["#key"].FillAsync(key);
        await visit.Upload("Ann's pair.csv", Pair);
        await visit.Choose("type", "table");
        await visit.Choose("sense", "cost");
        await visit.Solve();

        string command = await visit.CopyCurl();
        Assert.DoesNotContain(key, command, StringComparison.Ordinal);
        Assert.Equal("7/4", (string)(await RunAsync($"LEASTCORE_API_KEY={key}\n{command}", folder.Setting.Value))["exactValue"]!);
    }

    [SkippableFact]
    public async Task A_blank_table_is_downloaded_for_given_names()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Page.GetByText("Start from a blank table").ClickAsync();
        await visit["#template-players"].FillAsync("Ann, Ben & Co");

        string[] rows = (await visit.Download("Download the table")).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(4, rows.Length);
        Assert.Contains("Ben & Co", rows[3], StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task Swagger_UI_tries_out_the_papers_example()
    {
        await using Visit visit = await browser.OpenAsync("/swagger");
        ILocator operation = visit[".opblock:has([data-path='/v1/least-core'])"];
        await operation.Locator(".opblock-summary-control").ClickAsync();
        await Expect(operation.Locator("textarea")).ToHaveValueAsync(new Regex("lexicographic"));
        await visit.Press("Execute");
        await visit.Shows(".live-responses-table", "\"exactValue\": \"19/5\"");
    }

    [SkippableFact]
    public async Task Swagger_UI_tries_out_a_file()
    {
        await using Visit visit = await browser.OpenAsync("/swagger");
        await visit[".opblock:has([data-path='/v1/least-core/file']) .opblock-summary-control"].ClickAsync();
        await visit["[data-param-name=type] input"].FillAsync("table");
        await visit["[data-param-name=sense] input"].FillAsync("cost");
        await visit["input[type=file]"].SetInputFilesAsync(new FilePayload { Name = "pair.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(Pair) });
        await visit.Press("Execute");
        await visit.Shows(".live-responses-table", "\"exactValue\": \"7/4\"");
    }

    private static async Task<JsonNode> RunAsync(string command, string folder)
    {
        RealProcesses.Need(File.Exists("/bin/sh") && File.Exists("/usr/bin/curl"), "a POSIX shell and curl");
        var start = new ProcessStartInfo("/bin/sh", ["-c", command]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true, Environment = { ["no_proxy"] = "*" } };
        using Process shell = Process.Start(start)!;
        return JsonNode.Parse(await shell.StandardOutput.ReadToEndAsync())!;
    }
}
