namespace LeastCore.Domain.Matroids;

/// <summary>Players who can each have a slot of their own, from a list a player.</summary>
internal sealed class TransversalMatroid : Matroid
{
    /// <summary>An option is one player's wish for one slot. Player i has the options from entry i of this up to entry i + 1.</summary>
    private readonly int[] _firstOption;
    private readonly int[] _slotOf;
    private readonly int[] _playerOf;
    private readonly int _slotCount;

    public TransversalMatroid(int playerCount, IReadOnlyList<IReadOnlyList<string>> slots)
    {
        Require.OnePerPlayer(slots.Count, playerCount, $"{Path}.slots");
        Dictionary<string, int> numbers = [];
        _slotOf = [.. slots.SelectMany(wishes => wishes).Select(slot => Number(numbers, slot))];
        _playerOf = [.. slots.SelectMany((wishes, player) => Enumerable.Repeat(player, wishes.Count))];
        _slotCount = numbers.Count;
        _firstOption = new int[playerCount + 1];
        for (int player = 0; player < playerCount; player++)
            _firstOption[player + 1] = _firstOption[player] + slots[player].Count;
    }

    public override bool IsLoop(int player) => _firstOption[player] == _firstOption[player + 1];

    public override Ledger Open(long unit) => new Flow(this, unit);

    /// <summary>A flow from players to slots, grown along shortest augmenting paths. The slots of a failed search are full for good.</summary>
    private sealed class Flow(TransversalMatroid matroid, long unit) : Ledger
    {
        private readonly long[] _flow = new long[matroid._slotOf.Length];
        private readonly long[] _used = new long[matroid._slotCount];
        private readonly List<int>?[] _users = new List<int>?[matroid._slotCount];
        private readonly int[] _fullAt = [.. Enumerable.Repeat(Never, matroid._slotCount)];

        /// <summary>For each slot reached: the option that gains flow into it, and the same player's option that loses it, or -1.</summary>
        private readonly (int Gains, int Loses)[] _reachedBy = new (int, int)[matroid._slotCount];
        private readonly long[] _seenIn = new long[matroid._slotCount];
        private readonly List<int> _reached = [];
        private long _search;

        public override int[] TightSteps() =>
            [.. Enumerable.Range(0, matroid._firstOption.Length - 1).Select(player => OptionsOf(player).Select(option => _fullAt[matroid._slotOf[option]]).DefaultIfEmpty().Max())];

        protected override long Fit(int player, long amount)
        {
            long left = amount;
            while (left > 0 && FindRoom(player) is >= 0 and int slot)
                left -= Augment(slot, left);
            if (left > 0)
                _reached.ForEach(full => _fullAt[full] = Step);
            return amount - left;
        }

        private IEnumerable<int> OptionsOf(int player) => Enumerable.Range(matroid._firstOption[player], matroid._firstOption[player + 1] - matroid._firstOption[player]);

        private int FindRoom(int player)
        {
            _search++;
            _reached.Clear();
            int room = Reach(player, -1);
            for (int next = 0; room < 0 && next < _reached.Count; next++)
            {
                List<int> users = _users[_reached[next]]!;
                for (int k = 0; room < 0 && k < users.Count; k++)
                    room = Reach(matroid._playerOf[users[k]], users[k]);
            }

            return room;
        }

        /// <summary>Reaches the player's slots, and returns the first with room, or -1.</summary>
        private int Reach(int player, int losing)
        {
            for (int option = matroid._firstOption[player]; option < matroid._firstOption[player + 1]; option++)
            {
                int slot = matroid._slotOf[option];
                if (_seenIn[slot] == _search || _fullAt[slot] != Never)
                    continue;
                (_seenIn[slot], _reachedBy[slot]) = (_search, (option, losing));
                if (_used[slot] < unit)
                    return slot;
                _reached.Add(slot);
            }

            return -1;
        }

        private long Augment(int last, long most)
        {
            long amount = Math.Min(most, unit - _used[last]);
            for (int loses = _reachedBy[last].Loses; loses >= 0; loses = _reachedBy[matroid._slotOf[loses]].Loses)
                amount = Math.Min(amount, _flow[loses]);
            _used[last] += amount;
            for (int slot = last; slot >= 0;)
            {
                (int gains, int loses) = _reachedBy[slot];
                if ((_flow[gains] += amount) == amount)
                    (_users[slot] ??= []).Add(gains);
                slot = loses < 0 ? -1 : matroid._slotOf[loses];
                if (loses >= 0 && (_flow[loses] -= amount) == 0)
                    _users[slot]!.Remove(loses);
            }

            return amount;
        }
    }
}
