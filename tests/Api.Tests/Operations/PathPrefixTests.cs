namespace LeastCore.Api.Tests.Operations;

public sealed class PathPrefixTests(TestService service) : IClassFixture<TestService>
{
    [Theory]
    [InlineData("/tools/share", "/tools/share")]
    [InlineData("/share/", "/share")]
    [InlineData("//elsewhere", "")]
    [InlineData("/a/../b", "")]
    [InlineData("share", "")]
    public async Task A_location_has_the_prefix_that_a_proxy_forwards_if_it_is_a_plain_path(string forwarded, string prefix)
    {
        using HttpClient client = service.CreateClient();
        client.DefaultRequestHeaders.Add("X-Forwarded-Prefix", forwarded);
        Reply accepted = await client.Post("/v1/jobs", JobCalls.Paper);
        Assert.Equal($"{prefix}/v1/jobs/{accepted.Json["id"]}", accepted.Headers.Location?.OriginalString);
    }

    [Fact]
    public async Task A_configured_prefix_may_be_on_the_path_or_not_and_keys_guard_both()
    {
        await using var mounted = TestService.With(("PathBase", "/share"), ("ApiKeys:0", "key"));
        HttpClient stranger = mounted.CreateClient();
        HttpClient owner = mounted.CreateClient();
        owner.DefaultRequestHeaders.Add("X-Api-Key", "key");
        foreach (string route in new[] { "/share/v1/jobs", "/v1/jobs" })
        {
            (await stranger.Post(route, JobCalls.Paper)).IsRefusal(401, "unauthorized");
            Reply accepted = await owner.Post(route, JobCalls.Paper);
            Assert.Equal($"/share/v1/jobs/{accepted.Json["id"]}", accepted.Headers.Location?.OriginalString);
        }
    }
}
