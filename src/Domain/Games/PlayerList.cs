using System.Collections;
using System.Globalization;

namespace LeastCore.Domain.Games;

/// <summary>The unique names of at least two players. Default names, "1" to "n", take no memory.</summary>
internal sealed class PlayerList : IReadOnlyList<string>
{
    private const string Path = "game.players";
    private const int MostNamesInAMessage = 30;
    private readonly string[]? _names;
    private readonly Dictionary<string, int>? _indexOf;

    public PlayerList(IReadOnlyList<string> names)
        : this(names.Count, Path)
    {
        _names = [.. names];
        _indexOf = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (int i = 0; i < Count; i++)
        {
            if (string.IsNullOrWhiteSpace(_names[i]))
                throw new InvalidInputException($"{Path}[{i}]", "Found a blank name; every player needs one.");
            if (!_indexOf.TryAdd(_names[i], i))
                throw new InvalidInputException($"{Path}[{i}]", $"Found the name {Require.Quote(_names[i])} twice; names must be unique.");
        }
    }

    private PlayerList(int count, string countedPath)
    {
        Require.That(count >= 2, countedPath, $"Found {count} player{(count == 1 ? "" : "s")}; a game needs at least two.");
        Count = count;
    }

    public int Count { get; }

    public string this[int index] => _names?[index] ?? (index + 1).ToString(CultureInfo.InvariantCulture);

    /// <summary>The given names, or the default ones, where the field at <paramref name="countedPath"/> sets the count.</summary>
    public static PlayerList For(IReadOnlyList<string>? names, int count, string countedPath)
    {
        if (names is null)
            return new PlayerList(count, countedPath);
        Require.That(names.Count == count, Path, $"Found {names.Count} names, but {countedPath} describes {count} players.");
        return new PlayerList(names);
    }

    /// <summary>The player's index, or -1.</summary>
    public int Find(string name)
    {
        if (_indexOf is not null)
            return _indexOf.GetValueOrDefault(name, -1);

        // The parser alone would also take leading zeros and trailing NULs.
        bool isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && name[0] != '0' && name[^1] != '\0' && number <= Count ? number - 1 : -1;
    }

    /// <summary>The player's index. The path is built only for the error.</summary>
    public int IndexOf(string name, Func<string> path)
    {
        int index = Find(name);
        if (index >= 0)
            return index;
        string everyone = Describe(Coalition.Grand(Count));
        throw new InvalidInputException(path(), $"Found {Require.Quote(name)}, which is not one of the players {everyone}.");
    }

    /// <summary>The coalition of these names, each a player and none repeated.</summary>
    public Coalition CoalitionOf(IReadOnlyList<string> names, Func<string> path)
    {
        Coalition coalition = Coalition.Of(names.Select((name, i) => IndexOf(name, () => $"{path()}[{i}]")));
        if (coalition.Count == names.Count)
            return coalition;
        string repeated = names.CountBy(name => name).First(entry => entry.Value > 1).Key;
        throw new InvalidInputException(path(), $"Found {Require.Quote(repeated)} twice in one coalition; list each member once.");
    }

    public IEnumerable<string> NamesOf(Coalition coalition) => Enumerable.Range(0, coalition.Count).Select(i => this[coalition.Members[i]]);

    /// <summary>A coalition by name for a message, cut short when long.</summary>
    public string Describe(Coalition coalition)
    {
        string more = coalition.Count > MostNamesInAMessage ? $" and {coalition.Count - MostNamesInAMessage} more" : "";
        IEnumerable<string> shown = NamesOf(coalition).Take(MostNamesInAMessage).Select(name => Require.Quote(name)[1..^1]);
        return $"{{{string.Join(", ", shown)}{more}}}";
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
