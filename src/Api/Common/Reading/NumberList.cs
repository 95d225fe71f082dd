using System.Runtime.CompilerServices;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// The fast way through a JSON list of plain numbers. It gives up on anything else, and the general reader then says what is wrong.
/// A long list is read in pieces on every core.
/// </summary>
internal sealed class NumberList
{
    /// <summary>Reading this much takes far longer than handing it to another thread.</summary>
    private const int PieceBytes = 1 << 17;

    private readonly List<Piece> _pieces = new(capacity: 1);

    /// <summary>The bytes between the brackets.</summary>
    public int Length { get; private set; }

    /// <summary>The entries that the list has if it is valid.</summary>
    public int Count { get; private set; }

    /// <summary>Measures the bytes from after an opening bracket to the next closing one. Null if they cannot be such a list.</summary>
    public static NumberList? Measure(ReadOnlyMemory<byte> json, int pieceBytes = PieceBytes)
    {
        var list = new NumberList();
        while (true)
        {
            ReadOnlySpan<byte> window = json.Span[list.Length..Math.Min(json.Length, list.Length + pieceBytes)];
            int bracket = window.IndexOf((byte)']');
            int end = bracket >= 0 ? bracket : window.LastIndexOf((byte)',');
            if (end <= 0)
                return null;
            list.Append(json.Slice(list.Length, end));
            if (bracket >= 0)
                return list;

            // The comma between two pieces belongs to neither.
            list.Length++;
        }
    }

    /// <summary>Null if any entry is not a finite number.</summary>
    public double[]? Parse()
    {
        // Every number takes a digit and a comma, so text that is mostly commas takes no memory.
        if ((2L * Count) - 1 > Length)
            return null;
        double[] numbers = GC.AllocateUninitializedArray<double>(Count);
        bool isValid = _pieces is [Piece only] ? only.TryReadInto(numbers) : TryReadInParallel(numbers);
        return isValid ? numbers : null;
    }

    /// <summary>Reads, one by one, the entries whose numbers are still NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryReadRest(ReadOnlySpan<byte> text, Span<double> numbers, int unread)
    {
        var entries = new ListEntries(text);
        for (int i = 0; unread > 0; i++)
        {
            entries.Advance();
            if (!double.IsNaN(numbers[i]))
                continue;
            if (!JsonNumber.TryRead(text, entries.Start, entries.End, out numbers[i]))
                return false;
            unread--;
        }

        return true;
    }

    private void Append(ReadOnlyMemory<byte> text)
    {
        int count = text.Span.Count((byte)',') + 1;
        _pieces.Add(new Piece(text, Count, count));
        Count += count;
        Length += text.Length;
    }

    private bool TryReadInParallel(double[] numbers)
    {
        ParallelLoopResult outcome = Parallel.For(0, _pieces.Count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, Read);
        return outcome.IsCompleted;

        void Read(int piece, ParallelLoopState loop)
        {
            if (!_pieces[piece].TryReadInto(numbers))
                loop.Stop();
        }
    }

    /// <summary>Some entries with the commas between them, and their place in the list.</summary>
    private readonly record struct Piece(ReadOnlyMemory<byte> Text, int First, int Count)
    {
        public bool TryReadInto(double[] numbers)
        {
            Span<double> own = numbers.AsSpan(First, Count);
            int unread = ShortNumbers.Read(Text.Span, own);
            return TryReadRest(Text.Span, own, unread);
        }
    }
}
