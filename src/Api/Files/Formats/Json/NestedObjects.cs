using System.Text.Json;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Json;

/// <summary>Objects with the same keys, inside one object: a column each in pandas' layout "columns", and a row each in "index".</summary>
internal static class NestedObjects
{
    /// <summary>Null for JSON of any other shape.</summary>
    public static DataFrame? TryRead(JsonElement root, Import import)
    {
        if (root.GetPropertyCount() < 2 || root.EnumerateObject().Any(field => field.Value.ValueKind != JsonValueKind.Object))
            return null;
        string[] outer = [.. root.EnumerateObject().Select(field => field.Name)];
        string[] inner = [.. root.EnumerateObject().First().Value.EnumerateObject().Select(field => field.Name)];
        List<JsonElement[]> found = [];
        foreach (JsonProperty field in root.EnumerateObject())
        {
            if (CellsOf(field.Value, inner) is not { Length: > 0 } cells)
                return null;
            found.Add(cells);
        }

        JsonElement[][] lines = [.. found];
        return OuterKeysAreColumns(outer, inner, lines, import)
            ? new DataFrame(outer, inner, DataFrame.Transpose(lines))
            : new DataFrame(inner, outer, lines);
    }

    /// <summary>An object's values in the order of these keys; null unless it has each of them once, and no other.</summary>
    private static JsonElement[]? CellsOf(JsonElement line, string[] keys)
    {
        Dictionary<string, JsonElement> cells = [];
        foreach (JsonProperty field in line.EnumerateObject())
        {
            if (!cells.TryAdd(field.Name, field.Value))
                return null;
        }

        return cells.Count == keys.Length && keys.All(cells.ContainsKey) ? Array.ConvertAll(keys, key => cells[key]) : null;
    }

    private static bool OuterKeysAreColumns(string[] outer, string[] inner, JsonElement[][] lines, Import import)
    {
        if (import.Query.OneOf("orient", "columns", "index") is { } given)
            return given == "columns";

        // A column holds one kind of value, and a row may hold several.
        bool outerAreUniform = lines.All(IsUniform);
        if (outerAreUniform != DataFrame.Transpose(lines).All(IsUniform))
            return outerAreUniform;
        bool innerAreNumbered = DataFrame.IsDefaultIndex(inner);
        if (innerAreNumbered != DataFrame.IsDefaultIndex(outer))
            return innerAreNumbered;
        bool outerAreTitles = outer.Any(IsTitleOfAmounts);
        if (outerAreTitles != inner.Any(IsTitleOfAmounts))
            return outerAreTitles;
        if (inner.Length == 1)
            return false;
        if (outer.Length > inner.Length)
        {
            throw Import.Unsettled(
                "orient",
                $"The keys {Import.Listed(outer)} can name columns or rows. Set orient=columns, or orient=index for rows.",
                ["columns", "index"]);
        }

        import.Note($"Took the keys {Import.Listed(outer)} for columns, as pandas writes them. If they are rows, set orient=index.");
        return true;
    }

    private static bool IsTitleOfAmounts(string key) => Roles.Worth.IsDefinedBy(new Title(key));

    private static bool IsUniform(JsonElement[] cells) => cells
        .Select(cell => cell.ValueKind == JsonValueKind.False ? JsonValueKind.True : cell.ValueKind)
        .Where(kind => kind != JsonValueKind.Null)
        .Distinct()
        .Count() <= 1;
}
