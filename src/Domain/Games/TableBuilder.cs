using System.Collections;

namespace LeastCore.Domain.Games;

/// <summary>Collects a table from coalitions listed in any order, and names one that is repeated or missing.</summary>
internal sealed class TableBuilder
{
    private readonly PlayerList _players;
    private readonly Dictionary<int, double>? _few;
    private readonly double[]? _byMask;
    private readonly BitArray? _seen;

    /// <summary>Starts a table for <paramref name="listed"/> coalitions. Too few for a whole table take no table's memory.</summary>
    public TableBuilder(PlayerList players, int listed)
    {
        _players = players;
        if (listed < (1 << players.Count) - 1)
        {
            _few = [];
            return;
        }

        _byMask = new double[1 << players.Count];
        _seen = new BitArray(_byMask.Length);
    }

    public void Add(Coalition coalition, double value, Func<string> path)
    {
        int mask = coalition.Mask;
        if (Require.ValueFault(value) is { } fault)
            throw new InvalidInputException(path(), fault);
        if (Has(mask))
            throw new InvalidInputException(path(), $"Found the coalition {_players.Describe(coalition)} twice; list each once.");
        if (_few is not null)
        {
            _few[mask] = value;
            return;
        }

        _byMask![mask] = value;
        _seen![mask] = true;
    }

    public TableGame Build(Sense sense, bool subtractEmptyValue, string path)
    {
        for (int mask = 1; mask < 1 << _players.Count; mask++)
        {
            if (!Has(mask))
            {
                string missing = _players.Describe(Coalition.FromMask(mask));
                throw new InvalidInputException(
                    path,
                    $"The coalition {missing} is missing; a table lists all {(1 << _players.Count) - 1}. "
                    + "For a part of them, use the type 'sampled'.");
            }
        }

        return new TableGame(_players, sense, _byMask!, subtractEmptyValue, path);
    }

    private bool Has(int mask) => _few?.ContainsKey(mask) ?? _seen![mask];
}
