using LeastCore.Api.Tests.Processes;
using LeastCore.Benchmarks;
using Microsoft.Playwright;

namespace LeastCore.Api.Tests.Page;

/// <summary>Chromium, from LEASTCORE_TEST_CHROMIUM or the PATH, and a running service for it to visit.</summary>
public sealed class Browser : IAsyncLifetime
{
    private static readonly string? Chromium =
        Environment.GetEnvironmentVariable("LEASTCORE_TEST_CHROMIUM") ?? FindOnPath("chromium", "chromium-browser", "google-chrome");

    private IPlaywright? _playwright;
    private IBrowser? _browser;
    private ServiceProcess? _service;

    public async Task InitializeAsync()
    {
        if (Chromium is null)
            return;
        Assertions.SetDefaultExpectTimeout(Visit.PatienceMilliseconds);
        _service = await RealProcesses.StartAsync();
        _playwright = await Playwright.CreateAsync();
        var launch = new BrowserTypeLaunchOptions { ExecutablePath = Chromium, Args = ["--disable-gpu", "--disable-quic"] };
        _browser = await _playwright.Chromium.LaunchAsync(launch);
    }

    public async Task DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
        if (_service is not null)
            await _service.DisposeAsync();
    }

    internal static void Need() => RealProcesses.Need(Chromium is not null, "Chromium, on the PATH or named in LEASTCORE_TEST_CHROMIUM");

    internal async Task<Visit> OpenAsync(string path = "/", int width = 1280, ServiceProcess? service = null)
    {
        Need();
        IBrowserContext context = await _browser!.NewContextAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 800 },
            Permissions = ["clipboard-read", "clipboard-write"],
        });
        var visit = new Visit(await context.NewPageAsync(), (service ?? _service!).Client);
        await visit.Page.GotoAsync(new Uri(visit.Client.BaseAddress!, path).AbsoluteUri);
        return visit;
    }

    private static string? FindOnPath(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
    }
}

/// <summary>The tests that drive the page take turns in one browser.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class OneBrowser : ICollectionFixture<Browser>;
