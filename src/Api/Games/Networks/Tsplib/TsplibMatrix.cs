using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks.Tsplib;

/// <summary>Unfolds an EDGE_WEIGHT_SECTION into a square matrix. Its diagonal, often a large number, is set to 0.</summary>
internal static class TsplibMatrix
{
    private const string Weights = "EDGE_WEIGHT_SECTION";
    private const string Format = "EDGE_WEIGHT_FORMAT";
    private const string Full = "FULL_MATRIX";

    /// <summary>Which entries each format lists, row by row. One triangle by columns is the other by rows.</summary>
    private static readonly Dictionary<string, Func<int, int, bool>> Formats = new()
    {
        [Full] = (_, _) => true,
        ["UPPER_ROW"] = (row, column) => column > row,
        ["LOWER_COL"] = (row, column) => column > row,
        ["LOWER_ROW"] = (row, column) => column < row,
        ["UPPER_COL"] = (row, column) => column < row,
        ["UPPER_DIAG_ROW"] = (row, column) => column >= row,
        ["LOWER_DIAG_COL"] = (row, column) => column >= row,
        ["LOWER_DIAG_ROW"] = (row, column) => column <= row,
        ["UPPER_DIAG_COL"] = (row, column) => column <= row,
    };

    public static QueryField Field { get; } =
        QueryField.OneOf("edgeWeightFormat", $"The order of a TSPLIB file's distances, in place of its {Format}.", [.. Formats.Keys]);

    public static double[][] Read(TsplibText file, int count, Import import)
    {
        string format = import.Query.OneOf(Field.Name, [.. Formats.Keys]) ?? StatedFormat(file, import);
        List<double> weights = file.Section(Weights) ?? throw file.Refusal(Weights, $"Found no {Weights}, which EXPLICIT distances need.");
        IEnumerable<int> nodes = Enumerable.Range(0, count);
        Func<int, int, bool> lists = Formats[format];
        IEnumerable<(int Row, int Column)> listed =
            nodes.SelectMany(row => nodes.Where(column => lists(row, column)).Select(column => (row, column)));
        int expected = listed.Count();
        if (weights.Count != expected)
            throw file.Refusal(Weights, $"Found {weights.Count} distances; {format} with {count} nodes has {expected}.");

        double[][] matrix = [.. nodes.Select(_ => new double[count])];
        foreach (((int row, int column), double weight) in listed.Zip(weights).Where(entry => entry.First.Row != entry.First.Column))
        {
            if (Require.FactorFault(weight, allowZero: true) is { } fault)
                throw file.Refusal(Weights, $"From node {row + 1} to node {column + 1}: {fault}");
            matrix[row][column] = weight;
            if (format != Full)
                matrix[column][row] = weight;
        }

        return matrix;
    }

    private static string StatedFormat(TsplibText file, Import import)
    {
        string? format = file[Format];
        if (format is null || !Formats.ContainsKey(format))
            throw file.Refusal(Format, $"Found {Require.Quote(format ?? "")} as {Format}; expected {string.Join(", ", Formats.Keys)}.");
        if (format != "LOWER_ROW" || file["COMMENT"]?.Contains("EILON", StringComparison.Ordinal) != true)
            return format;
        import.Note($"CVRPLIB's files from Eilon say LOWER_ROW but hold LOWER_COL, and this one was read so. If not, set {Field.Name}.");
        return "LOWER_COL";
    }
}
