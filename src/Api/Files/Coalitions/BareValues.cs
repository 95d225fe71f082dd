namespace LeastCore.Api.Files.Coalitions;

/// <summary>Fills a table from values that come without their coalitions, putting each straight at its bit mask.</summary>
internal sealed class BareValues
{
    private readonly Import _import;
    private readonly TableSpec _table;
    private readonly long _count;
    private readonly IEnumerator<int>? _masks;
    private double[]? _byMask;
    private int _appended;

    /// <summary>Refuses what the count and the query already show to be wrong. The last three are what the file itself states.</summary>
    public BareValues(long count, Import import, Sense? sense = null, CoalitionOrder? order = null, string[]? names = null)
    {
        int players = TableGame.CountPlayers(count, "file");
        import.Limits.RequireTablePlayers(players, "file");
        order = import.Query.Choice<CoalitionOrder>("order") ?? order ?? throw Import.Unsettled(
            "order",
            $"The file lists {count} values without their coalitions. Set order=binary (1, 2, 12, 3, 13, 23, 123, 4, …), order=lexicographic (1, 2, 3, 4, 12, 13, 14, 23, …) or order=sizeThenBinary (1, 2, 3, 4, 12, 13, 23, 14, …).");
        names = import.Query.List("players") ?? names;
        _ = PlayerList.For(names, players, "the file");
        (_import, _count) = (import, count);
        _table = new TableSpec { Sense = Listing.SenseOf(import, sense), Order = CoalitionOrder.Binary, Players = names, SubtractEmptyValue = import.Query.Flag("subtractEmptyValue") == true };
        if (order != CoalitionOrder.Binary)
            _masks = CoalitionOrders.Masks(players, order.Value).Prepend(0).Skip(HasEmpty ? 0 : 1).GetEnumerator();
        import.Note($"Read {count} values as a table of {players} players in {order.Value.WireName()} order, {(HasEmpty ? "starting with" : "without")} the empty coalition.");
    }

    private bool HasEmpty => BitOperations.IsPow2(_count);

    public static GameSpec Of(double[] values, Import import, Sense? sense = null, CoalitionOrder? order = null, string[]? names = null)
    {
        var table = new BareValues(values.Length, import, sense, order, names);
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
        Require.That(
            _byMask![0] == 0 || _table.SubtractEmptyValue,
            "file[0]",
            $"Found {_byMask[0]} as the first of {_count} values, which is the empty coalition's and must be 0. Set subtractEmptyValue=true to take it off every value.");
        if (_import.Type == "sampled")
            _import.Note("The file has a value for every coalition, so it was read as a table.");
        return _table with { Values = _byMask };
    }
}
