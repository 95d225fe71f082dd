using System.Globalization;
using System.Text.Json;
using LeastCore.Api.Files.Coalitions;
using LeastCore.Api.Files.Formats.Json;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>Lays JSON out as rows of cells.</summary>
internal static class JsonGrid
{
    /// <summary>A data frame gives its table, a map a row an entry, a list of lists a row a list, and any other list one row.</summary>
    public static Grid Of(JsonElement json, Import import, string format = "json")
    {
        if (DataFrame.TryRead(json, import) is { } frame)
            return Of(frame, format, import);
        if (json.ValueKind == JsonValueKind.Object)
            return Of(FromMap(json), format, import);
        var grid = new Grid(format, import);
        IEnumerable<JsonElement> rows = IsListOfRows(json) ? json.EnumerateArray() : [json];
        foreach ((int row, JsonElement cells) in rows.Index())
            AddRow(grid, row + 1, cells.EnumerateArray());
        return grid;
    }

    /// <summary>The titles are the first row. An index that names the rows is the first column, without a title.</summary>
    public static Grid Of(DataFrame frame, string format, Import import)
    {
        string[]? index = HasTellingIndex(frame, import) ? frame.Index : null;
        if (frame.Titles.All(string.IsNullOrWhiteSpace))
            throw Import.Unreadable("The JSON has no named fields; give each column a name.");
        var grid = new Grid(format, import) { IsJson = true };
        grid.AddRow(0, index is null ? frame.Titles : ["", .. frame.Titles]);
        foreach ((int row, JsonElement[] cells) in frame.Rows.Index())
        {
            if (index is not null)
                grid.Add(index[row]);
            AddRow(grid, row + 1, cells);
        }

        return grid;
    }

    /// <summary>The layout that pandas calls "values".</summary>
    public static bool IsListOfRows(JsonElement json) =>
        json.ValueKind == JsonValueKind.Array && json.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Array);

    /// <summary>A list in a cell is a coalition.</summary>
    public static string TextOf(JsonElement cell) => cell.ValueKind == JsonValueKind.Array
        ? MemberText.Join(cell.EnumerateArray().Select(member => member.ToString()))
        : cell.ToString();

    /// <summary>Row numbers say nothing, except beside a lone column: then they may give its order, or be bit masks.</summary>
    private static bool HasTellingIndex(DataFrame frame, Import import)
    {
        if (frame.Index is not { } index)
            return false;
        if (!DataFrame.IsDefaultIndex(index))
            return true;
        bool isInOrder = index.Index().All(label => label.Item == label.Index.ToString(CultureInfo.InvariantCulture));
        return frame.Titles.Length == 1 && (!isInOrder || import.Query.Peek("members") is not null);
    }

    /// <summary>A map from name to value, at the top or in the only field, whose name is then the column's title.</summary>
    private static DataFrame FromMap(JsonElement map)
    {
        JsonProperty[] entries = [.. map.EnumerateObject()];
        if (entries is [{ Value.ValueKind: JsonValueKind.Object } only])
            return FromMap(only.Value) with { Titles = [only.Name] };
        if (entries.Any(entry => entry.Value.ValueKind is JsonValueKind.Object or JsonValueKind.Array))
            throw Import.Unreadable("The JSON is neither a game nor a table. Give all rows the same fields, or all columns one length.");
        return new DataFrame(["value"], [.. entries.Select(entry => entry.Name)], entries.Select(entry => new[] { entry.Value }));
    }

    private static void AddRow(Grid grid, int number, IEnumerable<JsonElement> cells)
    {
        foreach (JsonElement cell in cells)
            grid.Add(TextOf(cell), cell.ValueKind == JsonValueKind.Number ? CellKind.Number : CellKind.Text);
        grid.EndRow(number);
    }
}
