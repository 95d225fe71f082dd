using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace LeastCore.Api.Tests.Documentation;

public class OpenApiTests(TestService service) : IClassFixture<TestService>
{
    private const string Document = "/swagger/v1/swagger.json";
    private readonly HttpClient _client = service.CreateClient();

    [Fact]
    public async Task Every_schema_and_field_is_described()
    {
        JsonObject schemas = (await _client.Get(Document)).Ok()["components"]!["schemas"]!.AsObject();
        IEnumerable<JsonNode?> fields = schemas
            .SelectMany(schema => schema.Value!["properties"]?.AsObject() ?? [], (_, field) => field.Value);
        IEnumerable<JsonNode?> parts = schemas.Select(schema => schema.Value).Concat(fields);
        Assert.Empty(parts.Where(part => string.IsNullOrWhiteSpace((string?)part!["description"])).Select(part => part!.GetPath()));
    }

    [Fact]
    public async Task Every_example_runs_and_it_and_its_answer_fit_their_schemas()
    {
        JsonNode document = (await _client.Get(Document)).Ok();
        int run = 0;
        foreach ((string route, JsonNode? post) in document["paths"]!.AsObject().Select(path => (path.Key, path.Value!["post"])))
        {
            JsonNode? body = post?["requestBody"]?["content"]?["application/json"];
            foreach ((string name, JsonNode? example) in body?["examples"]?.AsObject() ?? [])
            {
                Assert.True(Fits(document, body!["schema"]!, example!["value"]!), $"{route}: {name}");
                Reply reply = await _client.Post(route, example["value"]!.ToJsonString());

                // A remote game names a source that only an operator can configure.
                Assert.True(reply.Status < 300 || name.StartsWith("remote-", StringComparison.Ordinal), $"{route}: {name}: {reply.Text}");
                Assert.True(
                    Fits(document, post!["responses"]![$"{reply.Status}"]!["content"]![reply.MediaType!]!["schema"]!, reply.Json),
                    $"{route}: {name}: {reply.Text}");
                run++;
            }
        }

        Assert.True(run >= Directory.GetFiles(Path.Combine(TestService.Root, "examples"), "*.json").Length);
    }

    [Theory]
    [InlineData("""{"game": {"type": "table", "processingTimes": [1, 2], "weights": [1, 2]}}""")]
    [InlineData("""{"game": {"type": "matroid", "weights": [1, 2], "matroid": {"kind": "uniform"}}}""")]
    [InlineData("""{"game": {"type": "scheduling", "processingTimes": [1, 2], "weights": [1, 2]}, "options": {"method": "best"}}""")]
    public async Task The_schema_rejects_what_the_service_rejects(string request)
    {
        JsonNode document = (await _client.Get(Document)).Ok();
        Assert.False(Fits(document, new JsonObject { ["$ref"] = "#/components/schemas/LeastCoreRequest" }, JsonNode.Parse(request)!));
        Assert.Equal(400, (await _client.Post("/v1/least-core", request)).Status);
    }

    [Fact]
    public async Task The_solving_routes_come_first()
    {
        JsonNode document = (await _client.Get(Document)).Ok();
        Assert.Equal("Solve", (string)document["tags"]![0]!["name"]!);
        Assert.Equal("/v1/least-core", document["paths"]!.AsObject().First().Key);
    }

    [Theory]
    [InlineData("/swagger/index.html")]
    [InlineData("/health/live")]
    public async Task The_explorer_and_the_health_route_answer(string route) => Assert.Equal(200, (await _client.Get(route)).Status);

    private static bool Fits(JsonNode document, JsonNode schema, JsonNode instance)
    {
        var root = new JsonObject
        {
            ["allOf"] = new JsonArray(ToJsonSchema(schema)),
            ["$defs"] = ToJsonSchema(document["components"]!["schemas"]),
        };
        var options = new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new SchemaRegistry() };
        return JsonSchema.FromText(root.ToJsonString(), options).Evaluate(JsonSerializer.SerializeToElement(instance)).IsValid;
    }

    /// <summary>OpenAPI 3.0 as JSON Schema: nullable adds null to a stated type, and does nothing else.</summary>
    private static JsonNode? ToJsonSchema(JsonNode? node) => node switch
    {
        JsonArray list => new JsonArray([.. list.Select(ToJsonSchema)]),
        JsonObject map => new JsonObject(map
            .Where(entry => entry.Key is not ("nullable" or "discriminator"))
            .Select(entry => KeyValuePair.Create(entry.Key, ToJsonSchema(entry, isNullable: map["nullable"] is not null)))),
        _ => node?.DeepClone(),
    };

    private static JsonNode? ToJsonSchema(KeyValuePair<string, JsonNode?> entry, bool isNullable) => entry switch
    {
        { Key: "$ref" } => ((string)entry.Value!).Replace("components/schemas", "$defs", StringComparison.Ordinal),
        { Key: "type", Value: JsonValue type } when isNullable => new JsonArray(type.DeepClone(), "null"),
        _ => ToJsonSchema(entry.Value),
    };
}
