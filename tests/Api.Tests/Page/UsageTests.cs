using System.Diagnostics;
using System.Text.Json.Nodes;
using LeastCore.Api.Tests.Files;
using LeastCore.Api.Tests.Processes;
using LeastCore.Benchmarks;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace LeastCore.Api.Tests.Page;

/// <summary>The ways into the page and out of it.</summary>
[Collection(nameof(Browser))]
public sealed class UsageTests(Browser browser)
{
    /// <summary>Together they pay 3.50 more than alone, and each bears half of that.</summary>
    private const string Pair = "Koalition;Betrag\nAnn;4\nBen;5\nAnn+Ben;12,5\n";

    [SlowFact]
    public async Task Every_type_is_offered_and_samples_give_bills_that_fit_a_phone()
    {
        await using Visit visit = await browser.OpenAsync(width: 360);
        JsonArray types = (await visit.Client.Get("/v1/games/types")).Ok()["types"]!.AsArray();
        await visit.Counts(".types li", types.Count);
        await visit["#more-types summary"].ClickAsync();
        foreach (JsonNode? type in types)
        {
            await visit[$"[data-type={type!["type"]}]"].GetByText("Try a sample").ClickAsync();
            await visit.Shows("#finding", "members");
            await visit.WorkOut();
            await visit.AssertFits();
            await visit.Press("Start over");
        }
    }

    [SlowFact]
    public async Task The_keyboard_alone_takes_a_sample_to_its_bill()
    {
        await using Visit visit = await browser.OpenAsync();
        await TabTo(visit, visit[".types li"].First.GetByText("Try a sample"));
        await Expect(visit["#file-title"]).ToBeFocusedAsync();
        await visit.Shows("#finding", "6 members");
        await TabTo(visit, visit["#solve"]);
        await Expect(visit["#bill-title"]).ToBeFocusedAsync();
    }

    [SlowFact]
    public async Task A_dropped_file_is_asked_about_and_a_changed_one_loses_its_bill()
    {
        const string Drop = """
            text => {
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([text], "pair.csv"));
                document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
            }
            """;
        await using Visit visit = await browser.OpenAsync();
        await visit.Counts("#common-types li", 6);
        await visit.Page.EvaluateAsync(Drop, Pair);
        await visit["#finding button"].First.ClickAsync();
        await visit.Press("Cost");
        await visit.Shows("#reading", "The decimal mark is a comma");
        await visit.WorkOut();
        await visit.Lists("#bill [data-title=Pays]", "5.75", "6.75", "12.50");

        await visit["#round-to"].SelectOptionAsync("0.0001");
        await visit.Shows("#stale", "before your changes");
        await visit.WorkOut();
        await visit.Lists("#bill [data-title=Pays]", "5.7500", "6.7500", "12.5000");

        await visit.Upload("pair.csv", Pair.Replace("Ben;5", "Ben;five", StringComparison.Ordinal));
        await visit.Shows("#finding", "row 3, column 2");
        await visit.Counts("#bill", 0);
    }

    [SlowFact]
    public async Task A_large_array_goes_to_the_solver_without_being_imported()
    {
        await using Visit visit = await browser.OpenAsync();

        // The settings change while the page is still waiting for the file's first bytes, as they may on a slow disk.
        await visit.Page.EvaluateAsync("""
            () => {
                const text = Blob.prototype.text;
                const held = new Promise((resolve) => { window.releaseBytes = resolve; });
                Blob.prototype.text = function () { return held.then(() => text.call(this)); };
            }
            """);
        await visit.Upload("squares.npy", Uploads.Npy([.. Enumerable.Range(0, 1 << 21).Select(mask => Math.Pow(int.PopCount(mask), 2))]));
        await visit["#type"].SelectOptionAsync("table");
        await visit.Choose("sense", "cost");
        await visit["#settings summary"].ClickAsync();
        await visit.Choose("order", "binary");
        await visit.Page.EvaluateAsync("() => window.releaseBytes()");
        await visit.StartLeastCore();

        // Each pays 21, and ten of them are dissatisfied by 210 − 100.
        await visit.Lists("#verdict-title", "A penalty of 110 on leaving keeps all 21 together.");
        await visit.Shows("#verdict", "NumPy array");
        Assert.Equal(["/v1/jobs/file"], visit.Posts);
    }

    [SlowFact]
    public async Task Options_come_from_a_saved_request_and_from_their_controls()
    {
        await using Visit visit = await browser.OpenAsync();
        await visit.Upload("saved.json", """{"game":{"type":"voting","weights":[1,1,1],"quota":2},"options":{"penalty":"perCapita"}}""");
        await visit.StartLeastCore();
        await visit.Shows("#verdict-title", "about 0.167 per member");

        await visit.Choose("penalty", "");
        await visit.StartLeastCore();
        await visit.Shows("#verdict-title", "about 0.333 on leaving");
    }

    [SlowFact]
    public async Task A_wrong_request_is_explained_and_kept()
    {
        (string Request, string Words)[] cases =
        [
            ("""{"game": """, "not valid JSON"),
            ("""{"game":{"type":"scheduling","processingTimes":[1,-2],"weights":[1,1]}}""", "game.processingTimes[1]"),
            ("""{"game":{"type":"voting","weights":[1,1],"quota":2},"option":{}}""", "option"),
        ];
        await using Visit visit = await browser.OpenAsync();
        foreach ((string request, string words) in cases)
        {
            await visit.Write(request);
            await visit.Press("Work out the bill");
            await visit.Shows("#problem", words);
            await Expect(visit["#editor"]).ToHaveValueAsync(request);
        }
    }

    [SlowFact]
    public async Task Names_stay_text_in_the_page_the_sheet_the_statement_and_the_command()
    {
        const string Quoted = "O'Neil, \"$HOME\"";
        await using Visit visit = await browser.OpenAsync();
        await visit.Write("""
            {"type":"routing","players":["<b>Bo</b>","=1+1","O'Neil, \"$HOME\""],"points":[[0,0],[0,3],[4,3],[4,0]]}
            """);
        await visit["#title"].FillAsync("<b>Round</b>");
        await visit.WorkOut();

        await visit.Lists("#bill tbody th", "<b>Bo</b>", "=1+1", Quoted);
        await visit.Shows(".map", "<b>Bo</b>");
        await visit.Counts("b", 0);
        string[] rows = (await visit.Download("Download CSV")).Split("\r\n");
        Assert.StartsWith("'=1+1,", rows[2].Replace("\"", "", StringComparison.Ordinal), StringComparison.Ordinal);
        Assert.Equal(Quoted, (string)(await RunAsync(await visit.CopyCurl(), Path.GetTempPath()))["players"]![2]!);
        Visit statement = await visit.OpenStatement();
        await statement.Lists("h1", "<b>Round</b>");
        await statement.Counts("b", 0);
    }

    [SlowFact]
    public async Task A_key_is_asked_for_used_and_kept_out_of_the_command()
    {
        Browser.Need();
        string key = Guid.NewGuid().ToString("N");
        using var folder = new DataFolder();
        await File.WriteAllTextAsync(Path.Combine(folder.Setting.Value, "Ann's pair.csv"), Pair);
        await using ServiceProcess guarded = await RealProcesses.StartAsync(("ApiKeys:0", key));
        await using Visit visit = await browser.OpenAsync(service: guarded);
        await Expect(visit["#key"]).ToBeFocusedAsync();
        await visit["#key"].FillAsync("not the key");
        await visit.Press("Use this key");
        await Expect(visit["#key-refused"]).ToBeVisibleAsync();

        await visit["#key"].FillAsync(key);
        await visit.Press("Use this key");
        await visit.Upload("Ann's pair.csv", Pair);
        await visit["#type"].SelectOptionAsync("table");
        await visit.Choose("sense", "cost");
        await visit.WorkOut();

        Assert.Contains("5.75", await visit.Download("Download the statement"), StringComparison.Ordinal);
        string command = await visit.CopyCurl();
        Assert.DoesNotContain(key, command, StringComparison.Ordinal);
        Assert.Equal(12.5, (double)(await RunAsync($"LEASTCORE_API_KEY={key}\n{command}", folder.Setting.Value))["total"]!);
    }

    [SlowFact]
    public async Task A_sample_and_a_blank_table_are_downloaded()
    {
        await using Visit visit = await browser.OpenAsync();
        IDownload sample = await visit.Page.RunAndWaitForDownloadAsync(() => visit["[data-type=table] >> text=Download it"].ClickAsync());
        Assert.Contains("Ashford + Brookley", await File.ReadAllTextAsync(await sample.PathAsync()), StringComparison.Ordinal);

        await visit.Page.GetByText("Start from a blank table").ClickAsync();
        await visit["#template-players"].FillAsync("Ann, Ben & Co");
        string[] rows = (await visit.Download("Download the table")).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(4, rows.Length);
        Assert.Contains("Ben & Co", rows[3], StringComparison.Ordinal);
    }

    /// <summary>Presses Tab until a control has the focus, and then Enter.</summary>
    private static async Task TabTo(Visit visit, ILocator control)
    {
        const int mostStops = 20;
        for (int stop = 0; stop < mostStops && !await control.EvaluateAsync<bool>("control => control.matches(':focus')"); stop++)
            await visit.Page.Keyboard.PressAsync("Tab");
        await Expect(control).ToBeFocusedAsync();
        await visit.Page.Keyboard.PressAsync("Enter");
    }

    private static async Task<JsonNode> RunAsync(string command, string folder)
    {
        RealProcesses.Need(File.Exists("/bin/sh") && File.Exists("/usr/bin/curl"), "a POSIX shell and curl");
        var start = new ProcessStartInfo("/bin/sh", ["-c", command])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["no_proxy"] = "*" },
        };
        using Process shell = Process.Start(start)!;
        return JsonNode.Parse(await shell.StandardOutput.ReadToEndAsync())!;
    }
}
