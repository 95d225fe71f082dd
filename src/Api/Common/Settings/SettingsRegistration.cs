using Microsoft.Extensions.Options;

namespace LeastCore.Api.Common.Settings;

internal static class SettingsRegistration
{
    public static void AddLimits(this IServiceCollection services) => services.AddSettings<Limits>("LeastCore:Limits");

    /// <summary>Binds a section, whose unknown keys and wrong values stop the service at its start.</summary>
    public static void AddSettings<T>(this IServiceCollection services, string section)
        where T : class
    {
        services.AddOptions<T>()
            .BindConfiguration(section, binder => binder.ErrorOnUnknownConfiguration = true)
            .ValidateDataAnnotations()
            .ValidateOnStart();
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<T>>().Value);
    }
}
