using System.Reflection;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>The request files of <c>examples/</c>, which are built into the service.</summary>
internal static class Examples
{
    private const string First = "paper-example-2.4";

    /// <summary>One folder's examples by file name, with the paper's own first.</summary>
    public static IEnumerable<(string Name, string Json)> In(string folder)
    {
        Assembly assembly = typeof(Examples).Assembly;
        string prefix = folder.Length == 0 ? "examples/" : $"examples/{folder}/";
        return assembly.GetManifestResourceNames()
            .Select(resource => (Resource: resource, Path: resource.Replace('\\', '/')))
            .Where(file => file.Path.StartsWith(prefix, StringComparison.Ordinal) && !file.Path[prefix.Length..].Contains('/'))
            .Select(file => (Name: Path.GetFileNameWithoutExtension(file.Path), Json: Read(assembly, file.Resource)))
            .OrderBy(example => example.Name == First ? "" : example.Name, StringComparer.Ordinal);
    }

    private static string Read(Assembly assembly, string resource)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd();
    }
}
