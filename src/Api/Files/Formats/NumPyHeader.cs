using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Formats;

/// <summary>What a .npy file says of its array.</summary>
/// <param name="Element">NumPy's name for the element type, such as f8.</param>
/// <param name="IsBigEndian">Whether each element starts with its highest byte.</param>
/// <param name="Count">The number of elements.</param>
internal sealed partial record NumPyHeader(string Element, bool IsBigEndian, long Count)
{
    private const int MostBytes = 1 << 16;

    public static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public int ElementBytes => Element[1] - '0';

    /// <summary>Reads on from the signature and the version, which are in <paramref name="start"/>, up to the first element.</summary>
    public static async Task<NumPyHeader> ReadAsync(Stream file, byte[] start, CancellationToken cancellation)
    {
        if (start is not [.., >= 1 and <= 3, 0])
            throw Import.Unreadable("The .npy file is not of version 1, 2 or 3; save it again with numpy.save.");
        byte[] size = new byte[4];
        await file.ReadExactlyAsync(size.AsMemory(0, start[^2] == 1 ? 2 : 4), cancellation);
        uint length = BinaryPrimitives.ReadUInt32LittleEndian(size);
        byte[] header = new byte[length <= MostBytes ? length : throw Damaged()];
        await file.ReadExactlyAsync(header, cancellation);
        return Parse(Encoding.Latin1.GetString(header));
    }

    private static NumPyHeader Parse(string header)
    {
        if (Shape().Match(header) is not { Success: true } shape)
            throw Damaged();
        if (PlainNumbers().Match(header) is not { Success: true } element)
            throw Import.Unreadable("The .npy file holds objects, records, text or complex numbers; save an array of plain numbers, such as values.astype(float).");
        long[] sides = [.. shape.Groups["side"].Captures.Select(side => long.Parse(side.ValueSpan, CultureInfo.InvariantCulture))];
        if (sides.Count(side => side != 1) > 1)
            throw Import.Unreadable($"The .npy file has the shape ({string.Join(", ", sides.Take(32))}); save one list of values, such as values.ravel().");
        return new NumPyHeader(element.Groups["element"].Value, element.Groups["order"].Value == ">", sides.FirstOrDefault(side => side != 1, 1));
    }

    private static InvalidInputException Damaged() => Import.Unreadable("The header of the .npy file is damaged; save it again with numpy.save.");

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*(?<side>[0-9]{1,18})(?![0-9])L?\s*,?)*\s*\)""")]
    private static partial Regex Shape();

    [GeneratedRegex("""['"]descr['"]\s*:\s*['"](?<order>[<>|=]?)(?<element>f[248]|[iu][1248]|b1)['"]""")]
    private static partial Regex PlainNumbers();
}
