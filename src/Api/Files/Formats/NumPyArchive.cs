using System.Globalization;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>An .npz file: a single array, or shapiq's row of 0 and 1 and its value for each coalition.</summary>
internal static class NumPyArchive
{
    private const string Format = "npz";
    private const string Coalitions = "coalitions.npy";
    private const string Values = "values.npy";
    private const string PlayerCount = "n_players.npy";

    public static bool IsIn(Package package) => package.Names.Any(name => name.EndsWith(".npy", StringComparison.Ordinal));

    public static Grid Read(Package package, Import import)
    {
        if (package.Has(Coalitions) && package.Has(Values))
            return ReadCoalitions(package, import);
        if (package.Names.Count > 1)
        {
            throw Import.Unreadable(
                $"The .npz file holds {Import.Listed(package.Names)}; expected one array, or arrays named values and coalitions.");
        }

        Matrix matrix = Matrix.Read(package, package.Names.Single(), import);
        var grid = new Grid(Format, import);
        for (int row = 0; row < matrix.Rows; row++)
            grid.AddRow(row + 1, Enumerable.Range(0, matrix.Columns).Select(column => TextOf(matrix[row, column])), CellKind.Number);
        return grid;
    }

    /// <summary>Players are numbered from 0, as shapiq numbers them.</summary>
    private static Grid ReadCoalitions(Package package, Import import)
    {
        Matrix coalitions = Matrix.Read(package, Coalitions, import);
        double[] values = Matrix.Read(package, Values, import).Cells;
        if (values.Length != coalitions.Rows)
            throw Import.Unreadable($"The .npz file has {values.Length} values for {coalitions.Rows} coalitions.");
        if (package.Has(PlayerCount) && Matrix.Read(package, PlayerCount, import).Cells is [double stated] && stated != coalitions.Columns)
            throw Import.Unreadable($"The .npz file says that it has {stated} players, but its coalitions have {coalitions.Columns}.");

        var grid = new Grid(Format, import) { IsJson = true };
        grid.AddRow(0, ["coalition", "value"]);
        HashSet<int> seen = [];
        for (int row = 0; row < coalitions.Rows; row++)
        {
            List<int> members = MembersIn(coalitions, row);
            seen.UnionWith(members);
            grid.Add($"{{{string.Join(", ", members)}}}");
            grid.Add(TextOf(values[row]), CellKind.Number);
            grid.EndRow(row + 1);
        }

        if (seen.Count < coalitions.Columns)
            throw Import.Unreadable($"The .npz file lacks the coalition of all {coalitions.Columns} players, whose value is shared.");
        string[] unused = [.. package.Names.Except([Coalitions, Values, PlayerCount], StringComparer.OrdinalIgnoreCase)];
        if (unused.Length > 0)
            import.Note($"Did not use the arrays {Import.Listed(unused)}.");
        return grid;
    }

    private static List<int> MembersIn(Matrix coalitions, int row)
    {
        List<int> members = [];
        for (int player = 0; player < coalitions.Columns; player++)
        {
            double flag = coalitions[row, player];
            if (flag is not (0 or 1))
                throw new InvalidInputException($"coalitions[{row}][{player}]", $"Found {flag}; expected 0 or 1.");
            if (flag == 1)
                members.Add(player);
        }

        return members;
    }

    private static string TextOf(double number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>An array of up to two sides. A list is one column.</summary>
    private sealed record Matrix(double[] Cells, int Rows, int Columns, bool IsByColumn)
    {
        public double this[int row, int column] => Cells[IsByColumn ? (column * Rows) + row : (row * Columns) + column];

        public static Matrix Read(Package package, string name, Import import)
        {
            using Stream file = package.Open(name);
            NumPyHeader header = NumPyHeader.Read(file);
            if (header.Shape.Length > 2 || header.Count == 0)
                throw Import.Unreadable($"The array {Require.Quote(name)} has the shape {header.ShapeText}; expected a list or a matrix.");
            long mostValues = import.Limits.JsonBytes / sizeof(double);
            if (header.Count > mostValues)
                throw new TooLargeException("file", "values in an .npz array", header.Count, mostValues);
            if (header.Count * header.ElementBytes != file.Length - file.Position)
                throw Import.Unreadable($"The array {Require.Quote(name)} is damaged: it does not hold {header.Count} values.");

            byte[] bytes = new byte[header.Count * header.ElementBytes];
            file.ReadExactly(bytes);
            double[] cells = new double[header.Count];
            NumPyArray.Decode(bytes, header, cells);
            int rows = (int)header.Shape.FirstOrDefault(1);
            return new Matrix(cells, rows, cells.Length / rows, header.IsByColumn);
        }
    }
}
