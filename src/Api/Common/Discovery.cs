namespace LeastCore.Api.Common;

/// <summary>One feature's routes. Every class that implements this is found and mapped at start.</summary>
internal interface IRouteGroup
{
    void Map(IEndpointRouteBuilder routes);
}

/// <summary>The services and settings that one type of game needs. Every class that implements this is found and called at start.</summary>
internal interface IGameServices
{
    void Add(IServiceCollection services);
}

internal static class Discovery
{
    public static void MapRouteGroups(this IEndpointRouteBuilder routes)
    {
        foreach (IRouteGroup group in InstancesOf<IRouteGroup>())
            group.Map(routes);
    }

    public static void AddGameServices(this IServiceCollection services)
    {
        foreach (IGameServices game in InstancesOf<IGameServices>())
            game.Add(services);
    }

    /// <summary>This assembly's concrete classes of a type, in a fixed order.</summary>
    public static IEnumerable<Type> ClassesOf(Type type) => typeof(Discovery).Assembly.GetTypes()
        .Where(candidate => candidate is { IsClass: true, IsAbstract: false } && candidate.IsAssignableTo(type))
        .OrderBy(candidate => candidate.Name, StringComparer.Ordinal);

    private static IEnumerable<T> InstancesOf<T>() => ClassesOf(typeof(T)).Select(type => (T)Activator.CreateInstance(type)!);
}
