using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Networks;

/// <summary>Distances as a file gives them, one at a time. A pair that is given one way only has that distance both ways.</summary>
internal sealed class DistanceMatrix
{
    /// <summary>A matrix of so many places takes 72 MB. More need coordinates, which are not turned into one.</summary>
    private const int MostPlaces = 3000;

    private readonly string[] _names;
    private readonly double[][] _rows;

    public DistanceMatrix(string[] names)
    {
        RequireRoom(names.Length);
        _names = names;
        _rows = Array.ConvertAll(names, _ => Enumerable.Repeat(double.NaN, names.Length).ToArray());
    }

    /// <summary>NaN until it is given.</summary>
    public double this[int from, int to]
    {
        get => _rows[from][to];
        set => _rows[from][to] = value;
    }

    public static void RequireRoom(int places)
    {
        if (places > MostPlaces)
            throw new TooLargeException("file", "places in a matrix of distances", places, MostPlaces);
    }

    /// <summary>What is wrong with a number as the distance from one place to another, or null.</summary>
    public static string? Fault(double distance, bool isToItself) => isToItself && distance != 0
        ? $"Found {distance} from a place to itself; it must be 0."
        : Require.FactorFault(distance, allowZero: true);

    /// <summary>Fills in the ways back, or refuses a pair that has no distance.</summary>
    public double[][] Complete(Func<int, int, string> placeOf, Import import)
    {
        bool isMirrored = false;
        for (int from = 0; from < _names.Length; from++)
        {
            this[from, from] = 0;
            for (int to = 0; to < _names.Length; to++)
            {
                if (!double.IsNaN(this[from, to]))
                    continue;
                this[from, to] = double.IsNaN(this[to, from]) ? throw Missing(from, to, placeOf(from, to)) : this[to, from];
                isMirrored = true;
            }
        }

        if (isMirrored)
            import.Note("Where a distance is given one way only, the way back is taken to be as long.");
        return _rows;
    }

    private InvalidInputException Missing(int from, int to, string place) =>
        new(place, $"Found no distance between {Require.Quote(_names[from])} and {Require.Quote(_names[to])}; every pair needs one.");
}
