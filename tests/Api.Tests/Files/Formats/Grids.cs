using System.Text;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Tests.Files.Formats;

/// <summary>Reads files as far as their grids.</summary>
internal static class Grids
{
    public static IEnumerable<KeyValuePair<string, string>> Fields(string query) => query
        .Split('&', StringSplitOptions.RemoveEmptyEntries)
        .Select(field => field.Split('='))
        .Select(field => KeyValuePair.Create(field[0], field[1]));

    public static Import ImportWith(string query = "", Limits? limits = null) => new(new FileQuery(Fields(query)), limits ?? new Limits());

    public static Grid Read(byte[] file, Import import) => FileContent.Of(file, import).ReadGrid();

    public static Grid Read(byte[] file, string query = "") => Read(file, ImportWith(query));

    public static Grid Read(string text, string query = "") => Read(Encoding.UTF8.GetBytes(text), query);

    /// <summary>The cells, with a bar between those of a row and a semicolon between rows.</summary>
    public static string Cells(this Grid grid) => string.Join("; ", Enumerable.Range(0, grid.RowCount).Select(row =>
        string.Join('|', Enumerable.Range(0, grid.Width(row)).Select(column => grid[row, column].ToString()))));

    public static void AreRefused(Func<object> read, string path, string words)
    {
        GameException refusal = Assert.ThrowsAny<GameException>(read);
        Assert.Equal(path, refusal.Path);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }
}
