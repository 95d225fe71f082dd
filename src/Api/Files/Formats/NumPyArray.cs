using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LeastCore.Api.Files.Formats;

/// <summary>A list of numbers in a .npy file. It is handed on in blocks, so that the largest table is in memory once.</summary>
internal sealed class NumPyArray(Stream file, NumPyHeader header, Import import)
{
    private const int BlockValues = 1 << 15;

    public long Count => header.Count;

    /// <summary>Reads up to the first value. <paramref name="start"/> holds the eight bytes that were taken to tell the format.</summary>
    public static async Task<NumPyArray> OpenAsync(Stream file, byte[] start, Import import)
    {
        NumPyHeader header = await NumPyHeader.ReadAsync(file, start, import.Cancellation);
        if (header.Shape.Count(side => side != 1) > 1)
            throw Import.Unreadable($"The .npy file has the shape {header.ShapeText}; save one list of values, such as values.ravel().");
        return new NumPyArray(file, header, import);
    }

    public async Task ReadAsync(Action<ReadOnlySpan<double>> append)
    {
        if (Count * header.ElementBytes > import.Limits.BinaryBytes)
            throw new TooLargeException("file", "bytes", Count * header.ElementBytes, import.Limits.BinaryBytes, atLeast: true);
        byte[] bytes = new byte[BlockValues * header.ElementBytes];
        double[] values = new double[BlockValues];
        for (long left = Count; left > 0; left -= BlockValues)
        {
            int count = (int)Math.Min(left, BlockValues);
            Memory<byte> block = bytes.AsMemory(0, count * header.ElementBytes);
            await NumPyHeader.FillAsync(file, block, import.Cancellation);
            Decode(block.Span, header, values);
            append(values.AsSpan(0, count));
        }

        if (await file.ReadAsync(bytes, import.Cancellation) > 0)
            throw Import.Unreadable($"The .npy file goes on after its {Count} values; save one array to a file.");
        import.Note($"Read a NumPy array of {Count} values of type {header.Element}.");
    }

    /// <summary>Turns whole elements into doubles. The bytes may be changed.</summary>
    public static void Decode(Span<byte> bytes, NumPyHeader header, Span<double> values)
    {
        if (header.IsBigEndian == BitConverter.IsLittleEndian)
        {
            for (int at = 0; at < bytes.Length; at += header.ElementBytes)
                bytes.Slice(at, header.ElementBytes).Reverse();
        }

        Action<ReadOnlySpan<byte>, Span<double>> widen = header.Element switch
        {
            "f8" => (from, to) => MemoryMarshal.Cast<byte, double>(from).CopyTo(to),
            "f4" => Widen<float>,
            "f2" => Widen<Half>,
            "i8" => Widen<long>,
            "i4" => Widen<int>,
            "i2" => Widen<short>,
            "i1" => Widen<sbyte>,
            "u8" => Widen<ulong>,
            "u4" => Widen<uint>,
            "u2" => Widen<ushort>,
            _ => Widen<byte>,
        };
        widen(bytes, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> values)
        where T : struct, INumberBase<T>
    {
        ReadOnlySpan<T> elements = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < elements.Length; i++)
            values[i] = double.CreateTruncating(elements[i]);
    }
}
