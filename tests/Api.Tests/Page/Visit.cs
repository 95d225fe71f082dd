using System.Collections.Concurrent;
using System.Text;
using Microsoft.Playwright;

namespace LeastCore.Api.Tests.Page;

/// <summary>One tab. Closing it fails the test if a script threw, the content security policy was broken, or a request left the service.</summary>
internal sealed class Visit : IAsyncDisposable
{
    public const int PatienceMilliseconds = 90_000;
    private readonly ConcurrentQueue<string> _faults = [];

    public Visit(IPage page, HttpClient client)
    {
        (Page, Client) = (page, client);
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
        };
    }

    public IPage Page { get; }

    public HttpClient Client { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public Task Shows(string selector, string text) => Assertions.Expect(this[selector]).ToContainTextAsync(text);

    public Task Lists(string selector, params string[] texts) => Assertions.Expect(this[selector]).ToHaveTextAsync(texts);

    public Task Press(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task Choose(string field, string value) => this[$"select[name={field}]"].SelectOptionAsync(value);

    public Task Upload(string name, string text) => Upload(name, Encoding.UTF8.GetBytes(text));

    public Task Upload(string name, byte[] file) => this["#file"].SetInputFilesAsync(new FilePayload { Name = name, MimeType = "application/octet-stream", Buffer = file });

    /// <summary>Solves the given request, or else what the page holds, and waits for the comparisons too.</summary>
    public async Task Solve(string? request = null)
    {
        if (request is not null)
            await this["#editor"].FillAsync(request);
        await Press("Solve");
        await this["#answer:not([aria-busy]) #headline"].WaitForAsync();
    }

    public async Task<string> Download(string button) => await File.ReadAllTextAsync(await (await Page.RunAndWaitForDownloadAsync(() => Press(button))).PathAsync());

    public async Task<string> CopyCurl()
    {
        await Press("Copy as curl");
        await Shows("#verdict", "Copied.");
        return await Page.EvaluateAsync<string>("navigator.clipboard.readText()");
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(_faults);
    }
}
