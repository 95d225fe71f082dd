using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Options;

namespace LeastCore.Api.Settings;

/// <summary>The settings under <c>LeastCore:Limits</c>.</summary>
internal sealed class Limits
{
    [Range(2, TableGame.MostPlayers)]
    public int TablePlayers { get; set; } = 26;

    [Range(2, 100_000_000)]
    public int Players { get; set; } = 2_000_000;

    [Range(1L, 2_000_000_000L)]
    public long JsonBytes { get; set; } = 256L << 20;

    [Range(1L, long.MaxValue)]
    public long BinaryBytes { get; set; } = 600L << 20;

    /// <summary>The longest time limit that a direct call may ask for.</summary>
    [Range(0.001, 1e6)]
    public double DirectSeconds { get; set; } = 300;

    public void RequireTablePlayers(int count, string path)
    {
        if (count > TablePlayers)
            throw new TooLargeException(path, "players in a table", count, TablePlayers);
    }
}

internal static class LimitsRegistration
{
    public static void AddLimits(this IServiceCollection services)
    {
        services.AddOptions<Limits>()
            .BindConfiguration("LeastCore:Limits", binder => binder.ErrorOnUnknownConfiguration = true)
            .ValidateDataAnnotations()
            .ValidateOnStart();
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<Limits>>().Value);
    }
}
