using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace LeastCore.Api.Tests.Support;

/// <summary>The service in memory, with a data folder of its own. Use it as a class fixture, or through <see cref="With"/>.</summary>
public sealed class TestService : WebApplicationFactory<Program>
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("leastcore-");
    private (string Key, string Value)[] _settings = [];

    /// <summary>The checkout's top folder.</summary>
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>A service with these settings, whose keys stand under LeastCore.</summary>
    public static TestService With(params (string Key, string Value)[] settings) => new() { _settings = settings };

    public static string Example(string name) => File.ReadAllText(Path.Combine(Root, "examples", $"{name}.json"));

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        if (Directory.Exists(_data.FullName))
            _data.Delete(recursive: true);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder.UseSetting("LeastCore:DataDirectory", _data.FullName);
        builder.UseSetting("Serilog:MinimumLevel:Default", "Error");
        builder.UseSetting("LeastCore:WarmUp", "false");
        foreach ((string key, string value) in _settings)
            builder.UseSetting($"LeastCore:{key}", value);
    }

    private static string FindRoot(DirectoryInfo folder) =>
        folder.GetFiles("LeastCore.sln").Length > 0 ? folder.FullName : FindRoot(folder.Parent!);
}
