using System.Text.Json.Nodes;
using LeastCore.Api.Files;
using LeastCore.Api.Tasks;
using LeastCore.Api.Tasks.Answers;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace LeastCore.Api.Routes.Documentation;

/// <summary>Route metadata for a file that the route reads itself, with its fields in the query.</summary>
/// <param name="Tasks">The tasks that the route can solve, whose options and own fields stand in the query too.</param>
internal sealed record FileBody(IReadOnlyList<SolveTask> Tasks);

internal sealed class FileBodyFilter : IOperationFilter
{
    private const string ExampleFile = "coalition,value\nA,4\nB,5\nA+B,12\n";

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<FileBody>().FirstOrDefault() is not { } body)
            return;

        List<IOpenApiParameter> parameters = [.. operation.Parameters ?? []];
        if (body.Tasks.Count > 1)
            parameters.Add(TaskParameter(body.Tasks));
        parameters.AddRange(QueryFields.Descriptions.Select(field => InQuery(field.Key, field.Value, Text())));
        if (body.Tasks.Count > 0)
            parameters.AddRange(SolveParameters(body.Tasks, context));
        operation.Parameters = parameters;
        operation.RequestBody = new OpenApiRequestBody { Required = true, Content = FileContent() };
    }

    private static Dictionary<string, OpenApiMediaType> FileContent()
    {
        OpenApiSchema file = Text();
        file.Format = "binary";
        file.Description = "The file. Its format is told from its bytes.";
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema> { ["file"] = file },
            Required = new SortedSet<string> { "file" },
        };
        return new()
        {
            ["multipart/form-data"] = new() { Schema = form },
            ["application/octet-stream"] = new() { Schema = file },
            [Csv.MediaType] = new() { Schema = Text(), Example = JsonValue.Create(ExampleFile) },
        };
    }

    private static OpenApiParameter TaskParameter(IEnumerable<SolveTask> tasks)
    {
        OpenApiSchema names = Text();
        names.Enum = [.. tasks.Select(task => JsonValue.Create(task.Name))];
        OpenApiParameter parameter = InQuery(TaskQuery.TaskField, "What to compute.", names);
        parameter.Required = true;
        return parameter;
    }

    private static IEnumerable<OpenApiParameter> SolveParameters(IEnumerable<SolveTask> tasks, OperationFilterContext context)
    {
        IEnumerable<ObjectShape.Field> fields = TaskQuery.OptionFields.Concat(tasks.SelectMany(task => task.OwnFields));
        foreach (ObjectShape.Field field in fields.DistinctBy(field => field.Name))
        {
            IOpenApiSchema schema = FieldSchemas.Of(field, context.SchemaGenerator, context.SchemaRepository);

            // A query has no standard form for what is nested, so it is one text.
            yield return QueryJson.NestedFormOf(field.Type) is { } form
                ? InQuery(field.Name, $"{schema.Description} {form}", Text())
                : InQuery(field.Name, schema.Description, schema);
        }
    }

    private static OpenApiSchema Text() => new() { Type = JsonSchemaType.String };

    private static OpenApiParameter InQuery(string name, string? description, IOpenApiSchema schema) =>
        new() { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema };
}
