using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

internal static class JobSetup
{
    public static void AddJobs(this IServiceCollection services)
    {
        services.AddSettings<JobSettings>("LeastCore:Jobs");
        services.AddSingleton(provider => DatabaseFor(provider.GetRequiredService<JobSettings>(), provider.GetRequiredService<IConfiguration>()));
        services.AddSingleton<StoreSession>().AddSingleton<JobStore>().AddSingleton<WorkStore>();
        services.AddSingleton<JobIntake>().AddSingleton<JobQueue>().AddSingleton<JobWorker>().AddSingleton<JobSolver>();
        services.AddSingleton<JobUpkeep>().AddHostedService(provider => provider.GetRequiredService<JobUpkeep>());
    }

    private static JobDatabase DatabaseFor(JobSettings settings, IConfiguration configuration) => settings.Store == StoreKind.Postgres
        ? new PostgresDatabase(settings)
        : new SqliteDatabase(settings.ConnectionString, configuration["LeastCore:DataDirectory"]);
}
