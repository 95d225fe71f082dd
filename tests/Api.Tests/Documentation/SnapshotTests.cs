using LeastCore.Solvers;
using PublicApiGenerator;

namespace LeastCore.Api.Tests.Documentation;

/// <summary>To accept a change, run the tests with UPDATE_SNAPSHOTS=1 and read the difference: whatever was released must stay.</summary>
public class SnapshotTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task The_OpenAPI_document_equals_its_snapshot()
    {
        Reply document = await service.CreateClient().Get("/swagger/v1/swagger.json");
        Compare("openapi.json", document.Text.Replace("\\r\\n", "\\n", StringComparison.Ordinal));
    }

    [Fact]
    public void The_public_API_of_the_library_equals_its_snapshot()
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false, TreatRecordsAsClasses = false };
        string solvers = typeof(GameSolver).Assembly.GeneratePublicApi(options).TrimEnd();
        Compare("public-api.txt", $"{solvers}\n{typeof(Game).Assembly.GeneratePublicApi(options)}");
    }

    private static void Compare(string name, string actual)
    {
        string path = Path.Combine(TestService.Root, "docs", name);
        actual = actual.ReplaceLineEndings("\n").TrimEnd() + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(path, actual);
        Assert.Equal(File.ReadAllText(path).ReplaceLineEndings("\n"), actual);
    }
}
