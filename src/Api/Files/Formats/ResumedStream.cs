namespace LeastCore.Api.Files.Formats;

/// <summary>A stream with its first bytes, which were taken to tell its format, put back.</summary>
internal sealed class ResumedStream(ReadOnlyMemory<byte> taken, Stream rest) : ReadOnlyStream
{
    private ReadOnlyMemory<byte> _taken = taken;

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_taken.IsEmpty)
            return rest.ReadAsync(buffer, cancellationToken);
        int count = Math.Min(buffer.Length, _taken.Length);
        _taken[..count].CopyTo(buffer);
        _taken = _taken[count..];
        return new(count);
    }
}
