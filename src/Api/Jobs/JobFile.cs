namespace LeastCore.Api.Jobs;

/// <summary>What is stored beside a job's file, as JSON. Stores hold its names, so they cannot change without a migration.</summary>
internal sealed record FileJob(string Task, IReadOnlyList<KeyValuePair<string, string>> Fields);

/// <summary>Passes a file on to its reader, and keeps a copy for the store, in parts so that no array or row is huge.</summary>
internal sealed class FileRecorder(Stream file) : ReadOnlyStream
{
    private const int PartBytes = 1 << 20;
    private readonly List<byte[]> _fullParts = [];
    private readonly byte[] _lastPart = GC.AllocateUninitializedArray<byte>(PartBytes);
    private int _lastLength;

    /// <summary>All that has been read so far.</summary>
    public IReadOnlyList<byte[]> Parts() => _lastLength == 0 ? _fullParts : [.. _fullParts, _lastPart[.._lastLength]];

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        int room = Math.Min(buffer.Length, PartBytes - _lastLength);
        int count = await file.ReadAsync(buffer[..room], cancellationToken);
        buffer[..count].CopyTo(_lastPart.AsMemory(_lastLength));
        _lastLength += count;
        if (_lastLength == PartBytes)
        {
            _fullParts.Add([.. _lastPart]);
            _lastLength = 0;
        }

        return count;
    }
}

/// <summary>A stored file, fetched a part at a time, so that a large table is in memory only once.</summary>
/// <param name="fetchPart">Gives the part with this number, from 0, and null after the last.</param>
internal sealed class StoredFile(Func<int, Task<byte[]?>> fetchPart) : ReadOnlyStream
{
    private ReadOnlyMemory<byte> _unread;
    private int _nextPart;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (_unread.IsEmpty)
        {
            _unread = await fetchPart(_nextPart);
            _nextPart++;
        }

        int count = Math.Min(buffer.Length, _unread.Length);
        _unread[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }
}
