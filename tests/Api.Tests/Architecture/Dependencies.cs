using System.Text.RegularExpressions;
using Mono.Cecil;

namespace LeastCore.Api.Tests.Architecture;

/// <summary>One compiled type names another. Each is given by the path of its source below the project, or by its namespace.</summary>
internal sealed record Dependency(string From, string To, string Type);

/// <summary>Reads from a project's assembly which of its files name which, so that no using directive can hide a dependency.</summary>
internal static partial class Dependencies
{
    /// <summary>Those between the project's own files, and those on other assemblies.</summary>
    public static (Dependency[] Inner, Dependency[] Outer) Of(string project)
    {
        Dictionary<string, string> sources = SourcesOfTypes(Path.Combine(TestService.Root, "src", project));
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"LeastCore.{project}.dll"));
        HashSet<Dependency> inner = [];
        HashSet<Dependency> outer = [];
        foreach (TypeDefinition type in module.GetTypes())
        {
            if (!sources.TryGetValue(TopLevelName(type), out string? from))
                continue;
            foreach (TypeReference named in NamedBy(type).SelectMany(Parts))
            {
                if (sources.TryGetValue(TopLevelName(named), out string? to))
                    inner.Add(new Dependency(from, to, TopLevelName(named)));
                else
                    outer.Add(new Dependency(from, TopLevelName(named), TopLevelName(named)));
            }
        }

        return ([.. inner], [.. outer]);
    }

    private static Dictionary<string, string> SourcesOfTypes(string folder)
    {
        Dictionary<string, string> sources = [];
        foreach (string file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
        {
            string path = Path.GetRelativePath(folder, file).Replace('\\', '/');
            if (path.Split('/')[0] is "bin" or "obj")
                continue;
            string text = File.ReadAllText(file);
            string space = Namespace().Match(text).Groups[1].Value;
            foreach (Match declaration in TopLevelDeclaration().Matches(text))
                sources[$"{space}.{declaration.Groups[1].Value}"] = path;
        }

        return sources;
    }

    private static string TopLevelName(TypeReference type) =>
        type.DeclaringType is { } outer && !type.IsGenericParameter ? TopLevelName(outer) : $"{type.Namespace}.{type.Name.Split('`')[0]}";

    private static IEnumerable<TypeReference?> NamedBy(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.CustomAttributes.Concat(type.Properties.SelectMany(property => property.CustomAttributes)).SelectMany(NamedBy),
        .. type.Methods.SelectMany(NamedBy),
        .. type.Methods.Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions)
            .SelectMany(instruction => NamedBy(instruction.Operand)),
    ];

    private static IEnumerable<TypeReference?> NamedBy(object? part) => part switch
    {
        TypeReference type => [type],
        FieldReference field => [field.DeclaringType, field.FieldType],
        GenericInstanceMethod method => [.. method.GenericArguments, .. NamedBy(method.ElementMethod)],
        MethodReference method => [method.DeclaringType, method.ReturnType, .. method.Parameters.Select(given => given.ParameterType)],
        CustomAttribute attribute => [attribute.AttributeType],
        _ => [],
    };

    /// <summary>The types that make up one such as List&lt;Row&gt;[].</summary>
    private static IEnumerable<TypeReference> Parts(TypeReference? type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapped => Parts(wrapped.ElementType),
        _ => [type],
    };

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|record|struct|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelDeclaration();
}
