namespace LeastCore.Api.Tests.Architecture;

/// <summary>The layers of docs/architecture.md. A folder names only itself and lower layers, so those of one layer stay apart.</summary>
public class LayerTests
{
    /// <summary>From the lowest layer up. "Games/*" is each folder in Games by itself, and "." the files at the top.</summary>
    private static readonly Dictionary<string, string[][]> Layers = new()
    {
        ["Solvers"] = [["Control"], ["LinearPrograms"], ["Search"], ["Engine"], ["Mixtures"], ["Tasks", "Games/*"], ["."]],
        ["Api"] =
        [
            ["Common"], ["Access", "Admission", "Sources"], ["Games"], ["Files"], ["Games/*"], ["Tasks"], ["Routes"], ["Jobs"],
            ["CommandLine", "Page"], ["Hosting"], ["."],
        ],
    };

    [Theory]
    [InlineData("Solvers")]
    [InlineData("Api")]
    public void A_folder_names_only_itself_and_lower_layers(string project)
    {
        Dependency[] inner = Dependencies.Of(project).Inner;
        Assert.Contains(inner, dependency => Folder(dependency.From) != Folder(dependency.To));
        Dependency[] upward = [.. inner.Where(dependency => !IsAllowed(project, dependency))];
        Assert.True(upward.Length == 0, string.Join('\n', upward.Select(dependency => $"{dependency.From} names {dependency.Type}")));
    }

    [Theory]
    [InlineData("Engine/Run.cs", "Tasks/WorstCase.cs", false)]
    [InlineData("Tasks/WorstCase.cs", "Games/Voting/VotingModel.cs", false)]
    [InlineData("Games/Voting/VotingModel.cs", "Games/Tables/TableModel.cs", false)]
    [InlineData("Games/Voting/VotingModel.cs", "Engine/Run.cs", true)]
    public void The_rule_tells_up_and_sideways_from_down(string from, string to, bool isAllowed) =>
        Assert.Equal(isAllowed, IsAllowed("Solvers", new Dependency(from, to, "")));

    [Fact]
    public void Only_one_folder_sees_OR_Tools()
    {
        IEnumerable<string> folders = ((string[])["Domain", "Solvers", "Api"]).SelectMany(project => Dependencies.Of(project).Outer
            .Where(dependency => dependency.To.StartsWith("Google.", StringComparison.Ordinal))
            .Select(dependency => $"{project}/{Folder(dependency.From)}"));
        Assert.Equal(["Solvers/LinearPrograms"], folders.Distinct());
    }

    [Theory]
    [InlineData("Solvers")]
    [InlineData("Api")]
    public void Only_the_folders_of_the_types_and_their_list_name_a_type_of_game(string project)
    {
        IEnumerable<Type> games = typeof(Game).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Game)));
        HashSet<string?> types = [.. games.Select(type => type.FullName)];
        Dependency[] naming = [.. Dependencies.Of(project).Outer.Where(dependency => types.Contains(dependency.To))];
        Assert.NotEmpty(naming);
        Dependency[] stray = [.. naming.Where(dependency => LayerName(dependency.From) is not ("Games/*" or "."))];
        Assert.True(stray.Length == 0, string.Join('\n', stray.Select(dependency => $"{dependency.From} names {dependency.Type}")));
    }

    private static bool IsAllowed(string project, Dependency dependency) =>
        Folder(dependency.From) == Folder(dependency.To) || Height(project, dependency.From) > Height(project, dependency.To);

    private static int Height(string project, string path)
    {
        int height = Array.FindIndex(Layers[project], layer => layer.Contains(LayerName(path)));
        Assert.True(height >= 0, $"{project}/{path} is in no layer.");
        return height;
    }

    private static string LayerName(string path) => path.Split('/') is ["Games", _, _, ..] ? "Games/*" : Folder(path);

    private static string Folder(string path) => path.Split('/') switch
    {
        ["Games", string type, _, ..] => $"Games/{type}",
        [string folder, _, ..] => folder,
        _ => ".",
    };
}
