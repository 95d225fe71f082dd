using System.Buffers;
using Microsoft.AspNetCore.Connections;

namespace LeastCore.Api.Hosting;

/// <summary>
/// Gives Kestrel larger buffers than its own of 4 kB. It makes a system call or two for each, which is most of the time that a large
/// body takes to arrive. An idle connection holds none.
/// </summary>
internal sealed class SocketBuffers : IMemoryPoolFactory<byte>
{
    private const int BufferBytes = 1 << 16;

    public MemoryPool<byte> Create(MemoryPoolOptions? options = null) => new Pool();

    private sealed class Pool : MemoryPool<byte>
    {
        public override int MaxBufferSize => BufferBytes;

        public override IMemoryOwner<byte> Rent(int minBufferSize = -1) => Shared.Rent(Math.Max(minBufferSize, BufferBytes));

        protected override void Dispose(bool disposing)
        {
            // The buffers belong to the shared pool.
        }
    }
}
