using System.Globalization;
using System.Text.RegularExpressions;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Sources;

namespace LeastCore.Api.Tests.Operations;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Limits:Solves", "0", "Solves")]
    [InlineData("Jobs:Wrkers", "2", "Wrkers")]
    [InlineData("Jobs:Store", "mysql", "LeastCore:Jobs:Store")]
    [InlineData("Jobs:Store", "postgres", "LeastCore:Jobs:ConnectionString")]
    [InlineData("Jobs:ConnectionString", "Host=127.0.0.1;Password=hunter2", "LeastCore:Jobs:Store")]
    [InlineData("PathBase", "no-slash", "LeastCore:PathBase")]
    [InlineData("ApiKeys:0", " ", "LeastCore:ApiKeys:0")]
    [InlineData("ApiKeys:0", "hunter2é", "LeastCore:ApiKeys:0")]
    public async Task A_wrong_setting_stops_the_start_and_is_named_without_its_secret(string key, string value, string named)
    {
        string failure = await FailedStart.With((key, value));
        Assert.Contains(named, failure, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", failure, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Limits", typeof(Limits))]
    [InlineData("Jobs", typeof(JobSettings))]
    [InlineData("Sources:<name>", typeof(SourceSettings))]
    public void The_manual_lists_every_setting_with_its_default(string section, Type settings)
    {
        string[] manual = File.ReadAllLines(Path.Combine(TestService.Root, "docs", "operations.md"));
        string[] setByTheMachine = [nameof(Limits.Solves), nameof(Limits.MemoryBytes), nameof(JobSettings.Workers)];
        Assert.All(settings.GetProperties(), setting =>
        {
            string row = Assert.Single(manual, line => Regex.IsMatch(line, $@"^\| `{section}:{setting.Name}\b"));
            object? number = setting.GetValue(Activator.CreateInstance(settings));
            if (number is int or long or double && !setByTheMachine.Contains(setting.Name))
                Assert.Equal(string.Create(CultureInfo.InvariantCulture, $"{number:N0}"), row.Split('|')[2].Trim());
        });
    }
}
