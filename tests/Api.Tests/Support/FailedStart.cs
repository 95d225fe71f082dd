using LeastCore.Api.Hosting;
using Microsoft.AspNetCore.Builder;

namespace LeastCore.Api.Tests.Support;

internal static class FailedStart
{
    /// <summary>
    /// The text of the failure that these settings cause. <see cref="TestService"/> will not do: it races the failing program,
    /// and may report only that the program's services were disposed.
    /// </summary>
    public static async Task<string> With(params (string Key, string Value)[] settings)
    {
        using var data = new DataFolder();
        string[] arguments = [.. settings.Prepend(data.Setting).Select(setting => $"--LeastCore:{setting.Key}={setting.Value}")];
        Exception failure = await Assert.ThrowsAnyAsync<Exception>(async () =>
        {
            string[] quietOnLoopback = ["--urls=http://127.0.0.1:0", "--Serilog:MinimumLevel:Default=Fatal", "--LeastCore:WarmUp=false"];
            await using WebApplication app = Service.Build([.. quietOnLoopback, .. arguments]);
            await app.StartAsync();
        });
        return failure.ToString();
    }
}
