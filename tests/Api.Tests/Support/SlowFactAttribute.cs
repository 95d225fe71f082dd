namespace LeastCore.Api.Tests.Support;

/// <summary>A test that spends many seconds in a browser or on restarting processes. It runs only in a thorough run, as in CI.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SlowFactAttribute : SkippableFactAttribute
{
    public SlowFactAttribute()
    {
        if (!Effort.IsThorough)
            Skip = "It is slow. Set LEASTCORE_THOROUGH=1 to run it.";
    }
}
