using LeastCore.Benchmarks.Load;

namespace LeastCore.Api.Tests.Processes;

public sealed class MixedLoadTests
{
    [SlowFact]
    public async Task A_mixed_load_under_a_memory_cap_gets_no_500_and_no_wrong_answer_and_memory_comes_back()
    {
        LoadReport report = await MixedLoad.RunAsync(requests: 150);
        Assert.All(report.Outcomes.Keys, seen => Assert.Contains(seen.Outcome, new[] { MixedLoad.Right, MixedLoad.Busy }));
        Assert.All(["small", "large", "malformed"], kind => Assert.Contains((kind, MixedLoad.Right), report.Outcomes.Keys));
        Assert.InRange(report.After, 1, report.Before + MixedLoad.SlackBytes);
    }
}
