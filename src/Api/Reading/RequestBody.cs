namespace LeastCore.Api.Reading;

internal static class RequestBody
{
    /// <summary>
    /// The whole stream, refused as soon as it is known to pass the limit. The declared length is only a hint,
    /// since a body may come in chunks or compressed.
    /// </summary>
    public static async Task<ReadOnlyMemory<byte>> ReadAsync(Stream body, long? declared, long limit, CancellationToken cancellation)
    {
        limit = Math.Min(limit, Array.MaxLength - 1);
        if (declared > limit)
            throw new TooLargeException("$", "bytes", declared.Value, limit);

        // Pages that are never written take no memory, so a client gains nothing by declaring more than it sends.
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min(limit, declared ?? 1 << 14) + 1);
        int length = 0;
        while (await body.ReadAsync(buffer.AsMemory(length), cancellation) is > 0 and int read)
        {
            length += read;
            if (length > limit)
                throw new TooLargeException("$", "bytes", length, limit, atLeast: true);
            if (length == buffer.Length)
                Array.Resize(ref buffer, (int)Math.Min(limit + 1, 2L * length));
        }

        return buffer.AsMemory(0, length);
    }
}
