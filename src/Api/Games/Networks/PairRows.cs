using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Networks;

/// <summary>A row for each pair of places: from, to and the distance. The places are in the order in which they are first named.</summary>
internal static class PairRows
{
    public static Role Distance { get; } = new(
        "distance",
        "distances",
        "distance dist km kilometre kilometer mile metre meter entfernung distanz distancia afstand | length cost "
            + "| time minute duration weight value");

    public static SheetShape Shape { get; } = new(Roles.From, Roles.To, Distance) { TotalsNeedLabel = true };

    public static Places Read(Grid grid, Import import)
    {
        Sheet sheet = Sheet.Read(grid, Shape, import);
        string[] starts = sheet.Labels(Roles.From);
        string[] ends = sheet.Labels(Roles.To);
        string[] names = [.. starts.Zip(ends).SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()];
        Dictionary<string, int> placeOf = names.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var matrix = new DistanceMatrix(names);
        for (int row = 0; row < sheet.Count; row++)
        {
            int from = placeOf[starts[row]];
            int to = placeOf[ends[row]];
            double distance = sheet.Number(row, sheet[Distance], number => DistanceMatrix.Fault(number, from == to));
            if (!double.IsNaN(matrix[from, to]) && matrix[from, to] != distance)
            {
                sheet.RequireOneGame(index => (starts[index], ends[index]));
                string pair = $"from {Require.Quote(starts[row])} to {Require.Quote(ends[row])}";
                throw new InvalidInputException(
                    sheet.Place(row, sheet[Distance]), $"Found {distance} {pair}, but {matrix[from, to]} in an earlier row; give one.");
            }

            matrix[from, to] = distance;
        }

        return new Places(names) { Distances = matrix.Complete((_, _) => "file", import) };
    }
}
