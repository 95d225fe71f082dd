using System.Runtime.InteropServices;

namespace LeastCore.Api.Common.Reading;

/// <summary>
/// Hands one large body's buffer on to the next, since the system takes longer to map fresh memory than a body takes to arrive.
/// It is held weakly, so it takes no room that anything else needs.
/// </summary>
internal static class SpareBuffer
{
    /// <summary>A smaller array comes from memory that is already mapped.</summary>
    private const int FewestBytes = 85_000;

    private static WeakReference<byte[]>? _spare;

    /// <summary>An array with any content, of at least this length and at most twice that.</summary>
    public static byte[] Take(int length)
    {
        if (length < FewestBytes)
            return GC.AllocateUninitializedArray<byte>(length);
        WeakReference<byte[]>? taken = Interlocked.Exchange(ref _spare, null);
        if (taken is not null && taken.TryGetTarget(out byte[]? spare) && spare.Length >= length && spare.Length / 2 <= length)
            return spare;
        return GC.AllocateUninitializedArray<byte>(length);
    }

    /// <summary>Offers the array of a body that nothing will read again.</summary>
    public static void Offer(ReadOnlyMemory<byte> body)
    {
        if (MemoryMarshal.TryGetArray(body, out ArraySegment<byte> segment) && segment.Array is { Length: >= FewestBytes } array)
            Volatile.Write(ref _spare, new WeakReference<byte[]>(array));
    }
}
