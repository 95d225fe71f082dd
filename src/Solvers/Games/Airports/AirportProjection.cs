namespace LeastCore.Solvers.Games.Airports;

/// <summary>
/// The point of an airport game's least core that is nearest to a reference. Each share is its target plus a shift, but at least
/// the margin. Shifts never fall as costs rise, and rise only after a prefix that pays all it may.
/// So pooling adjacent violators finds them.
/// </summary>
internal static class AirportProjection
{
    public static ExactVector Nearest(AirportGame game, Fraction margin, Fraction[] reference, Budget budget)
    {
        int n = game.PlayerCount;
        BoxedShare[] boxed = Array.ConvertAll(game.CheapestFirst, player => new BoxedShare(reference[player], margin));
        var pools = new Stack<Pool>();
        foreach (int end in Enumerable.Range(1, n).Where(end => end >= n - 1 || game.AmountAt(end - 1) < game.AmountAt(end)))
        {
            int start = pools.Count == 0 ? 0 : pools.Peek().End;
            Fraction? shift = ShiftFor(start, end);
            while (shift is null || (pools.Count > 0 && pools.Peek().Shift > shift))
            {
                start = pools.Pop().Start;
                shift = ShiftFor(start, end);
            }

            pools.Push(new Pool(start, end, shift.Value));
        }

        var shares = new Fraction[n];
        foreach (Pool pool in pools)
        {
            for (int place = pool.Start; place < pool.End; place++)
                shares[game.CheapestFirst[place]] = boxed[place].Shifted(pool.Shift);
        }

        return ExactVector.Of(shares);

        Fraction? ShiftFor(int start, int end)
        {
            budget.Check();
            return BoxProjection.ShiftFor(boxed[start..end], MostPaidBy(end) - MostPaidBy(start));
        }

        Fraction MostPaidBy(int length) =>
            length == 0 ? Fraction.Zero : new Fraction(game.AmountAt(length - 1), game.Unit) - (length < n ? margin : Fraction.Zero);
    }

    /// <summary>Neighbours in the order of cost that have one shift.</summary>
    private sealed record Pool(int Start, int End, Fraction Shift);
}
