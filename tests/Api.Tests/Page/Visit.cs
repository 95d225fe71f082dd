using System.Collections.Concurrent;
using System.Text;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace LeastCore.Api.Tests.Page;

/// <summary>One tab. Closing it fails the test if a script threw, the security policy was broken, or a request left the service.</summary>
internal sealed class Visit : IAsyncDisposable
{
    public const int PatienceMilliseconds = 90_000;
    private readonly ConcurrentQueue<string> _faults = [];
    private readonly ConcurrentQueue<Uri> _posts = [];

    public Visit(IPage page, HttpClient client)
    {
        Page = page;
        Client = client;
        page.SetDefaultTimeout(PatienceMilliseconds);
        page.PageError += (_, error) => _faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
                _faults.Enqueue(message.Text);
        };
        page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && !client.BaseAddress!.IsBaseOf(new Uri(request.Url)))
                _faults.Enqueue(request.Url);
            if (request.Method == "POST")
                _posts.Enqueue(new Uri(request.Url));
        };
    }

    public IPage Page { get; }

    public HttpClient Client { get; }

    /// <summary>The routes that the page has posted to, in order.</summary>
    public IEnumerable<string> Posts => _posts.Select(address => address.AbsolutePath);

    public ILocator this[string selector] => Page.Locator(selector);

    public Task Shows(string selector, string text) => Assertions.Expect(this[selector]).ToContainTextAsync(text);

    public Task Lists(string selector, params string[] texts) => Assertions.Expect(this[selector]).ToHaveTextAsync(texts);

    public Task Counts(string selector, int count) => Assertions.Expect(this[selector]).ToHaveCountAsync(count);

    public Task Press(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task Choose(string field, string value) => this[$"select[name={field}]"].SelectOptionAsync(value);

    public async Task Enter(string field, string value)
    {
        await this[$"#fields input[name={field}]"].FillAsync(value);
        await Page.Keyboard.PressAsync("Enter");
    }

    public Task Upload(string name, string text) => Upload(name, Encoding.UTF8.GetBytes(text));

    public async Task Upload(string name, byte[] file)
    {
        await this[".types li"].First.WaitForAsync(new() { State = WaitForSelectorState.Attached });
        await this["#file"].SetInputFilesAsync(new FilePayload { Name = name, MimeType = "application/octet-stream", Buffer = file });
    }

    public async Task Write(string request)
    {
        if (!await this["#editor"].IsVisibleAsync())
            await Press("Write the game as JSON");
        await this["#editor"].FillAsync(request);
    }

    public async Task WorkOut()
    {
        await Press("Work out the bill");
        await this["#bill"].WaitForAsync();
    }

    public async Task StartLeastCore()
    {
        if (!await this["#prove"].IsVisibleAsync())
            await this["#option-panel summary"].ClickAsync();
        await Press("Find only the least core");
    }

    /// <summary>Finds the least core of a request, and waits for the details too.</summary>
    public async Task Prove(string request)
    {
        await Write(request);
        await StartLeastCore();
        await this["#proof-details:not([aria-busy])"].WaitForAsync();
    }

    /// <summary>The statement opens in a tab of its own, which closes with this one.</summary>
    public async Task<Visit> OpenStatement()
    {
        IPage tab = await Page.Context.RunAndWaitForPageAsync(() => Page.GetByText("Open the statement").ClickAsync());
        await tab.WaitForLoadStateAsync();
        return new Visit(tab, Client);
    }

    public async Task<string> Download(string button)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Press(button));
        return await File.ReadAllTextAsync(await download.PathAsync());
    }

    public async Task<string> CopyCurl()
    {
        await Press("Copy as curl");
        await Shows(".downloads", "Copied.");
        return await Page.EvaluateAsync<string>("navigator.clipboard.readText()");
    }

    /// <summary>Neither the page nor a table of its answer is wider than its room.</summary>
    public async Task AssertFits()
    {
        const string TooWide = """
            [document.documentElement, ...document.querySelectorAll(".answer :is(.card, .scroller, td)")]
                .filter(element => element.scrollWidth > element.clientWidth + 1).map(element => element.outerHTML.slice(0, 120))
            """;
        Assert.Empty(await Page.EvaluateAsync<string[]>(TooWide));
    }

    public async Task AssertAccessible()
    {
        AxeResult result = await Page.RunAxe();
        IEnumerable<AxeResultItem> serious = result.Violations.Where(violation => violation.Impact is "serious" or "critical");
        Assert.NotEmpty(result.Passes);
        Assert.Empty(serious.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(_faults);
    }
}
