namespace LeastCore.Api.Admission;

/// <summary>
/// A request's body that reserves memory before it is read: its declared length at first, and more as a chunked or compressed one
/// grows.
/// </summary>
/// <remarks>Reads obey the deadline, which also fires when the client hangs up, in place of the reader's token.</remarks>
internal sealed class MeteredBody(Stream body, long? declared, Reservation reservation, CancellationToken deadline) : ReadOnlyStream
{
    private const int FirstBytes = 1 << 14;
    private long _covered = -1;
    private long _read;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (_read > _covered)
            await CoverMoreAsync();
        int count = await body.ReadAsync(buffer, deadline);
        _read += count;
        return count;
    }

    private ValueTask CoverMoreAsync()
    {
        long known = Math.Max(_read, declared ?? 0);
        long most = reservation.MostBodyBytes;
        if (known > most)
            throw new TooLargeException("$", "bytes, more than this service has memory for", known, most, atLeast: known != declared);

        long wanted = _read == 0 ? declared ?? FirstBytes : 2 * _read;
        _covered = Math.Min(most, wanted);
        return reservation.CoverBodyAsync(_covered, deadline);
    }
}
