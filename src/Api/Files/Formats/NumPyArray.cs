using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LeastCore.Api.Files.Coalitions;

namespace LeastCore.Api.Files.Formats;

/// <summary>Streams a .npy file into the array that the table will keep, so that the largest table is in memory once.</summary>
internal static class NumPyArray
{
    private const int BlockValues = 1 << 15;

    public static async Task<GameSpec> ReadAsync(Stream file, byte[] start, Import import)
    {
        if (import.Type is not ("table" or "sampled"))
            throw new InvalidInputException("type", $"Found {import.Type}, but a .npy file holds the values of a table; set type=table.");
        try
        {
            NumPyHeader header = await NumPyHeader.ReadAsync(file, start, import.Cancellation);
            var table = new BareValues(header.Count, import);
            if (header.Count * header.ElementBytes > import.Limits.BinaryBytes)
                throw new TooLargeException("file", "bytes", header.Count * header.ElementBytes, import.Limits.BinaryBytes, atLeast: true);
            (byte[] bytes, double[] values) = (new byte[BlockValues * header.ElementBytes], new double[BlockValues]);
            for (long left = header.Count; left > 0; left -= BlockValues)
            {
                int count = (int)Math.Min(left, BlockValues);
                await file.ReadExactlyAsync(bytes.AsMemory(0, count * header.ElementBytes), import.Cancellation);
                Decode(bytes.AsSpan(0, count * header.ElementBytes), header, values);
                table.Append(values.AsSpan(0, count));
            }

            if (await file.ReadAsync(bytes, import.Cancellation) > 0)
                throw Import.Unreadable($"The .npy file goes on after its {header.Count} values; save one array to a file.");
            import.Note($"Read a NumPy array of {header.Count} values of type {header.Element}.");
            return table.ToGame();
        }
        catch (EndOfStreamException)
        {
            throw Import.Unreadable("The .npy file ends before its last value; it was cut short.");
        }
    }

    private static void Decode(Span<byte> bytes, NumPyHeader header, Span<double> values)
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
