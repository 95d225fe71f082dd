namespace LeastCore.Api.Files.Formats;

/// <summary>What stands between the cells of a text file.</summary>
/// <param name="Name">Its name in the query.</param>
/// <param name="Mark">The character.</param>
/// <param name="Format">What such a file is called.</param>
internal sealed record Separator(string Name, char Mark, string Format = "text")
{
    public static Separator Tab { get; } = new("tab", '\t', "tsv");

    public static Separator Comma { get; } = new("comma", ',', "csv");

    public static Separator Semicolon { get; } = new("semicolon", ';', "csv");

    public static Separator Pipe { get; } = new("pipe", '|');

    public static Separator Space { get; } = new("space", ' ');

    public static Separator None { get; } = new("none", '\x1F');

    /// <summary>Marks that seldom stand inside a cell come first.</summary>
    public static IReadOnlyList<Separator> All { get; } = [Tab, Semicolon, Comma, Pipe, new("equals", '='), new("colon", ':'), Space, None];
}
