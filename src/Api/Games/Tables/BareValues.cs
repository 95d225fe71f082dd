using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Tables;

/// <summary>Fills a table from values that come without their coalitions, putting each straight at its bit mask.</summary>
internal sealed class BareValues
{
    private readonly Import _import;
    private readonly TableSpec _table;
    private readonly long _count;
    private readonly IEnumerator<int>? _masks;
    private double[]? _byMask;
    private int _appended;

    /// <summary>Refuses what the count and the query already show to be wrong.</summary>
    public BareValues(long count, Stated stated, Import import)
    {
        _import = import;
        _count = count;
        int players = TableGame.CountPlayers(count, "file");
        import.Limits.RequireTablePlayers(players, "file");
        CoalitionOrder order = stated.OrderFor(count, import);
        string[]? names = stated.NamesFor(import);
        _ = PlayerList.For(names, players, "the file");
        _table = new TableSpec
        {
            Sense = stated.SenseFor(import),
            Order = CoalitionOrder.Binary,
            Players = names,
            SubtractEmptyValue = import.Query.Flag("subtractEmptyValue") == true,
        };
        if (order != CoalitionOrder.Binary)
            _masks = CoalitionOrders.Masks(players, order).Prepend(0).Skip(HasEmpty ? 0 : 1).GetEnumerator();
        string empty = HasEmpty ? "starting with" : "without";
        import.Note($"Read {count} values as a table of {players} players in {order.WireName()} order, {empty} the empty coalition.");
    }

    private bool HasEmpty => BitOperations.IsPow2(_count);

    public static GameSpec Of(double[] values, Stated stated, Import import)
    {
        var table = new BareValues(values.Length, stated, import);
        table.Append(values);
        return table.ToGame();
    }

    public void Append(ReadOnlySpan<double> values)
    {
        if (_byMask is null)
        {
            _byMask = GC.AllocateUninitializedArray<double>((int)BitOperations.RoundUpToPowerOf2((uint)_count));
            _byMask[0] = 0;
        }

        bool hasFault = Require.ValueFault(Floats.LargestSize(values)) is not null;
        for (int i = 0; hasFault && i < values.Length; i++)
        {
            if (Require.ValueFault(values[i]) is { } fault)
                throw new InvalidInputException($"file[{_appended + i}]", fault);
        }

        if (_masks is null)
        {
            values.CopyTo(_byMask.AsSpan(_appended + (HasEmpty ? 0 : 1)));
        }
        else
        {
            for (int i = 0; i < values.Length && _masks.MoveNext(); i++)
                _byMask[_masks.Current] = values[i];
        }

        _appended += values.Length;
    }

    public GameSpec ToGame()
    {
        if (_byMask![0] != 0 && !_table.SubtractEmptyValue)
        {
            string message = $"Found {_byMask[0]} as the first of {_count} values, which is the empty coalition's and must be 0. "
                + "Set subtractEmptyValue=true to take it off every value.";
            throw new InvalidInputException("file[0]", message).Or("subtractEmptyValue", "true");
        }

        if (_import.GameType is SampledType)
            _import.Note("The file has a value for every coalition, so it was read as a table.");
        return _table with { Values = _byMask };
    }
}
