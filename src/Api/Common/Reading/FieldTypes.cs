using System.Collections;

namespace LeastCore.Api.Common.Reading;

/// <summary>What the type of a request's field means in JSON.</summary>
internal static class FieldTypes
{
    /// <summary>The type of a list's entries; null if this is no list.</summary>
    public static Type? ListEntry(Type type)
    {
        if (type.IsArray)
            return type.GetElementType();
        bool isList = type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>);
        return isList ? type.GenericTypeArguments[0] : null;
    }

    /// <summary>The type of a map's values; null if this is no map.</summary>
    public static Type? MapValue(Type type) => type.IsAssignableTo(typeof(IDictionary)) ? type.GenericTypeArguments[1] : null;

    /// <summary>True for <see cref="Shares"/>, and for the read-only list of numbers in which the library takes shares.</summary>
    public static bool IsShares(Type type) => type == typeof(Shares) || type == typeof(IReadOnlyList<double>);

    /// <summary>An enum's values as requests name them, in the order of <see cref="Enum.GetValues(Type)"/>.</summary>
    public static string[] ChoicesOf(Type type) => [.. Enum.GetValues(type).Cast<Enum>().Select(choice => choice.WireName())];
}
