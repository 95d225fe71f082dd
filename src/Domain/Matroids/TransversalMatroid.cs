namespace LeastCore.Domain.Matroids;

/// <summary>Players who can each have a slot of their own, from a list a player.</summary>
internal sealed class TransversalMatroid : Matroid
{
    /// <summary>An option is one player's wish for one slot. Player i has the options from entry i up to entry i + 1.</summary>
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

    /// <summary>A flow from players to slots, grown along shortest paths. The slots of a failed search are full for good.</summary>
    private sealed class Flow(TransversalMatroid matroid, long unit) : Ledger
    {
        private const int None = -1;

        private readonly long[] _flow = new long[matroid._slotOf.Length];
        private readonly long[] _used = new long[matroid._slotCount];
        private readonly List<int>?[] _users = new List<int>?[matroid._slotCount];
        private readonly int[] _fullAt = [.. Enumerable.Repeat(Never, matroid._slotCount)];

        /// <summary>For each slot reached: the option that gains flow into it, and any of that player's that loses it.</summary>
        private readonly (int Gains, int Loses)[] _reachedBy = new (int, int)[matroid._slotCount];
        private readonly long[] _seenIn = new long[matroid._slotCount];
        private readonly List<int> _reached = [];
        private long _search;

        public override int[] TightSteps() => [.. Enumerable.Range(0, matroid._firstOption.Length - 1).Select(AllSlotsFullAt)];

        protected override long Fit(int player, long amount)
        {
            long left = amount;
            int slot = FindRoom(player);
            while (left > 0 && slot != None)
            {
                left -= Augment(slot, left);
                slot = FindRoom(player);
            }

            if (slot == None)
                _reached.ForEach(full => _fullAt[full] = Step);
            return amount - left;
        }

        private int AllSlotsFullAt(int player)
        {
            int[] slots = matroid._slotOf[matroid._firstOption[player]..matroid._firstOption[player + 1]];
            return slots.Select(slot => _fullAt[slot]).DefaultIfEmpty().Max();
        }

        private int FindRoom(int player)
        {
            _search++;
            _reached.Clear();
            int room = Reach(player, None);
            for (int next = 0; room == None && next < _reached.Count; next++)
            {
                List<int> users = _users[_reached[next]]!;
                for (int k = 0; room == None && k < users.Count; k++)
                    room = Reach(matroid._playerOf[users[k]], users[k]);
            }

            return room;
        }

        /// <summary>Reaches the player's slots, and returns the first with room, or none.</summary>
        private int Reach(int player, int losing)
        {
            for (int option = matroid._firstOption[player]; option < matroid._firstOption[player + 1]; option++)
            {
                int slot = matroid._slotOf[option];
                if (_seenIn[slot] == _search || _fullAt[slot] != Never)
                    continue;
                _seenIn[slot] = _search;
                _reachedBy[slot] = (option, losing);
                if (_used[slot] < unit)
                    return slot;
                _reached.Add(slot);
            }

            return None;
        }

        private long Augment(int last, long most)
        {
            long amount = Math.Min(most, unit - _used[last]);
            for (int loses = _reachedBy[last].Loses; loses != None; loses = _reachedBy[matroid._slotOf[loses]].Loses)
                amount = Math.Min(amount, _flow[loses]);
            _used[last] += amount;
            for (int slot = last; ;)
            {
                (int gains, int loses) = _reachedBy[slot];
                AddFlow(gains, amount);
                if (loses == None)
                    return amount;
                AddFlow(loses, -amount);
                slot = matroid._slotOf[loses];
            }
        }

        private void AddFlow(int option, long amount)
        {
            List<int> users = _users[matroid._slotOf[option]] ??= [];
            if (_flow[option] == 0)
                users.Add(option);
            _flow[option] += amount;
            if (_flow[option] == 0)
                users.Remove(option);
        }
    }
}
