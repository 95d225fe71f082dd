using System.Reflection;
using LeastCore.Benchmarks;

// Runs the named suites, or all of them, and prints their figures as Markdown.
ISuite[] suites =
[
    .. Assembly.GetExecutingAssembly().GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
        .Select(type => (ISuite)Activator.CreateInstance(type)!)
        .OrderBy(suite => suite.Name, StringComparer.Ordinal),
];
if (args.Except(suites.Select(suite => suite.Name)).Any())
{
    Console.Error.WriteLine($"Suites: {string.Join(", ", suites.Select(suite => suite.Name))}");
    return 2;
}

foreach (ISuite suite in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    Console.WriteLine($"\n## {suite.Name}");
    await suite.RunAsync();
}

return 0;
