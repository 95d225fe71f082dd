using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

internal static class JobSetup
{
    public static void AddJobs(this IServiceCollection services)
    {
        services.AddSettings<JobSettings>("LeastCore:Jobs");
        services.AddSingleton(CreateDatabase);
        services.AddSingleton<StoreSession>().AddSingleton<JobStore>().AddSingleton<WorkStore>();
        services.AddSingleton<JobIntake>().AddSingleton<JobQueue>().AddSingleton<JobWorker>().AddSingleton<JobSolver>();
        services.AddSingleton<JobMetrics>();
        services.ConfigureSwaggerGen(swagger => swagger.SchemaFilter<JobSchemaFilter>());
        services.AddSingleton<JobUpkeep>().AddHostedService(provider => provider.GetRequiredService<JobUpkeep>());
    }

    private static JobDatabase CreateDatabase(IServiceProvider services)
    {
        JobSettings settings = services.GetRequiredService<JobSettings>();
        if (settings.Store == StoreKind.Postgres)
            return new PostgresDatabase(settings);
        return new SqliteDatabase(settings.ConnectionString, services.GetRequiredService<IConfiguration>()["LeastCore:DataDirectory"]);
    }
}
