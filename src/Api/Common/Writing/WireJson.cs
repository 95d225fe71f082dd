using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace LeastCore.Api.Common.Writing;

/// <summary>How every answer is written.</summary>
internal static class WireJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(LeaveOutAbsentTolerance),
    });

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        return options;
    }

    /// <summary>The library's types carry no JSON attributes, so this one is said here.</summary>
    private static void LeaveOutAbsentTolerance(JsonTypeInfo type)
    {
        if (type.Type == typeof(Bounds))
            type.Properties.Single(property => property.Name == "tolerance").ShouldSerialize = (_, tolerance) => tolerance is not null;
    }
}
