using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using LeastCore.Api.Routes.Documentation;
using LeastCore.Api.Tasks;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Jobs;

/// <summary>What a job computes.</summary>
[JsonConverter(typeof(NameConverter))]
internal sealed record JobTask(string Name)
{
    private sealed class NameConverter : JsonConverter<JobTask>
    {
        public override JobTask Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, JobTask value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Name);
    }
}

// Only the OpenAPI document uses this type: a job's body is read as the request of the task that it names.

/// <summary>A solve to run in the background.</summary>
internal sealed record JobRequest
{
    /// <summary>What to compute. The result is that of the route of the same name.</summary>
    public required JobTask Task { get; init; }

    /// <summary>The game.</summary>
    public required GameSpec Game { get; init; }

    /// <summary>As in a direct call, but the time limit counts from the job's start, and may be far longer.</summary>
    public SolveOptions? Options { get; init; }
}

/// <summary>Fills the schemas of jobs from the list of tasks: their names, and their own fields.</summary>
internal sealed class JobSchemaFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema concrete || context.MemberInfo is not null)
            return;

        if (context.Type == typeof(JobTask))
        {
            concrete.Type = JsonSchemaType.String;
            concrete.Enum = [.. TaskList.Sharing.Select(task => JsonValue.Create(task.Name))];
            concrete.Properties = null;
            concrete.Required = null;
            concrete.AdditionalPropertiesAllowed = true;
        }
        else if (context.Type == typeof(JobRequest))
        {
            foreach (ObjectShape.Field field in TaskList.Sharing.SelectMany(task => task.OwnFields))
                concrete.Properties!.TryAdd(field.Name, FieldSchemas.Of(field, context.SchemaGenerator, context.SchemaRepository));
        }
    }
}
