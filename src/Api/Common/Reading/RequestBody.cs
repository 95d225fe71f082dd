namespace LeastCore.Api.Common.Reading;

internal static class RequestBody
{
    private const int FirstBytes = 1 << 16;

    /// <summary>
    /// The whole stream, refused as soon as it is known to pass the limit. The declared length is only a hint,
    /// since a body may come in chunks or compressed.
    /// </summary>
    public static async Task<ReadOnlyMemory<byte>> ReadAsync(Stream body, long? declared, long limit, CancellationToken cancellation)
    {
        limit = Math.Min(limit, Array.MaxLength - 1);
        if (declared > limit)
            throw new TooLargeException("$", "bytes", declared.Value, limit);

        // Admission reserves memory at the first read, so the buffer takes the declared size only after it.
        byte[] buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min(declared ?? FirstBytes / 4, FirstBytes) + 1);
        int length = 0;
        while (await body.ReadAsync(buffer.AsMemory(length), cancellation) is > 0 and int read)
        {
            length += read;
            if (length > limit)
                throw new TooLargeException("$", "bytes", length, limit, atLeast: true);
            if (length == buffer.Length)
            {
                long expected = declared >= length ? declared.Value : 2L * length;
                byte[] larger = SpareBuffer.Take((int)Math.Min(limit, expected) + 1);
                buffer.CopyTo(larger, 0);
                buffer = larger;
            }
        }

        return buffer.AsMemory(0, length);
    }
}
