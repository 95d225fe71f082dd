using System.Globalization;
using System.Text.Json;

namespace LeastCore.Api.Files.Formats.Json;

/// <summary>A table with titled columns, in any of the layouts that pandas and R give it in JSON.</summary>
/// <param name="Titles">A title a column.</param>
/// <param name="Index">A label a row, if the layout has them.</param>
/// <param name="Rows">Each row's cells, in the order of the titles.</param>
internal sealed record DataFrame(string[] Titles, string[]? Index, IEnumerable<JsonElement[]> Rows)
{
    /// <summary>Null for JSON of any other shape.</summary>
    public static DataFrame? TryRead(JsonElement root, Import import)
    {
        if (root.ValueKind == JsonValueKind.Array)
            return root.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Object ? FromRecords(root, import) : null;
        return TryTable(root, import) ?? TrySplit(root) ?? TryLists(root, import) ?? NestedObjects.TryRead(root, import);
    }

    /// <summary>Whether the labels are 0 to n − 1 in some order, as pandas numbers rows that have no names.</summary>
    public static bool IsDefaultIndex(IReadOnlyCollection<string> labels) =>
        labels.ToHashSet().SetEquals(Enumerable.Range(0, labels.Count).Select(row => row.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The layout "records": an object a row. A field that a record lacks is an empty cell.</summary>
    private static DataFrame FromRecords(JsonElement records, Import import)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach ((int row, JsonElement record) in records.EnumerateArray().Index())
        {
            if (record.ValueKind != JsonValueKind.Object)
                throw new InvalidInputException($"[{row}]", "Expected an object with a field for each column, as in the other entries.");
            foreach (JsonProperty field in record.EnumerateObject())
                columns.TryAdd(field.Name, columns.Count);
            import.Limits.RequireColumns(columns.Count, "file", atLeast: true);
        }

        long extent = (long)columns.Count * records.GetArrayLength();
        if (extent > import.Limits.JsonBytes)
            throw new TooLargeException("file", "cells, filled or empty", extent, import.Limits.JsonBytes);
        return new DataFrame([.. columns.Keys], null, records.EnumerateArray().Select(CellsOf));

        JsonElement[] CellsOf(JsonElement record, int row)
        {
            var cells = new JsonElement[columns.Count];
            foreach (JsonProperty field in record.EnumerateObject())
            {
                ref JsonElement cell = ref cells[columns[field.Name]];
                if (cell.ValueKind != JsonValueKind.Undefined)
                    throw new InvalidInputException($"[{row}]", $"Found the field {Require.Quote(field.Name)} twice; give it once.");
                cell = field.Value;
            }

            return cells;
        }
    }

    /// <summary>The layout "table": a schema, and records whose field "index" is the index.</summary>
    private static DataFrame? TryTable(JsonElement root, Import import)
    {
        bool hasSchema = root.TryGetProperty("schema", out JsonElement schema) && schema.ValueKind == JsonValueKind.Object;
        if (!hasSchema || ListIn(root, "data") is not { } data)
            return null;
        DataFrame frame = FromRecords(data, import);
        return frame.Titles is ["index", _, ..]
            ? new DataFrame(frame.Titles[1..], [.. frame.Rows.Select(row => JsonGrid.TextOf(row[0]))], frame.Rows.Select(row => row[1..]))
            : frame;
    }

    /// <summary>The layout "split": the titles, the index and the rows, each in a list. A series has a name in place of titles.</summary>
    private static DataFrame? TrySplit(JsonElement root)
    {
        string[]? titles = ListIn(root, "columns")?.EnumerateArray().Select(JsonGrid.TextOf).ToArray();
        string[]? index = ListIn(root, "index")?.EnumerateArray().Select(JsonGrid.TextOf).ToArray();
        if (ListIn(root, "data") is not { } data || (titles is null && index is null))
            return null;
        int rows = data.GetArrayLength();
        Require.That(index is null || index.Length == rows, "index", $"Found {index?.Length} labels for {rows} rows of data.");
        if (titles is not null)
            return new DataFrame(titles, index, data.EnumerateArray().Select(CellsOf));
        string name = root.TryGetProperty("name", out JsonElement given) && given.ValueKind == JsonValueKind.String ? $"{given}" : "value";
        return new DataFrame([name], index, data.EnumerateArray().Select(cell => new[] { cell }));

        JsonElement[] CellsOf(JsonElement cells, int row) =>
            cells.ValueKind == JsonValueKind.Array && cells.GetArrayLength() == titles.Length
                ? [.. cells.EnumerateArray()]
                : throw new InvalidInputException($"data[{row}]", $"Expected a list of {titles.Length} cells, one for each column.");
    }

    /// <summary>A list a column, all equally long. Only its fields' names tell it from a game that lacks its type.</summary>
    private static DataFrame? TryLists(JsonElement root, Import import)
    {
        if (root.GetPropertyCount() < 2 || !root.EnumerateObject().All(field => IsListOfCells(field.Value)))
            return null;
        string[] titles = [.. root.EnumerateObject().Select(field => field.Name)];

        // This service's own coalitions are objects, so a plain list of them is a column.
        if (titles.All(title => title != "coalitions" && SavedRequest.IsFieldOf(import.Query.Peek("type"), title)))
            return null;
        JsonElement[][] columns = [.. root.EnumerateObject().Select(field => field.Value.EnumerateArray().ToArray())];
        return columns.All(column => column.Length == columns[0].Length) ? new DataFrame(titles, null, Transpose(columns)) : null;
    }

    public static IEnumerable<JsonElement[]> Transpose(JsonElement[][] columns) =>
        Enumerable.Range(0, columns[0].Length).Select(row => Array.ConvertAll(columns, column => column[row]));

    private static bool IsListOfCells(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array && list.GetArrayLength() > 1 && list[0].ValueKind != JsonValueKind.Object;

    private static JsonElement? ListIn(JsonElement root, string field) =>
        root.TryGetProperty(field, out JsonElement list) && list.ValueKind == JsonValueKind.Array ? list : null;
}
