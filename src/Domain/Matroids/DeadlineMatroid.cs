namespace LeastCore.Domain.Matroids;

/// <summary>Unit jobs that can all be on time on one machine (Section 4.1).</summary>
internal sealed class DeadlineMatroid : Matroid
{
    private readonly int[] _deadlines;
    private readonly int _horizon;

    public DeadlineMatroid(int playerCount, IReadOnlyList<long> deadlines)
    {
        Require.OnePerPlayer(deadlines.Count, playerCount, $"{Path}.deadlines");

        // No more slots are ever needed than there are jobs.
        _deadlines = [.. deadlines.Select((deadline, i) => deadline >= 1
            ? (int)Math.Min(deadline, playerCount)
            : throw new InvalidInputException($"{Path}.deadlines[{i}]", $"Found {deadline}; a deadline is a whole number, 1 or more."))];
        _horizon = _deadlines.DefaultIfEmpty().Max();
    }

    public override bool IsLoop(int player) => false;

    public override Ledger Open(long unit) => new Slots(this, unit);

    /// <summary>Each job fills the latest slots that have room. Slot 0 never has any.</summary>
    private sealed class Slots(DeadlineMatroid matroid, long unit) : Ledger
    {
        /// <summary>
        /// The amount used of a slot with room. A full slot holds the complement of an earlier one, which makes a union-find forest;
        /// cache misses bound this ledger, so the two share an array.
        /// </summary>
        private readonly long[] _slots = new long[matroid._horizon + 1];
        private readonly int[] _fullAt = new int[matroid._horizon + 1];
        private int _fullThrough;

        public override int[] TightSteps() =>
            Array.ConvertAll(matroid._deadlines, deadline => deadline <= _fullThrough ? _fullAt[deadline] : Never);

        public override void Expect(ReadOnlySpan<int> players)
        {
            foreach (int player in players)
                _ = Volatile.Read(ref _slots[matroid._deadlines[player]]);
        }

        protected override long Fit(int player, long amount)
        {
            int slot = matroid._deadlines[player];
            if (slot <= _fullThrough)
                return 0;
            long left = amount;
            while (left > 0)
            {
                slot = LatestWithRoom(slot);
                if (slot == 0)
                    break;
                long placed = Math.Min(left, unit - _slots[slot]);
                left -= placed;
                _slots[slot] += placed;
                if (_slots[slot] == unit)
                    _slots[slot] = ~(slot - 1);
            }

            // No job due after the first slot with room has used an earlier one, so the jobs due before it fill those slots alone.
            while (left > 0 && _fullThrough < matroid._horizon && _slots[_fullThrough + 1] < 0)
            {
                _fullThrough++;
                _fullAt[_fullThrough] = Step;
            }

            return amount - left;
        }

        private int LatestWithRoom(int slot)
        {
            while (_slots[slot] < 0)
            {
                int earlier = (int)~_slots[slot];
                if (_slots[earlier] >= 0)
                    return earlier;
                _slots[slot] = _slots[earlier];
                slot = (int)~_slots[slot];
            }

            return slot;
        }
    }
}
