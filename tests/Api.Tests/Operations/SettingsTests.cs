namespace LeastCore.Api.Tests.Operations;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Limits:Solves", "0", "Solves")]
    [InlineData("Jobs:Wrkers", "2", "Wrkers")]
    [InlineData("Jobs:Store", "mysql", "LeastCore:Jobs:Store")]
    [InlineData("Jobs:Store", "postgres", "LeastCore:Jobs:ConnectionString")]
    [InlineData("Jobs:ConnectionString", "Host=127.0.0.1;Password=hunter2", "LeastCore:Jobs:Store")]
    [InlineData("ApiKeys:0", " ", "LeastCore:ApiKeys:0")]
    [InlineData("ApiKeys:0", "hunter2é", "LeastCore:ApiKeys:0")]
    public async Task A_wrong_setting_stops_the_start_and_is_named_without_its_secret(string key, string value, string named)
    {
        await using var service = TestService.With((key, value));
        string failure = Assert.ThrowsAny<Exception>(service.CreateClient).ToString();
        Assert.Contains(named, failure, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", failure, StringComparison.Ordinal);
    }
}
