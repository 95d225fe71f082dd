using FluentValidation;
using LeastCore.Api.Files;

namespace LeastCore.Api.Tasks;

internal static class TaskSetup
{
    /// <summary>All that it takes to read and answer a request, with or without a server.</summary>
    public static IServiceCollection AddTasks(this IServiceCollection services)
    {
        services.AddLimits();
        services.AddValidatorsFromAssemblyContaining<Limits>(ServiceLifetime.Singleton, includeInternalTypes: true);
        services.AddGameServices();
        services.AddSingleton<GameFactory>().AddSingleton<FileImporter>();
        return services.AddSingleton<TaskReader>().AddSingleton<SolvePreparer>();
    }
}
