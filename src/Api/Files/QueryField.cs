namespace LeastCore.Api.Files;

/// <summary>A field that goes with a file. Declaring it brings it to Swagger UI, the command line and the page.</summary>
/// <param name="Name">Its name in the query.</param>
/// <param name="Description">What it means.</param>
/// <param name="Kind">What it holds.</param>
internal sealed record QueryField(string Name, string Description, FieldKind Kind = FieldKind.Text)
{
    /// <summary>The values that it takes, if they are few.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>Whether most files of the type need it, so that a form should show it from the start.</summary>
    public bool IsUsual { get; init; }

    /// <summary>For a place that shows no list of choices beside the description.</summary>
    internal string DescriptionWithChoices => Choices.All(choice => Description.Contains(choice, StringComparison.Ordinal))
        ? Description
        : $"{Description} One of: {string.Join(", ", Choices)}.";

    public static QueryField OneOf(string name, string description, params string[] choices) =>
        new(name, description) { Choices = choices };
}

/// <summary>What a query field holds.</summary>
internal enum FieldKind
{
    Text,

    Number,

    /// <summary>true or false.</summary>
    Flag,

    /// <summary>Entries separated by commas. The field may be repeated.</summary>
    List,

    /// <summary>A column, by its title, its number from 1 or its letter.</summary>
    Column,
}
